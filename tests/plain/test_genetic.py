import numpy as np

import pfsplab as pf
from pfsplab import plain
from pfsplab.kernels.search.plain_ga import order_crossover
from tests import oracles
from tests.plain.comparing import assert_same_mean, assert_solves_tiny_shops, orders


def test_order_crossover(case):
    _, times, mother = case
    n, father = len(times), oracles.random_order(times, 99)
    for first, last in (0, 0), (0, n - 1), (n // 3, n // 2), (n - 1, n - 1):
        child = np.zeros(n + 1, int)
        order_crossover(np.array(mother), np.array(father), first, last, child, np.zeros(n, int))
        assert plain.order_crossover(mother, father, first, last) == child[:n].tolist()


def test_the_genetic_algorithm_does_about_as_well_as_the_package():
    shop, seeds = pf.random_shop(14, 8), range(20)
    assert_same_mean(
        [pf.cost(shop, orders(plain.genetic_algorithm, shop, 801, seed)[-1]) for seed in seeds],
        [pf.new_search("plain-ga", shop, broods=50, seed=seed).run().cost for seed in seeds],
    )


def test_it_solves_tiny_shops():
    assert_solves_tiny_shops(plain.genetic_algorithm)
