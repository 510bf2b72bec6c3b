"""The kernels draw in one go what the paper draws by trial and error. These compare the two."""

import math
from collections import Counter

import numpy as np

import pfsplab as pf
from pfsplab.search.support.walker import Walker
from tests import oracles

SHOP = pf.load("printshop")
TIMES = SHOP.times.tolist()
START = [3, 1, 2, 0, 5, 6, 7, 4]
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
