"""The kernels draw in one go what the paper draws by trial and error. Compare the two."""

import math
import random
from collections import Counter

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.kernels.search.msxf import AWAY, TOWARD
from pfsplab.search.support.walker import Walker
from tests import oracles

SHOP = pf.load("printshop")
TIMES = SHOP.times.tolist()
START = [3, 1, 2, 0, 5, 6, 7, 4]
GUIDE = [7, 3, 0, 6, 1, 4, 2, 5]
MOVES = oracles.neighbourhood(TIMES, START, "shift")
DRAWS = 6000


def accepts(move, temperature, rng):
    rise = move[2] - oracles.makespan(TIMES, START)
    return rise <= 0 or rng.random() < math.exp(-rise / temperature)


def first_steps(temperature, budget, **begin):
    walker, rng = Walker(SHOP, "shift"), np.random.default_rng(0)
    for _ in range(DRAWS):
        walker.begin(np.array(START), rng, **begin)
        log = walker.advance(temperature, **budget)
        yield ((log[0, 2], log[0, 3]), log[0, 1]) if len(log) else (None, 0)


def assert_alike(ours, theirs):
    """Two samples of (move, trials): a chi-square test on the moves, a z-test on the trials."""
    ours, theirs = list(ours), list(theirs)
    a, b = (Counter(move for move, _ in sample) for sample in (ours, theirs))
    cells = a.keys() | b.keys()
    chi_square = sum((a[move] - b[move]) ** 2 / (a[move] + b[move]) for move in cells)
    assert chi_square < len(cells) + 4 * math.sqrt(2 * len(cells))
    x, y = (np.array([trials for _, trials in sample]) for sample in (ours, theirs))
    assert abs(x.mean() - y.mean()) < 4 * math.sqrt((x.var() + y.var()) / DRAWS)


def by_trial_and_error(temperature_at, budget=10**6):
    rng = random.Random(0)
    for _ in range(DRAWS):
        for trial in range(budget):
            move = rng.choice(MOVES)
            if accepts(move, temperature_at(trial), rng):
                yield move[:2], trial + 1
                break
        else:
            yield None, 0


def test_metropolis():
    assert_alike(first_steps(2, {"steps": 1}), by_trial_and_error(lambda _: 2))


def test_annealing_cools_during_rejections():
    ours = first_steps(4, {"trials": 4}, rule="annealing")
    assert_alike(ours, by_trial_and_error(lambda trial: 4 * (1 - trial / 4), budget=4))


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
