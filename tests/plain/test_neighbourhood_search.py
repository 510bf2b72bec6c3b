from itertools import pairwise
from random import Random

import pfsplab as pf
from pfsplab import plain
from tests.plain.comparing import PRINTSHOP, START, TIMES, assert_same_odds


def test_descent_ends_where_no_representative_is_better():
    for seed in range(10):
        visited = plain.descent(TIMES, START, Random(seed))
        spans = [pf.makespan(PRINTSHOP, order) for order in visited]
        assert all(before > after for before, after in pairwise(spans))
        assert all(span >= spans[-1] for *_, span in pf.moves(PRINTSHOP, visited[-1]))


def test_a_short_local_search_has_the_odds_of_the_package():
    seeds, settings = range(500), {"temperature": 2, "steps": 3}
    assert_same_odds(
        [plain.local_search(TIMES, START, rng=Random(seed), **settings) for seed in seeds],
        [pf.local_search(PRINTSHOP, start=START, seed=seed, **settings).order for seed in seeds],
    )
