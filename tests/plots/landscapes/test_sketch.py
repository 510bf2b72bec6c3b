import numpy as np

from pfsplab.plots import craters_and_valley


def test_the_same_hollows_show_a_trend_only_in_the_valley():
    chart = craters_and_valley()
    craters, valley = (next(chart.select_traces({"xaxis": axis})) for axis in ("x2", "x4"))
    assert sorted(craters.y) == sorted(valley.y)
    assert abs(np.corrcoef(craters.x, craters.y)[0, 1]) < 0.2
    assert np.corrcoef(valley.x, valley.y)[0, 1] > 0.9
