import numpy as np
import pytest

import pfsplab as pf
from pfsplab import plots
from tests import oracles
from tests.plots.traces import trace

TA011 = pf.load("ta011")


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


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (plots.valley_scatter, "sample_local_optima"),
        (plots.valley_map, "sample_local_optima"),
        (plots.shuffle_histogram, "correlation"),
    ],
)
def test_the_wrong_thing_is_refused(draw, message):
    with pytest.raises(ValueError, match=message):
        draw(TA011)
