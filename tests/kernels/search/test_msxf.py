import random

import numpy as np
import pytest

from pfsplab.kernels.search.msxf import AWAY, TOWARD
from tests import oracles
from tests.kernels.search.draws import DRAWS, MOVES, START, accepts, assert_alike, first_steps

GUIDE = [7, 3, 0, 6, 1, 4, 2, 5]


@pytest.mark.parametrize("pull", [TOWARD, AWAY])
def test_algorithm_3_2(pull):
    rng = random.Random(0)
    distance = {
        m: oracles.precedence_distance(oracles.shifted(START, *m[:2]), GUIDE) for m in MOVES
    }
    weights = [1 / rank for rank in range(1, len(MOVES) + 1)]

    def as_written():
        ranked = sorted(MOVES, key=lambda move: (pull * distance[move], rng.random()))
        for trial in range(1, 10**6):
            move = ranked.pop(rng.choices(range(len(ranked)), weights)[0])
            if accepts(move, 2, rng):
                return move[:2], trial
            ranked.append(move)

    ours = first_steps(2, {"steps": 1}, guide=np.array(GUIDE), pull=pull)
    assert_alike(ours, (as_written() for _ in range(DRAWS)))
