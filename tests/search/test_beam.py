from itertools import permutations

import pytest

import pfsplab as pf
from tests import oracles


@pytest.mark.parametrize("method", ["beam", "solve"])
def test_a_claim_of_optimality_is_true(method):
    for seed in range(72):
        times = oracles.random_times(seed, most_jobs=6)
        limit = {"time_limit": 60} if method == "solve" else {}
        result = pf.new_search(method, pf.Instance(times), **limit).run()
        optimum = min(oracles.makespan(times, order) for order in permutations(range(len(times))))
        assert (result.stopped, result.makespan) == ("optimal", optimum)
