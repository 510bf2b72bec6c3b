from itertools import permutations

import pfsplab as pf
from pfsplab.problem.bounds import known_bound, strongest_bound
from tests import oracles


def test_no_order_beats_the_lower_bound():
    reached = 0
    for seed in range(90):
        times = oracles.random_times(seed, most_jobs=5, most_machines=4)
        optimum = min(oracles.makespan(times, order) for order in permutations(range(len(times))))
        assert pf.lower_bound(pf.Instance(times)) <= optimum
        reached += pf.lower_bound(pf.Instance(times)) == optimum
    assert reached > 45


def test_the_strongest_bound_of_a_tiny_shop_is_its_optimum():
    bakery = pf.load("bakery")
    assert (known_bound(bakery), strongest_bound(bakery)) == (29, 31)
    assert strongest_bound(pf.Instance(bakery.times / 4)) == 7.75
    assert strongest_bound(pf.load("ta011")) == 1582 > pf.lower_bound(pf.load("ta011"))
