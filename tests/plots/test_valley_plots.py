import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from pfsplab import plots
from pfsplab.landscape import complete_landscape
from tests import oracles

TA011 = pf.load("ta011")


def trace(chart, name):
    return next(chart.select_traces({"name": name}))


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


def test_the_scatter_shows_the_sample_and_asks_for_each_distance_once():
    valley, asked = pf.sample_local_optima(TA011, runs=12, trials=100), []

    def distance(a, b):
        asked.append((a, b))
        return oracles.precedence_distance(a, b)

    chart, frame = plots.valley_scatter(valley, distance=distance), valley.to_frame()
    assert len(asked) == 11 * (12 + len(valley.best_orders))
    left, right = chart.select_traces({"name": "local optima"})
    assert left.x == pytest.approx(frame.mean_distance)
    assert (right.x.tolist(), right.y.tolist()) == (
        list(frame.best_distance),
        list(frame.above_best),
    )
    line = trace(chart, "trend")
    assert line.y == pytest.approx(np.polyval(np.polyfit(left.x, left.y, 1), line.x))
    assert plots.valley_map(valley, relief=True).data[0].z.tolist() == list(frame.above_best)


def test_bubbles_count_every_point():
    measures = pd.DataFrame({"a": [1, 1, 2, 3], "b": pd.array([5, 5, None, 9], "Int64")})
    assert plots.measure_comparison(measures).data[0].customdata.tolist() == [2, 1]
    landscape = complete_landscape(pf.load("laundry"))
    totals = [bubbles.customdata.sum() for bubbles in plots.whole_landscape(landscape).data]
    assert totals == [120, len(landscape.optima), len(landscape.optima)]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (plots.valley_scatter, "sample_local_optima"),
        (plots.valley_map, "sample_local_optima"),
        (plots.shuffle_histogram, "correlation"),
        (plots.whole_landscape, "complete_landscape"),
        (plots.measure_comparison, "DataFrame"),
        (lambda shop: plots.order_comparison(shop, range(20), range(19)), "second"),
        (lambda shop: plots.shared_positions(shop, []), "one or more orders"),
    ],
)
def test_the_wrong_thing_is_refused(draw, message):
    with pytest.raises(ValueError, match=message):
        draw(TA011)
