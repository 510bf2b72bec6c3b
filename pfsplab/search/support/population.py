"""A genetic algorithm's population, kept in order of makespan."""

import bisect

import numpy as np

from pfsplab.kernels.jit import Array


class Population:
    """Members from best to worst. Makespans are in ticks."""

    def __init__(self, n_jobs: int) -> None:
        self.makespans: list[int] = []
        self.orders: list[Array] = []
        self._ahead = np.zeros((n_jobs, n_jobs), np.int16)  # members with job i before job j

    def __len__(self) -> int:
        return len(self.orders)

    def add(self, makespan: int, order: Array) -> None:
        rank = bisect.bisect_right(self.makespans, makespan)
        self.makespans.insert(rank, makespan)
        self.orders.insert(rank, order)
        self._ahead += _precedences(order)

    def drop_worst(self) -> None:
        self.makespans.pop()
        self._ahead -= _precedences(self.orders.pop())

    def pick_two(self, rng: np.random.Generator) -> tuple[int, int]:
        """Two different members, rank r having weight 1/r. The best has rank 1 and index 0."""
        totals = np.cumsum(1 / np.arange(1, len(self) + 1))
        first = second = int(totals.searchsorted(rng.random() * totals[-1]))
        while second == first:
            second = int(totals.searchsorted(rng.random() * totals[-1]))
        return first, second

    def diversity(self) -> float:
        """The mean precedence distance over all pairs of members.

        If a members put job i before job j and b put it after, a × b pairs differ on it.
        """
        differing = np.einsum("ij,ij->", self._ahead, len(self) - self._ahead, dtype=np.int64)
        return int(differing) / (len(self) * (len(self) - 1))


def _precedences(order: Array) -> Array:
    places = np.argsort(order).astype(np.int16)
    return places[:, None] < places[None, :]
