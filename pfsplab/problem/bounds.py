"""A makespan that no order can beat."""

import itertools

import numpy as np

from pfsplab.kernels.evaluation.makespan import fill_finish_times
from pfsplab.kernels.jit import Array
from pfsplab.problem.instance import Instance, check_shop

MOST_JOBS_TRIED, MOST_OPERATIONS_TRIED = 8, 500


def lower_bound(shop: Instance) -> float:
    """The larger of a machine bound and a job bound.

    A machine must wait for some job to reach it, do all its work, and then see a different
    job out. A job must pass every machine, and each other job goes before it on the first
    machine or after it on the last.

    Parameters
    ----------
    shop : Instance

    Examples
    --------
    >>> lower_bound(Instance([[3, 2], [1, 4], [2, 2]]))
    9
    """
    return check_shop(shop).to_time(lower_bound_ticks(shop.ticks))


def known_bound(shop: Instance) -> float:
    """`lower_bound`, or the published bound if that is higher."""
    return max(lower_bound(shop), shop.known_lower_bound or 0)


def strongest_bound(shop: Instance) -> float:
    """The optimum itself if every order can be tried in a moment, and otherwise `known_bound`."""
    if shop.n_jobs > MOST_JOBS_TRIED or shop.times.size > MOST_OPERATIONS_TRIED:
        return known_bound(shop)
    ticks, finish = shop.ticks, np.empty_like(shop.ticks)
    orders = np.array(list(itertools.permutations(range(shop.n_jobs))), np.int64)
    return shop.to_time(min(fill_finish_times(ticks, order, finish) for order in orders))


def lower_bound_ticks(ticks: Array) -> int:
    """`lower_bound` for a matrix of ticks."""
    if len(ticks) == 1:
        return int(ticks.sum())
    totals = ticks.sum(axis=1)
    before = ticks.cumsum(axis=1) - ticks
    after = totals[:, None] - before - ticks
    shortest_before, shortest_after = np.sort(before, axis=0), np.sort(after, axis=0)
    waiting = np.where(
        before.argmin(axis=0) == after.argmin(axis=0),  # one job cannot be both first and last
        np.minimum(shortest_before[0] + shortest_after[1], shortest_before[1] + shortest_after[0]),
        shortest_before[0] + shortest_after[0],
    )
    ends = np.minimum(ticks[:, 0], ticks[:, -1])
    return int(max((ticks.sum(axis=0) + waiting).max(), (totals - ends + ends.sum()).max()))
