import numpy as np
import pytest

import pfsplab as pf
from pfsplab.plots.searches.breeding import child_walk, pair_distances
from pfsplab.search.watched_ga import WatchedGa
from tests.plots.traces import trace

TABLE = np.array([[0, 10, 40], [10, 0, 30], [40, 30, 0]])


@pytest.mark.parametrize(("d_min", "mutated"), [(0, []), (10, []), (30, [10]), (41, [10, 40, 30])])
def test_a_pair_is_mutated_only_if_it_is_closer_than_d_min(d_min, mutated):
    chart = pair_distances(TABLE, d_min, 20, 300)
    assert list(trace(chart, "mutated").x) == mutated
    assert len(trace(chart, "crossed").x) == 3 - len(mutated)
    assert chart.layout == pair_distances(TABLE, 5, 20, 300).layout


def test_the_labels_of_the_stretched_axis_tell_the_walks_costs():
    search = WatchedGa(pf.load("ta011"), generations=1, steps=50)
    search.run()
    walk = search.walk
    chart = child_walk(
        search.shop, walk, None, search.history.best[1], search.history.worst[0], 300
    )
    axis = chart.layout.yaxis
    (origin,) = set(np.array(axis.ticktext, float) - axis.tickvals)
    assert np.array_equal(trace(chart, walk.operator).y + origin, walk.costs)
    assert trace(chart, "parent and child").y[1] + origin == search.history.child[1]
