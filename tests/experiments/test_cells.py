import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pfsplab.experiments.cells import cell_means


def table(rows):
    runs = pd.DataFrame(rows, columns=["instance", "a", "b", "cost"])
    return runs.assign(method=runs.a.astype(str) + runs.b.astype(str))


def test_on_one_instance_the_margin_is_students():
    costs = [3, 5, 10]
    (cell,) = cell_means(table([("s", 0, 0, c) for c in costs]), "a", "b", "cost").itertuples()
    interval = stats.ttest_1samp(costs, 0).confidence_interval()
    assert (cell.mean - cell.margin, cell.mean + cell.margin) == pytest.approx(interval)


def test_the_margin_covers_the_true_mean_however_the_instances_differ():
    rng, shops = np.random.default_rng(0), {"s": (0, 1), "t": (100, 2), "u": (200, 3)}
    rows = [
        (shop, a, 0, rng.normal(*shape))
        for a in range(300)
        for shop, shape in shops.items()
        for _ in range(3)
    ]
    cells = cell_means(table(rows), "a", "b", "cost")
    assert 0.92 < ((cells["mean"] - 100).abs() < cells.margin).mean() < 0.985


def test_only_cells_within_the_noise_are_near_the_best():
    rows = [("s", a, 0, level + e) for a, level in enumerate([1, 2, 9]) for e in (-1, 0, 1)]
    assert cell_means(table(rows), "a", "b", "cost").near_best.tolist() == [True, True, False]
    one_seed = cell_means(table(rows[::3]), "a", "b", "cost")
    assert one_seed.margin.isna().all() and one_seed.near_best.tolist() == [True, False, False]


def test_unlike_things_are_never_averaged_or_compared():
    runs = table([("s", 0, 0, 1), ("t", 0, 0, 9), ("s", 1, 0, 2)])
    with pytest.warns(UserWarning, match="lack some instances"):
        assert cell_means(runs, "a", "b", "cost")["mean"].tolist() == [5]
    with pytest.raises(ValueError, match="one cell would mix"):
        cell_means(runs.assign(a=0), "a", "b", "cost")
    with pytest.raises(ValueError, match="two different"):
        cell_means(runs, "a", "a", "cost")
    with pytest.raises(ValueError, match="the parameter"):
        cell_means(runs, "a", "c", "cost")
