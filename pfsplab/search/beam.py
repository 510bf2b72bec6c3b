"""Iterative beam search from both ends, after Libralesso, Focke, Secardin and Jost (2022).

The two-ended branching and the share of time idle are theirs. The way that those combine with the
slack into one score (see `kernels/search/beam.py`) is ours, tuned on generated shops.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.kernels.search import beam
from pfsplab.problem.instance import Instance
from pfsplab.search.construction import build_neh, warm_up_neh
from pfsplab.search.stepping import Search, per_slice
from pfsplab.search.support.parameters import Parameters, checked_budget

MOST_BYTES = 120e6  # for the nodes of a pass
WASTE_WEIGHT = 40.0  # of the mean share of time idle, against the logarithm of the slack


class Outcome(NamedTuple):
    order: Array | None  # one that beats the upper bound, if any was found
    exhaustive: bool  # no node was dropped, so nothing better exists


class Beam:
    """Runs passes over one shop. Everything is in ticks."""

    def __init__(self, shop: Instance) -> None:
        self._ticks = ticks = shop.ticks
        self._scratch = beam.new_scratch(ticks)
        before = ticks.cumsum(axis=1) - ticks
        after = ticks.sum(axis=1, keepdims=True) - before - ticks
        self._least_waits = np.array([before.min(axis=0), after.min(axis=0)])
        node_bytes = sum(table.nbytes for table in beam.new_level(self._scratch, 1))
        self.widest = int(MOST_BYTES / (2 * node_bytes + 80))

    def warm_up(self) -> None:
        level, children = beam.new_level(self._scratch, 1), beam.new_children(0)
        beam.expand(level, 0, 0, self._scratch, children, np.zeros(1, np.float32), 1.0, 0.0)
        beam.grow(level, children, self._scratch.times, 0, level)

    def run(
        self, width: int, upper_bound: int, waste_weight: float = WASTE_WEIGHT
    ) -> Generator[None, None, Outcome]:
        """Look for an order shorter than `upper_bound`, keeping `width` nodes at each level."""
        n_jobs, scratch = len(self._ticks), self._scratch
        level, grown = beam.new_level(scratch, width), beam.new_level(scratch, width)
        level.time[0], level.place[0, n_jobs:] = self._least_waits, 1
        children = beam.new_children(2 * width + 8 * len(scratch.waste))
        status = children.status
        status["upper_bound"] = upper_bound
        mean_time = max(float(self._ticks.mean()), 1)
        # Idle time matters most on the machines that have least to spare.
        spare = np.maximum(upper_bound - scratch.loads - self._least_waits.sum(axis=0), 0)
        urgency = 1 / (spare + 4 * mean_time)
        weights = (waste_weight * urgency / urgency.sum()).astype(np.float32)
        at_once = per_slice(300 + scratch.times.size * scratch.times.itemsize / 4)

        n_nodes, exhaustive, since_yield = 1, True, 0
        for depth in range(n_jobs):
            status["depth"], status["count"] = depth, 0
            weights *= depth < n_jobs - 1  # a whole order is judged by its makespan alone
            node, threshold = 0, np.inf
            while node < n_nodes:
                first, last = node, min(node + at_once, n_nodes)
                node = beam.expand(
                    level, first, last, scratch, children, weights, mean_time / 5, threshold
                )
                if (node < last or node == n_nodes) and status["count"] > width:
                    threshold, exhaustive = _keep_best(children, width), False
                since_yield += node - first + at_once // 200
                if since_yield >= at_once:
                    since_yield = 0
                    yield
            n_nodes = int(status["count"])
            if n_nodes == 0:
                return Outcome(None, exhaustive)
            _keep_best(children, n_nodes)
            kept = beam.Children(status, *(column[:n_nodes] for column in children[1:]))
            beam.grow(level, kept, scratch.times, n_jobs, grown)
            level, grown = grown, level
        # Scores are floats, too coarse to rank huge makespans, so one more pass must confirm it.
        return Outcome(np.argsort(level.place[0, :n_jobs]), exhaustive=False)


def _keep_best(children: beam.Children, count: int) -> float:
    """Move the best `count` children to the front, in order, and return the worst score kept."""
    scores = children.score[: children.status["count"]]
    worst = np.partition(scores, count - 1)[count - 1]
    best = np.flatnonzero(scores <= worst)
    best = best[np.argsort(scores[best], kind="stable")[:count]]
    for column in children[1:]:
        column[:count] = column[best]
    children.status["count"] = count
    return float(worst)


@dataclass(frozen=True)
class BeamParameters(Parameters):
    passes: int | None = 11

    def checked(self, shop: Instance) -> dict[str, Any]:
        return {"passes": checked_budget("passes", self.passes)}


class BeamSearch(Search[BeamParameters]):
    """Beam search after Libralesso et al. (2022). It uses no chance.

    From NEH's makespan, it makes passes of width 1, 2, 4, …

    Parameters
    ----------
    shop, seed
        As for `new_search`.
    passes
        The most passes to make. None is no limit. The search also ends once it proves its order
        optimal, or when a wider pass would need over 120 MB.
    """

    method = "beam"
    parameter_type = BeamParameters
    history_columns = ("iteration", "width", "best")
    time_columns = ("best",)
    budget = "passes"

    def _warm_up(self) -> None:
        warm_up_neh(self.shop)
        self._beam = Beam(self.shop)
        self._beam.warm_up()

    def _search(self) -> Iterator[None]:
        makespan, board = yield from build_neh(self.shop)
        self._keep_if_best(makespan, board.order)
        self._history.add(0, 0, makespan)
        while self._within_budget() and (width := 2**self.iteration) <= self._beam.widest:
            yield
            order, exhaustive = yield from self._beam.run(width, self._best_ticks)
            if order is not None:
                self._keep_if_best(self._makespan_of(order), order)
            self.iteration += 1
            self._history.add(self.iteration, width, self._best_ticks)
            if exhaustive:
                self.stopped = "optimal"
                return
