import pfsplab as pf
from pfsplab import plain
from tests import oracles


def test_distances(case):
    _, times, order = case
    other = oracles.random_order(times, 99)
    assert plain.precedence_distance(order, other) == pf.precedence_distance(order, other)
    assert plain.position_distance(order, other) == pf.position_distance(order, other)
