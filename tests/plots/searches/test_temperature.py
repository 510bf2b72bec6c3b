import math

import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.plots import by_temperature, trajectories
from pfsplab.plots.searches.temperature import acceptance_chances, one_walk


def test_by_temperature_draws_means():
    runs = pd.DataFrame({"rule": "metropolis", "temperature": [1, 1, 2], "makespan": [4, 6, 9]})
    assert list(by_temperature(runs).data[1].y) == [5, 9]


def test_trajectories_refuses_a_schedule():
    with pytest.raises(ValueError, match="results of pf.local_search"):
        trajectories([pf.Schedule(pf.load("bakery"), range(4))])


def test_by_temperature_names_the_columns_that_it_needs():
    with pytest.raises(ValueError, match="columns rule"):
        by_temperature([1, 2])


def test_acceptance_chances():
    rises = np.array([-3, 0, 4])
    assert acceptance_chances(rises, 2) == pytest.approx([1, 1, math.exp(-2)])
    assert acceptance_chances(rises, 0).tolist() == [1, 1, 0]


def test_one_walk_keeps_its_axes_until_the_walk_outgrows_them():
    shop = pf.load("ta011")
    start = pf.local_search(shop, rule="descent").order
    cold, cool = (
        one_walk(pf.local_search(shop, temperature=t, steps=99), steps=99) for t in (1, 3)
    )
    assert cold.layout == cool.layout
    hot = one_walk(pf.local_search(shop, temperature=99, steps=99, start=start), steps=99)
    low, high = hot.layout.yaxis.range
    assert low < shop.best_known < max(hot.data[0].y) < high


@pytest.mark.parametrize(
    "temperatures", [[0], [0, 3], [0, 0.5, 1, 2, 50], [0, 1e-9, 1e9], [0, 30, 31]], ids=str
)
def test_the_temperature_axis_is_logarithmic_with_a_place_for_zero(temperatures):
    runs = pd.DataFrame({"rule": "metropolis", "temperature": temperatures, "makespan": 9})
    chart = by_temperature(runs)
    axis, (dots, means) = chart.layout.xaxis, chart.data
    assert axis.type == "log" and len(axis.tickvals) <= 11
    assert list(dots.x) == list(means.x) == [axis.tickvals[0], *temperatures[1:]]
    assert (axis.ticktext[0], list(means.customdata)) == ("0", temperatures)
    assert (np.diff([axis.range[0], *np.log10(means.x), axis.range[1]]) > 0).all()
