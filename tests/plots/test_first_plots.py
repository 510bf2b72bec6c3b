"""The figures of chapters 1 to 3."""

import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.plots import (
    by_temperature,
    heads_and_tails,
    makespan_histogram,
    path_grid,
    trajectories,
)

BAKERY = pf.Schedule(pf.load("bakery"), range(4))


def test_the_marked_durations_add_up_to_the_makespan():
    marked = path_grid(BAKERY).data[0].z.T
    assert (marked * BAKERY.shop.times).sum() == 38


@pytest.mark.parametrize("split", [1, 2, 3])
def test_the_largest_head_plus_tail_is_the_makespan(split):
    labels = heads_and_tails(BAKERY, split=split).layout.annotations
    lengths = [int(label.text.split()[1]) for label in labels]
    assert max(map(sum, zip(lengths[::2], lengths[1::2], strict=True))) == 38


@pytest.mark.parametrize("makespans", [[7], [1, 1, 2], range(1000, 1161), [0.5, 0.75]])
def test_the_histogram_counts_every_order(makespans):
    assert makespan_histogram(makespans).data[0].y.sum() == len(makespans)


def test_by_temperature_draws_means():
    runs = pd.DataFrame({"rule": "metropolis", "temperature": [1, 1, 2], "makespan": [4, 6, 9]})
    assert list(by_temperature(runs).data[1].y) == [5, 9]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: makespan_histogram([]), "one or more"),
        (lambda: heads_and_tails(BAKERY, split=4), "split must be at most 3"),
        (lambda: trajectories([BAKERY]), "results of pf.local_search"),
        (lambda: by_temperature([1, 2]), "columns rule"),
    ],
)
def test_bad_input(draw, message):
    with pytest.raises(ValueError, match=message):
        draw()
