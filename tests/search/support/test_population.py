import numpy as np
import pytest

from pfsplab.search.support.population import Population


def test_parents_are_distinct_and_rank_r_has_weight_one_over_r():
    members, rng = Population(2), np.random.default_rng(0)
    for makespan in range(3):
        members.add(makespan, np.arange(2))
    first, second = np.array([members.pick_two(rng) for _ in range(4000)]).T
    assert (first != second).all()
    assert np.bincount(first) / 4000 == pytest.approx([6 / 11, 3 / 11, 2 / 11], abs=0.03)
