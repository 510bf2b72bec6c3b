import pytest

import pfsplab as pf
from pfsplab.widgets import DistanceLab
from tests import oracles


def test_each_adjacent_step_removes_one_crossing():
    lab = DistanceLab()
    lab.reverse.click()
    for left in range(28, -1, -1):
        assert oracles.precedence_distance(lab.first, lab.second) == left
        lab.step.click()
    lab.wait()
    assert "<b>28</b>, and B has become A" in lab.progress.value and lab.step.disabled
    lab.instance.value = "bakery"
    lab.later.click()
    lab.wait()
    assert lab.second == [1, 0, 2, 3]


def test_the_length_of_the_route_is_not_given_away():
    lab = DistanceLab()
    lab.reverse.click()
    lab.step.click()
    assert "28" not in lab.progress.value


def test_a_walk_that_cannot_arrive_says_so():
    lab = DistanceLab(pf.Instance([[1], [2], [3]]))  # on one machine there are no block moves
    lab.moves.value = "block"
    lab.reverse.click()
    lab.wait()
    assert "never finds A" in lab.progress.value


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops(times):
    lab = DistanceLab(pf.Instance(times))
    lab.reverse.click()
    lab.wait()
    assert lab.second == lab.first[::-1]


def test_another_objective_has_its_own_costs_and_no_block_moves():
    shop = pf.load("bakery").replace(objective="flowtime", waiting="blocking")
    lab = DistanceLab(shop)
    lab.reverse.click()
    assert f"Flowtime of A: {pf.cost(shop, range(4))} " in lab.status.value
    assert lab.moves.options == ("adjacent", "swap", "shift")


def test_the_button_that_gives_the_farthest_order_waits_behind_more():
    lab = DistanceLab()
    assert lab.reverse.layout.display == "none"
    lab.more.value = True
    assert lab.reverse.layout.display is None
