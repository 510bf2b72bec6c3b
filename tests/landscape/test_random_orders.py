import itertools

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.landscape.random_orders import random_cost, random_distance
from tests import oracles

ORDERS = list(itertools.permutations(range(6)))


@pytest.mark.parametrize("name", ["precedence", "position"])
def test_the_distance_of_random_orders_is_the_mean_over_all(name):
    distance = getattr(oracles, f"{name}_distance")
    mean = np.mean([distance(list(order), list(range(6))) for order in ORDERS])
    assert random_distance(6, name) == pytest.approx(mean)
    assert random_distance(6, distance) == pytest.approx(mean, rel=0.06)


def test_the_share_of_orders_below_a_random_cost():
    shop = pf.random_shop(6, 4)
    costs = np.array([oracles.makespan(shop.times.tolist(), order) for order in ORDERS])
    assert (costs <= random_cost(shop, 0.25)).mean() == pytest.approx(0.25, abs=0.08)
