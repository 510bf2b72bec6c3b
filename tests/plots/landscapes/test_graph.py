import numpy as np

from pfsplab.plots.landscapes.graph import columns, landscape_graph
from tests.plots.traces import trace

CHAIN = [[2], [3], [0, 3], [1, 2]]  # 0 - 2 - 3 - 1
HEIGHTS = np.array([5, 7, 6, 9])


def test_a_chain_is_laid_out_in_its_own_order():
    assert columns(HEIGHTS, CHAIN).argsort().tolist() in ([0, 2, 3, 1], [1, 3, 2, 0])


def test_a_step_changes_only_moving_traces():
    before, after = (
        landscape_graph("abcd", np.arange(4), HEIGHTS, CHAIN, **place)
        for place in ({"here": 0}, {"here": 2, "refused": 3})
    )
    assert list(trace(after, "neighbour").y) == [5, 9]
    assert list(trace(after, "rejected move").y) == [6, 9, None]
    assert before.layout == after.layout
    changed = [new for old, new in zip(before.data, after.data, strict=True) if old != new]
    assert {new.meta for new in changed} == {"moving"}


def test_crowded_labels_go_above_and_then_are_left_out():
    neighbours = [[1, 2, 60]] + [[0]] * 119
    names = [str(order) for order in range(120)]
    chart = landscape_graph(names, np.arange(120), np.ones(120), neighbours, here=0)
    assert chart.data[-1].text == ("0", "1", "60")
    assert chart.data[-1].textposition == ("bottom center", "top center", "bottom center")
