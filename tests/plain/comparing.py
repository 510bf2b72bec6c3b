"""The plain searches draw other random numbers than the kernels, so compare how they behave."""

from collections import Counter
from itertools import islice, pairwise
from random import Random
from statistics import fmean, variance

import pfsplab as pf
from tests import oracles

PRINTSHOP, START, GUIDE = pf.load("printshop"), list(range(8)), [5, 2, 7, 0, 3, 6, 1, 4]
TIMES = PRINTSHOP.times.tolist()
TINY = [[[2, 3]], [[1], [2], [3]], [[0, 0], [0, 0]], pf.load("bakery").times.tolist()]


def orders(search, shop, count, seed=0, **options):
    return list(islice(search(shop, Random(seed), **options), count))


def assert_same_odds(ours, theirs):
    ours, theirs = Counter(map(tuple, ours)), Counter(map(tuple, theirs))
    for order, both in (ours + theirs).items():
        assert abs(ours[order] - theirs[order]) <= 4 * both**0.5


def assert_same_mean(ours, theirs):
    error = (variance(ours) / len(ours) + variance(theirs) / len(theirs)) ** 0.5
    assert abs(fmean(ours) - fmean(theirs)) <= 3 * error


def assert_local_optima(search):
    for seed in range(12):
        shop = pf.Instance(oracles.random_times(seed, most_jobs=12))
        for order in orders(search, shop, 5, seed):
            assert pf.descend(shop, order)[0] == order


def assert_only_a_warm_search_goes_uphill(search):
    shop = pf.random_shop(12, 6)
    for temperature in 0, 1000:
        spans = [pf.cost(shop, o) for o in orders(search, shop, 30, temperature=temperature)]
        assert any(before < after for before, after in pairwise(spans)) == (temperature > 0)


def assert_solves_tiny_shops(search):
    for times in *TINY, [[0.1, 0.7], [0.2, 0.3], [0.6, 0.1]]:
        shop = pf.Instance(times)
        result = pf.new_search(search, shop, iterations=50).run()
        assert result.makespan == pf.new_search("beam", shop).run().makespan
