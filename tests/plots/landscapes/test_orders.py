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
