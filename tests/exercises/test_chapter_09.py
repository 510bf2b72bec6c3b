import itertools

import pfsplab as pf
from pfsplab.exercises.chapter_09 import batch_times, bound_cases, machine_bound


def test_batch_times():
    assert batch_times([[2, 1], [3, 4]], [10, 2], [5, 7]) == [[25, 17], [11, 15]]


def test_the_machine_bound_is_a_bound():
    assert machine_bound([[3, 2], [1, 4], [2, 2]]) == 9
    for (times,) in itertools.islice(bound_cases(), 7):
        shop = pf.Instance(times)
        orders = itertools.permutations(range(shop.n_jobs))
        assert machine_bound(times) <= min(pf.makespan(shop, order) for order in orders)
