import math
import threading

import pytest

import pfsplab as pf
from pfsplab.plots.searches.generations import time_line
from pfsplab.plots.theme import OPERATOR_COLOURS
from pfsplab.widgets import GaLab
from tests.endless import endless_function


def press(lab, button):
    button.click()
    lab.wait()


@pytest.mark.parametrize(
    "times",
    [[[1]], [[0, 0], [0, 0]], [[0.25, 0.1], [0.05, 0.3], [0.2, 0.2]], [[10**12, 1], [2, 3]]],
)
def test_odd_shops_step_and_draw(times):
    lab = GaLab(pf.Instance(times))
    for lab.close_up.value in True, False:
        press(lab, lab.step)
        assert all(map(math.isfinite, lab.valley.figure.layout.yaxis.range))
    assert lab.result.iterations == 2


def test_a_watched_run_is_the_plain_run_and_descends_the_valley():
    lab = GaLab("ta011", seed=4)
    lab.sliders["steps"].value, lab.pace.value = 20, math.inf
    press(lab, lab.reset)
    press(lab, lab.run)
    assert lab.result.history.equals(pf.msxf_ga(pf.load("ta011"), steps=20, seed=4).history)
    (trail,) = lab.valley.figure.select_traces({"name": "mean"})
    means = lab.result.history["mean"][list(map(int, trail.text))]
    assert trail.customdata == pytest.approx(means.to_numpy())
    assert trail.x[-1] < trail.x[0] and trail.y[-1] < trail.y[0]

    press(lab, lab.defaults)
    assert lab.search.parameters.steps == 1000


def test_a_click_straight_after_a_new_seed_does_not_lose_the_restart():
    lab, free = GaLab("ta011"), threading.Event()
    busy = threading.Event()
    lab.submit(lambda: (busy.set(), free.wait()))  # as if a slow frame were being drawn
    busy.wait()
    lab.seed.value = 7
    lab.step.click()
    free.set()
    lab.wait()
    assert (lab.result.seed, lab.result.iterations) == (7, 1)


def test_each_child_has_its_mark_in_its_operators_row():
    history = pf.msxf_ga(pf.load("ta011"), generations=60, steps=20, d_min=40).history[1:]
    marks = {trace.name: trace for trace in time_line(history).data}
    for name, got_in, stride in ("child got in", True, 1), ("child refused", False, 3):
        children = history[(history.outcome == "inserted") == got_in]
        assert marks[name].x[::stride].tolist() == children.generation.tolist()
        rows = marks[name].y[::stride].round().astype(int)
        assert [list(OPERATOR_COLOURS)[row] for row in rows] == children.operator.tolist()


def test_the_trap_that_the_chapter_describes():
    shop = pf.load("ta051")
    best = pf.msxf_ga(shop, generations=40).schedule
    assert (best.makespan, best.critical_blocks) == (3893, [(0, 49, 17)])
    assert pf.neighbourhood(best).makespan.min() > best.makespan


def test_a_students_crossover_has_its_row_and_a_fault_keeps_the_run():
    def mirror(shop, parent, guide, rng):
        return parent[::-1] if working else parent[1:]

    working, lab = True, GaLab("ta011", operator=mirror)
    lab.sliders["crossover_rate"].value = 1
    press(lab, lab.step)
    assert lab.time_line.figure.layout.yaxis3.ticktext == ("mirror", "local search")
    working = False
    with pytest.raises(pf.SearchError, match="return parent"):
        press(lab, lab.step)
    with pytest.raises(ValueError, match="Press Reset"):
        press(lab, lab.run)
    assert lab.result.iterations == 1
    press(lab, lab.reset)
    assert lab.result.iterations == 0


def test_reset_ends_a_crossover_that_never_returns():
    endless, began, ended = endless_function()
    lab = GaLab("ta011", operator=endless)
    lab.run.click()
    assert began.wait(60)
    press(lab, lab.reset)
    assert ended.wait(30)
