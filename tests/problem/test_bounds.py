from itertools import permutations

import pfsplab as pf
from tests import oracles


def test_no_order_beats_the_lower_bound():
    reached = 0
    for seed in range(90):
        times = oracles.random_times(seed, most_jobs=5, most_machines=4)
        optimum = min(oracles.makespan(times, order) for order in permutations(range(len(times))))
        assert pf.lower_bound(pf.Instance(times)) <= optimum
        reached += pf.lower_bound(pf.Instance(times)) == optimum
    assert reached > 45
