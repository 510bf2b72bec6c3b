import tracemalloc

import numpy as np
import pytest

from pfsplab.landscape import distance_matrix
from tests import oracles

PLAIN = {
    "precedence": oracles.precedence_distance,
    "position": oracles.position_distance,
    "shift": oracles.shift_distance,
}


@pytest.mark.parametrize("n_jobs", [1, 2, 7, 64, 65, 140])  # the shift kernel has words of 64
@pytest.mark.parametrize("name", PLAIN)
def test_tables_and_means_are_the_plain_ones(name, n_jobs, monkeypatch):
    monkeypatch.setattr(distance_matrix, "_PIECE", 12 * n_jobs)
    orders = oracles.random_orders(5, n_jobs)
    table = np.array([[PLAIN[name](a, b) for b in orders.tolist()] for a in orders.tolist()])
    assert (distance_matrix.distance_table(orders, orders, name) == table).all()
    assert distance_matrix.mean_distances(orders, name) == pytest.approx(table.sum(axis=1) / 4)
    assert (distance_matrix.nearest(orders, orders[3:], name)[1] == table[:, 3:].min(axis=1)).all()


@pytest.mark.parametrize("name", ["precedence", "position"])
def test_mean_distances_hold_no_table_of_pairs(name):
    orders = oracles.random_orders(20_000, 20)
    tracemalloc.start()
    distance_matrix.mean_distances(orders, name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * orders.nbytes  # a table of single bytes would be 125 times
