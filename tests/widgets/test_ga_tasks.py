"""Each task shows what chapter 7 says that it does."""

import numpy as np
import pytest

from pfsplab.widgets import GaLab
from pfsplab.widgets.ga_tasks import TASKS
from tests.plots.traces import trace


def set_up(number, lab=None):
    lab = lab or GaLab("ta053")
    lab.task.value = list(TASKS)[number - 1]
    lab.set_up.click()
    lab.wait()
    assert lab.search.iteration == TASKS[lab.task.value].generation
    return lab


def carry_on(lab, generations, **sliders):
    """The rows of so many more generations."""
    for name, value in sliders.items():
        lab.sliders[name].value = value
    lab.submit(lambda: lab._play(lab.search.iteration + generations, paced=False))
    lab.wait()
    return lab.search.history.tail(generations)


def test_a_task_starts_afresh_whatever_was_set_and_the_pairs_drift_left():
    lab = GaLab("bakery", seed=3)
    lab.sliders["population"].value = 4
    search = set_up(1, lab).search
    assert (search.shop.name, search.seed, len(search.members)) == ("ta053", 0, 15)
    before = np.mean(trace(lab.pairs.figure, "crossed").x)
    carry_on(lab, 40)
    assert np.mean(trace(lab.pairs.figure, "crossed").x) < before / 2


def test_only_a_cool_walk_comes_back_down():
    search = set_up(2).search
    for temperature, returns in (0, True), (2, True), (6, False), (100, False):
        search.update(temperature=temperature)
        costs = search.walk_again(search.walk).costs
        assert (costs[len(costs) // 5 :].min() <= costs[0]) == returns


def test_heat_keeps_children_out():
    lab = set_up(3)
    assert "inserted" not in set(carry_on(lab, 50, temperature=20).outcome)
    assert "inserted" in set(carry_on(lab, 50, temperature=3).outcome)


def test_cooling_helps_at_once():
    lab = set_up(4)
    hot = lab.result.makespan
    assert carry_on(lab, 5, temperature=3).best.min() < hot - 30


def test_msmf_takes_over_and_its_children_are_too_long():
    rows = carry_on(set_up(5), 40, d_min=400)
    assert set(rows.operator) == {"MSMF", "local search"}
    assert (rows.outcome[rows.operator == "MSMF"] == "too long").mean() > 0.7


def test_sixty_members_still_include_random_orders():
    history = set_up(6).search.history
    assert history.worst.iloc[-1] > history.best[0]


@pytest.mark.parametrize("change", [{"temperature": 10}, {"d_min": 400}])
def test_the_sliders_do_not_spring_the_trap(change):
    assert set(carry_on(set_up(7), 30, **change).best) == {3893}
