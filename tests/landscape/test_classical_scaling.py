from itertools import combinations

import numpy as np
import pytest

from pfsplab.landscape import Map, distance_matrix
from tests import oracles


@pytest.mark.parametrize("count", [40, 400])  # with and without landmarks
@pytest.mark.parametrize("name", ["precedence", "position"])
def test_a_map_never_stretches_and_says_what_it_keeps(name, count):
    orders = oracles.random_orders(count, 9)
    flat, table = Map(orders, distance=name), distance_matrix.distance_table(orders, orders, name)
    gaps = ((flat.points[:, None] - flat.points) ** 2).sum(axis=2)
    assert (gaps <= table + 1e-6).all()
    assert flat.kept == pytest.approx(gaps.sum() / table.sum())
    assert flat.place(orders[:3].tolist()) == pytest.approx(flat.points[:3])


def test_no_two_axes_keep_more():
    orders = oracles.random_orders(40, 9).tolist()
    pairs = np.array(
        [[o.index(i) < o.index(j) for i, j in combinations(range(9), 2)] for o in orders]
    )
    spreads = np.linalg.svd(pairs - pairs.mean(axis=0), compute_uv=False) ** 2
    assert Map(orders).kept == pytest.approx(spreads[:2].sum() / spreads.sum())
