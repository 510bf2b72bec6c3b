"""What random orders are like. They are the yardstick for a search's optima."""

import math

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.landscape.distance_matrix import Distance, distance_table
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance

SAMPLE_SIZE = 200


def random_orders(n_jobs: int, count: int = SAMPLE_SIZE) -> Array:
    """The same ones every time, so that a picture's frame never changes by chance."""
    return np.random.default_rng(0).permuted(np.tile(np.arange(n_jobs), (count, 1)), axis=1)


def random_pairs(n_jobs: int) -> Array:
    """Pairs × 2 × jobs."""
    return random_orders(n_jobs, 2 * SAMPLE_SIZE).reshape(SAMPLE_SIZE, 2, n_jobs)


def random_distance(n_jobs: int, distance: Distance) -> float:
    """The mean distance between two random orders: exact if it is known, or of `random_pairs`."""
    if distance == "precedence":
        return math.comb(n_jobs, 2) / 2  # each pair of jobs is as likely to differ as not
    if distance == "position":
        return (n_jobs**2 - 1) / 3
    pairs = random_pairs(n_jobs)
    return float(np.mean([distance_table(pair[:1], pair[1:], distance) for pair in pairs]))


def random_cost(shop: Instance, share: float) -> float:
    """The cost that about this `share` of random orders get below."""
    return float(np.quantile([cost(shop, order) for order in random_orders(shop.n_jobs)], share))
