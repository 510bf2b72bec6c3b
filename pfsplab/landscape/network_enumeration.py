"""The whole network of a small shop: every optimum, and every kick of each."""

import itertools

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.landscape.network import MOST_SHIFTS, Network, Optimum
from pfsplab.problem.checks import whole_number
from pfsplab.problem.evaluation import descend
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.problem.neighbourhoods import apply_move

MOST_JOBS = 8
MOST_OPTIMA = 1500  # any two may have an edge


class TooLargeError(ValueError):
    """The shop's network can only be sampled."""


def complete_network(shop: Instance, *, kick: int = 1) -> Network:
    """The exact local optima network of a shop of up to 8 jobs and 1,500 local optima.

    Parameters
    ----------
    shop : Instance
    kick
        Every way to make up to this many shifts is tried, from every local optimum.

    Examples
    --------
    >>> complete_network(Instance([[3, 2], [1, 4], [2, 2]]))
    shop, kick 1, exact. Local optima: 2. Plateaus: 1. Sinks: 1, of makespan 9.
    """
    n_jobs, kick = check_shop(shop).n_jobs, whole_number("kick", kick, 1, MOST_SHIFTS)
    _check_size(n_jobs, MOST_JOBS, "jobs")
    orders = list(itertools.permutations(range(n_jobs)))
    rows = {order: row for row, order in enumerate(orders)}
    descents = (descend(shop, order) for order in orders)
    ends, costs = map(np.array, zip(*((rows[tuple(o)], c) for o, c in descents), strict=True))
    optima = np.unique(ends).tolist()
    _check_size(len(optima), MOST_OPTIMA, "local optima")

    shifted = _shift_table(np.array(orders))
    edges: set[tuple[Optimum, Optimum]] = set()
    for optimum in optima:
        reached = np.unique(ends[_within(shifted, optimum, kick)])
        no_worse = reached[(costs[reached] <= costs[optimum]) & (reached != optimum)]
        edges.update((orders[optimum], orders[other]) for other in no_worse)
    return Network(shop, kick, {orders[row]: costs[row].item() for row in optima}, edges, [])


def _check_size(count: int, most: int, things: str) -> None:
    if count > most:
        raise TooLargeError(
            f"{count:,} {things} are too many for an exact network: the limit is {most:,}. "
            "Use sample_network"
        )


def _shift_table(orders: Array) -> Array:
    """For each of all the orders, which are in dictionary order, the rows one shift away."""
    n_jobs = orders.shape[1]
    jobs, digits = range(n_jobs), n_jobs ** np.arange(n_jobs)[::-1]
    moves = {tuple(apply_move(jobs, source, target)) for source in jobs for target in jobs}
    keys = orders @ digits
    return np.stack([np.searchsorted(keys, orders[:, move] @ digits) for move in moves], axis=1)


def _within(shifted: Array, row: int, shifts: int) -> Array:
    """Which orders are at most that many shifts from the one in `row`."""
    seen = np.arange(len(shifted)) == row
    front = seen.copy()
    for _ in range(shifts):
        front[shifted[front]] = True
        front &= ~seen
        seen |= front
    return seen
