import pytest

import pfsplab as pf
from pfsplab.widgets import WalkLab
from tests.plots.traces import trace


def test_d_min_switches_the_operator_just_above_the_parents_distance():
    lab = WalkLab("ta011", temperature=5, steps=30)
    parent, guide = lab.optima[lab.parent.value], lab.optima[lab.guide.value]
    apart = pf.precedence_distance(parent, guide)
    for lab.d_min.value, operator in (apart, pf.msxf), (apart + 0.5, pf.msmf):
        lab.wait()
        expected = operator(lab.shop, parent, guide, temperature=5, steps=30, seed=lab.seed.value)
        assert lab.result.history.equals(expected.history)


@pytest.mark.parametrize("shop", ["ta011", "ta021"])
def test_it_opens_on_a_whole_walk_that_beats_both_parents_and_d_min_turns_it_round(shop):
    lab = WalkLab(shop, temperature=6, steps=200)
    state, history = lab.picture.state, lab.result.history
    parent, guide = state["scene"]["parent"], state["scene"]["guide"]
    assert state["step"] == 200 and state["walk"]["costs"] == history.makespan.tolist()
    assert state["walk"]["distances"] == history.distance.tolist()
    assert lab.result.makespan < min(parent["cost"], guide["cost"])
    assert history.distance.iloc[-1] < parent["distance"] / 2

    lab.d_min.value = parent["distance"] + 1
    lab.wait()
    assert lab.result.history.distance.mean() > parent["distance"]
    assert all(
        lab.picture.state["scene"][axis] == state["scene"][axis] for axis in ("across", "up")
    )


def test_a_step_shows_its_ranked_neighbours_and_leaves_the_walk_as_it_is():
    lab = WalkLab("ta011", temperature=6, steps=30)
    result, lab.more.value, lab.step.value = lab.result, True, 12
    lab.wait()
    taken = round(trace(lab.neighbours.figure, "taken").x[0] + 0.5)
    assert lab.neighbours.figure.data[0].y[taken - 1] == result.history.distance.diff()[13]
    lab.d_min.value = 20  # which leaves the operator as it is
    lab.wait()
    assert lab.result is result and lab.picture.state["step"] == 12
    assert lab.picture.state["scene"]["d_min"] == 20


def test_the_nearest_guide_is_another_optimum():
    lab = WalkLab("ta011", steps=5)
    lab.nearest.click()
    lab.wait()
    apart = [pf.precedence_distance(lab.optima[lab.parent.value], other) for other in lab.optima]
    assert apart[lab.guide.value] == sorted(apart)[1]
