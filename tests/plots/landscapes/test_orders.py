import numpy as np
import pytest

import pfsplab as pf
from pfsplab import plots
from tests import oracles
from tests.plots.traces import trace


@pytest.mark.parametrize("seed", range(6))
def test_there_is_a_dot_for_each_pair_that_has_changed_places(seed):
    times = oracles.random_times(seed)
    a, b = oracles.random_order(times, seed), oracles.random_order(times, seed + 1)
    dots = trace(plots.order_comparison(pf.Instance(times), a, b), "crossings")
    assert len(dots.x) == oracles.precedence_distance(a, b)
    assert all(0 < y < 1 for y in dots.y)


def test_shared_positions_lists_the_jobs_as_the_reference_does():
    chart = plots.shared_positions(pf.load("bakery"), [[2, 0, 1, 3], [2, 0, 3, 1]])
    assert chart.layout.yaxis.ticktext == ("cake", "bread", "buns", "scones")
    assert chart.data[0].z.tolist() == [[1, 0, 0, 0], [0, 1, 0, 0], *[[0, 0, 0.5, 0.5]] * 2]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda shop: plots.order_comparison(shop, range(20), range(19)), "second"),
        (lambda shop: plots.shared_positions(shop, []), "one or more orders"),
    ],
)
def test_the_wrong_thing_is_refused(draw, message):
    with pytest.raises(ValueError, match=message):
        draw(pf.load("ta011"))


@pytest.mark.parametrize(("name", "height", "labels"), [("ta011", 380, 20), ("ta051", 380, 25)])
def test_shared_positions_labels_every_row_that_has_room(name, height, labels):
    shop = pf.load(name)
    chart = plots.shared_positions(shop, [range(shop.n_jobs)], height=height)
    assert len(chart.layout.yaxis.ticktext) == labels


def test_the_labels_of_fifty_jobs_take_turns_on_two_levels():
    chart = plots.order_comparison(pf.load("ta051"), range(50), range(49, -1, -1))
    labels = trace(chart, "labels")
    assert trace(chart, "jobs").text is None and len(labels.text) == 100
    assert (abs(np.diff(labels.base)) >= labels.y[0] - 1e-9).all()
    assert chart.layout.xaxis.dtick == 5
