import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.plots import (
    by_temperature,
    trajectories,
)


def test_by_temperature_draws_means():
    runs = pd.DataFrame({"rule": "metropolis", "temperature": [1, 1, 2], "makespan": [4, 6, 9]})
    assert list(by_temperature(runs).data[1].y) == [5, 9]


def test_trajectories_refuses_a_schedule():
    with pytest.raises(ValueError, match="results of pf.local_search"):
        trajectories([pf.Schedule(pf.load("bakery"), range(4))])


def test_by_temperature_names_the_columns_that_it_needs():
    with pytest.raises(ValueError, match="columns rule"):
        by_temperature([1, 2])
