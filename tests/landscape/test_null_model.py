import math
import random
import statistics
from itertools import permutations

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.landscape.null_model import PLAIN_KINDS, ScrambledWalker
from tests import oracles

SHOP = pf.Instance(pf.load("ta011").times[:6])
TIMES = SHOP.times.tolist()


def costs(seed=0):
    walker = ScrambledWalker(SHOP, "shift", seed)
    return {order: walker.cost(np.array(order)) for order in permutations(range(6))}


def test_costs_are_makespans_that_say_nothing_about_neighbours():
    cost = costs()
    real = {order: oracles.makespan(TIMES, order) for order in cost}
    assert cost == costs() != costs(seed=1)
    assert set(cost.values()) <= set(real.values())
    error = statistics.stdev(real.values()) / math.sqrt(len(real))
    assert abs(statistics.mean(cost.values()) - statistics.mean(real.values())) < 4 * error

    def smoothness(height):
        beside = [height[tuple(oracles.swapped(order, 4, 5))] for order in height]
        return statistics.correlation(list(height.values()), beside)

    assert abs(smoothness(cost)) < 0.2 < 0.5 < smoothness(real)


@pytest.mark.parametrize("kind", PLAIN_KINDS)
@pytest.mark.parametrize("temperature", [0, 40])
def test_the_walk_does_as_well_as_a_plain_one(kind, temperature):
    cost, rng, runs, trials = costs(), random.Random(0), 800, 40
    moves = [move[:2] for move in oracles.neighbourhood(TIMES, list(range(6)), kind)]

    def walk():
        visited = [tuple(rng.sample(range(6), 6))]
        for _ in range(trials):
            proposal = tuple(oracles.moved(visited[-1], *rng.choice(moves), kind))
            if cost[proposal] - cost[visited[-1]] <= temperature * rng.expovariate(1):
                visited.append(proposal)
        return min(map(cost.get, visited))

    ours = [walk() for _ in range(runs)]
    valley = pf.sample_local_optima(
        SHOP, runs=runs, trials=trials, temperature=temperature, neighbourhood=kind, scrambled=True
    )
    assert valley.makespans.tolist() == [cost[tuple(order)] for order in valley.orders.tolist()]
    difference = np.average(valley.makespans, weights=valley.found) - statistics.mean(ours)
    assert abs(difference) < 4 * statistics.stdev(ours) * math.sqrt(2 / runs)
    assert not valley.proven
