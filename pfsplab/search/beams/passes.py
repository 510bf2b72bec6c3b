"""What the two beams share: level by level, keep the children that score best."""

from abc import ABC, abstractmethod
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.kernels.search.beam import Children, new_children
from pfsplab.search.stepping import per_slice

MOST_BYTES = 120e6  # for the nodes of a pass


class Outcome(NamedTuple):
    order: Array | None  # one that beats the upper bound, if any was found
    exhaustive: bool  # no node was dropped, so nothing better exists


class Beam(ABC):
    """Runs passes over one shop. Everything is in ticks."""

    def __init__(self, n_jobs: int, columns: int, node_bytes: int, node_work: float) -> None:
        self._n_jobs, self._columns, self._at_once = n_jobs, columns, per_slice(node_work)
        self.widest = int(MOST_BYTES / (2 * node_bytes + 80))

    def run(
        self, width: int, upper_bound: int, variation: float = 1
    ) -> Generator[None, None, Outcome]:
        """Look for an order that costs less than `upper_bound`, with `width` nodes at each level.

        `variation` multiplies the weight of idle time in the score.
        """
        children, at_once = new_children(2 * width + 8 * self._columns), self._at_once
        status = children.status
        status["upper_bound"] = upper_bound
        self._begin(width, upper_bound, variation)
        n_nodes, exhaustive, since_yield = 1, True, 0
        for depth in range(self._n_jobs):
            status["depth"], status["count"] = depth, 0
            self._set_prices(depth)
            node, threshold = 0, np.inf
            while node < n_nodes:
                first, last = node, min(node + at_once, n_nodes)
                node = self._expand(first, last, children, threshold)
                if (node < last or node == n_nodes) and status["count"] > width:
                    threshold, exhaustive = _keep_best(children, width), False
                since_yield += node - first + at_once // 200
                if since_yield >= at_once:
                    since_yield = 0
                    yield
            if n_nodes := int(status["count"]):
                _keep_best(children, n_nodes)
                n_nodes = self._grow(Children(status, *(part[:n_nodes] for part in children[1:])))
            if n_nodes == 0:
                return Outcome(None, exhaustive)
        # Scores are floats, too coarse to rank huge costs, so one more pass must confirm it.
        return Outcome(np.argsort(self._best_places(n_nodes)[: self._n_jobs]), exhaustive=False)

    @abstractmethod
    def warm_up(self) -> None: ...

    @abstractmethod
    def _begin(self, width: int, upper_bound: int, variation: float) -> None:
        """Make room for a pass, with the empty order as its one node."""

    @abstractmethod
    def _set_prices(self, depth: int) -> None: ...

    @abstractmethod
    def _expand(self, first: int, last: int, children: Children, threshold: float) -> int: ...

    @abstractmethod
    def _grow(self, kept: Children) -> int:
        """Make the next level, and return its number of nodes."""

    @abstractmethod
    def _best_places(self, n_nodes: int) -> Array: ...


def _keep_best(children: Children, count: int) -> float:
    """Move the best `count` children to the front, in order, and return the worst score kept."""
    scores = children.score[: children.status["count"]]
    worst = np.partition(scores, count - 1)[count - 1]
    best = np.flatnonzero(scores <= worst)
    best = best[np.argsort(scores[best], kind="stable")[:count]]
    for column in children[1:]:
        column[:count] = column[best]
    children.status["count"] = count
    return float(worst)
