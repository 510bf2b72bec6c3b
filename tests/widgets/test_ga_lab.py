import math
import re
import threading

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.widgets import GaLab
from tests.endless import endless_function
from tests.plots.traces import trace


def press(lab, button):
    button.click()
    lab.wait()


def open_tab(lab, title):
    lab.tabs.selected_index = lab.tabs.titles.index(title)
    lab.wait()
    return lab


def caption(lab):
    return lab.walk_caption.value


@pytest.mark.slow
@pytest.mark.parametrize(
    "times",
    [[[1]], [[0, 0], [0, 0]], [[0.25, 0.1], [0.05, 0.3], [0.2, 0.2]], [[10**12, 1], [2, 3]]],
)
def test_odd_shops_step_and_draw(times):
    lab = GaLab(pf.Instance(times))
    for lab.close_up.value in True, False:
        press(lab, lab.step)
        for title in lab.tabs.titles:
            open_tab(lab, title)
        for plot in lab.time_line, lab.valley, lab.diversity, lab.walk, lab.pairs:
            assert all(map(math.isfinite, plot.figure.layout.yaxis.range))
    assert lab.result.iterations == 2


def test_a_watched_run_is_the_plain_run_and_descends_the_valley():
    lab = open_tab(GaLab("ta011", seed=4), "Valley")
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


def test_a_paused_lab_previews_a_temperature_and_leaves_the_run_alone():
    lab = open_tab(GaLab("ta011"), "Walk and pairs")
    lab.sliders["crossover_rate"].value = 0
    for generation, whose in enumerate(["the best member", "child 1 again"]):
        heights = []
        for lab.sliders["temperature"].value in 100, 3:
            lab.wait()
            heights.append(trace(lab.walk.figure, "local search").y.mean())
            if len(heights) == 1:
                assert f"Preview only</b>, {whose}: local search at T = 100" in caption(lab)
        assert heights[0] > 2 * heights[1]
        press(lab, lab.step)
        assert f"The walk that made child {generation + 1}" in caption(lab)
    plain = pf.msxf_ga(pf.load("ta011"), generations=2, crossover_rate=0)
    assert lab.result.history[1:].equals(plain.history[1:])


def test_the_stated_chance_of_msmf_is_how_often_selection_draws_a_close_pair():
    lab, rng = open_tab(GaLab("ta011"), "Walk and pairs"), np.random.default_rng(0)
    lab.sliders["d_min"].value, lab.sliders["crossover_rate"].value = 90, 1
    lab.wait()
    orders = lab.search.members.order
    close = [[pf.precedence_distance(a, b) < 90 for a in orders] for b in orders]
    draws = [lab.search._population.pick_two(rng) for _ in range(10_000)]
    stated = int(re.search(r"MSMF (\d+)%", lab.chances.value)[1])
    assert stated == pytest.approx(100 * np.mean([close[a][b] for a, b in draws]), abs=1.5)
    assert len(trace(lab.pairs.figure, "mutated").x) == np.triu(close, 1).sum()


def test_the_valley_catches_up_when_its_tab_is_opened():
    lab = GaLab("ta011")
    press(lab, lab.step)
    lab.tabs.selected_index = 1
    lab.wait()
    assert min(trace(lab.valley.figure, "members").customdata) == lab.result.makespan


def test_a_lab_can_open_on_a_run_under_way_and_draws_only_the_tab_on_show():
    lab = GaLab("ta011", generations=5)
    lab.wait()
    assert lab.result.history.equals(pf.msxf_ga(pf.load("ta011"), generations=5).history)
    assert trace(lab.time_line.figure, "members").y[0] == lab.result.makespan
    assert not lab.valley.figure.data and not lab.walk.figure.data
    press(lab, lab.reset)
    assert lab.result.iterations == 0


def test_a_paused_time_line_marks_a_setting_that_no_child_has_used_yet():
    lab = GaLab("ta011")
    lab.sliders["temperature"].value = 20
    lab.wait()
    assert [text.strip() for text in trace(lab.time_line.figure, "parameter change").text] == [
        "T = 20"
    ]


def test_another_shop_has_its_own_scales():
    lab = GaLab()
    assert lab.search.shop.name == "ta051"
    lab.sliders["temperature"].value = 7.3
    lab.instance.value = "bakery"
    lab.wait()
    assert lab.search.parameters.temperature == pytest.approx(0.3)
    assert (lab.search.parameters.d_min, lab.sliders["d_min"].max) == (2, 6)


def test_the_trap_that_the_chapter_describes():
    shop = pf.load("ta051")
    best = pf.msxf_ga(shop, generations=40).schedule
    assert (best.makespan, best.critical_blocks) == (3893, [(0, 49, 17)])
    assert pf.neighbourhood(best).makespan.min() > best.makespan


def test_a_students_crossover_has_its_row_and_a_fault_keeps_the_run():
    def mirror(shop, parent, guide, rng):
        return parent[::-1] if working else parent[1:]

    working, lab = True, GaLab("ta011", operator=mirror)
    assert lab.time_line.figure.layout.yaxis3.ticktext == ("mirror", "local search")
    lab.sliders["crossover_rate"].value = 1
    press(lab, lab.step)
    assert len(trace(lab.time_line.figure, "mirror").x) == 1
    open_tab(lab, "Walk and pairs")
    assert "Preview only" in caption(lab) and "your crossover 100%" in lab.chances.value
    assert len(trace(lab.pairs.figure, "pairs").x) == 105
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
