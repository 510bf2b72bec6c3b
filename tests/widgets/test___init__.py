"""The labs that search, on shops with other goals and rules."""

import json
import re

import ipywidgets
import pytest

import pfsplab as pf
from pfsplab import widgets
from pfsplab.widgets.parts.canvas import CanvasView
from pfsplab.widgets.parts.exported import visible_parts
from pfsplab.widgets.parts.plot import Plot
from pfsplab.widgets.race_lab import RUNNERS
from tests.plots.traces import trace

PLAIN = pf.Instance(pf.random_shop(5, 3).times // 10 + 1)
FLOWTIME = PLAIN.replace(objective="flowtime")
TARDINESS = PLAIN.replace(
    objective="tardiness",
    due_dates=pf.random_due_dates(PLAIN),
    weights=[0.5, 1, 2, 1.5, 1],
    setups=pf.random_setups(PLAIN),
    waiting="blocking",
)
ON_TIME = PLAIN.replace(objective="tardiness", due_dates=[99] * 5, best_known=0)


# Each works a control, and returns the lab, an order, and the text that should give its cost.


def landscape(shop):
    lab = widgets.LandscapeLab(shop)
    assert lab.moves.options == ("shift", "swap", "adjacent", "best-shift")
    lab.moves.value = "best-shift"
    lab.neighbours[0].click()
    return lab, lab.schedule, lab.status.value


def temperature(shop):
    lab = widgets.TemperatureLab(shop)
    lab.steps.value = 50
    lab.wait()
    assert lab.temperature.value == pytest.approx(pf.scaled_temperature(shop, 1), rel=0.05)
    assert lab.runs.query("rule == 'metropolis'").cost.iloc[0] == lab.result.cost
    return lab, lab.result, lab.status.value


def valley(shop):
    lab = widgets.ValleyLab(shop, runs=10)
    assert lab.neighbourhood.options == ("shift", "swap", "adjacent")
    lab.trials.value, lab.scrambled.value, lab.times.value = 50, True, "uniform"
    lab.wait()
    assert lab.valley.shop.variant == shop.variant and lab.valley.scrambled
    if shop.setups is not None:  # times of 1–99 are several times as long as this shop's
        assert lab.valley.shop.setups.mean() > 3 * shop.setups.mean()
    lab.scrambled.value, lab.times.value = False, ""
    lab.wait()
    assert lab.valley.settings["temperature"] == pf.scaled_temperature(shop, 5)
    return lab, lab.valley.orders[0], lab.status.value.replace("Best: ", ">").replace(", in", "<")


def walk(shop):
    lab = widgets.WalkLab(shop, steps=5)
    lab.new_pair.click()
    lab.wait()
    return lab, lab.result, child_in(lab.picture, rf"{shop.objective} ([\d.]+),")


def operator(shop):
    lab = widgets.OperatorLab(shop, steps=5)
    lab.new_pair.click()
    lab.wait()
    return lab, lab.results["MSMF"], child_in(lab.pictures["MSMF"], r"Child: ([\d.]+),")


def population(shop):
    lab = widgets.PopulationLab(shop, steps=5)
    lab.advance(3)
    best = lab.picture.state["breeding"]["members"][0]
    return lab, best["order"], f">{best['cost']}<"


def child_in(picture, pattern):
    return f">{re.search(pattern, picture.state['description'])[1]}<"


def ga(shop):
    lab = widgets.GaLab(shop)
    lab.sliders["steps"].value, lab.tabs.selected_index = 10, 1
    lab.step.click()
    lab.wait()
    assert lab.set_up not in visible_parts(lab)
    assert lab.result.parameters["temperature"] == pf.scaled_temperature(shop)
    assert trace(lab.valley.figure, "members").customdata[0] == lab.result.cost
    return lab, lab.result, lab.status.value.split("best ")[1]


def search(shop):
    def backward(shop, rng):
        yield [4, 3, 2, 1, 0]

    lab = widgets.SearchLab(shop, backward)
    lab.next.click()
    lab.wait()
    return lab, [4, 3, 2, 1, 0], lab.status.value.split("current")[1].split("best")[0]


def race(shop):
    lab = widgets.RaceLab(shop)
    lab.seconds.value = 0.1
    lab.start.click()
    lab.wait()
    assert tuple(lab.results) == RUNNERS
    assert trace(lab.plot.figure, "tabu").y[-1] == lab.results["tabu"].cost
    return lab, lab.results["tabu"], lab.status.value.split("tabu")[1].split("·")[0]


def all_that_is_shown(lab):
    """But for the Gantt charts, whose axis does end at the makespan."""
    for part in visible_parts(lab):
        if isinstance(part, Plot):
            yield part.figure.to_json() if part.figure else ""
        elif isinstance(part, CanvasView):
            yield json.dumps(part.state)
        elif isinstance(part, ipywidgets.HTML) and part is not lab.children[0]:
            yield part.value
        yield getattr(part, "description", "")


@pytest.mark.parametrize("shop", [FLOWTIME, TARDINESS], ids=repr)
@pytest.mark.parametrize(
    "work", [landscape, temperature, valley, walk, operator, population, ga, search, race]
)
def test_a_lab_shows_the_shops_own_cost_and_calls_it_by_its_name(work, shop):
    lab, order, text = work(shop)
    assert f">{pf.cost(shop, order)}<" in text
    assert pf.cost(shop, order) != pf.makespan(shop, order)
    shown = " ".join(all_that_is_shown(lab)).lower()
    assert shop.objective in shown and "makespan" not in shown


@pytest.mark.parametrize("work", [temperature, ga, search, race])
def test_a_best_known_of_zero_is_drawn(work):
    lab, _, text = work(ON_TIME)
    figures = [part.figure for part in visible_parts(lab) if isinstance(part, Plot)]
    assert ">0<" in text and any("best known" in figure.to_json() for figure in figures)
    assert all(len(set(figure.layout.yaxis.range or (0, 1))) == 2 for figure in figures)
