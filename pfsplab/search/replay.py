"""One walk from a parent, kept step by step so that it can be looked into afterwards."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.distances import count_inversions
from pfsplab.problem.boards import listing_work
from pfsplab.problem.checks import LARGEST_COUNT, Order, as_order, one_of
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move, default_kind, moves
from pfsplab.search.fusion import msmf, msxf
from pfsplab.search.neighbourhood_search import local_search
from pfsplab.search.result import Result

PULLS = {"MSXF": 1, "MSMF": -1, "local search": 0}


def breed(shop: Instance, operator: str, parent: Order, guide: Order, **options: Any) -> Result:
    """Make a child with one of the GA's three operators. Local search ignores the guide."""
    if one_of("operator", operator, PULLS) == "local search":
        return local_search(shop, start=parent, progress=False, **options)
    return (msxf if operator == "MSXF" else msmf)(shop, parent, guide, progress=False, **options)


def steps_in(shop: Instance, seconds: float) -> int:
    """Roughly how many steps take this long, for a walk that a lab cannot stop halfway.

    It is by estimate and never by the clock. The plain makespan is quick enough to need no limit.
    """
    if shop.is_plain:
        return LARGEST_COUNT
    return int(seconds * 1e9 / listing_work(shop, default_kind(shop))) + 1


def distances_to(guide: Array, orders: Array) -> Array:
    """The precedence distance from each row of `orders`, which are not checked."""
    return np.array([count_inversions(places) for places in np.argsort(guide)[orders]], np.int64)


def orders_along(start: Array, shifts: Iterable[Sequence[int]]) -> Array:
    """`start`, and the order after each of these shifts, which are pairs of source and target."""
    order = start.tolist()
    orders = [order.copy()]
    for source, target in shifts:
        order.insert(target, order.pop(source))
        orders.append(order.copy())
    return np.array(orders)


class Replay:
    """The walk that `breed` makes. Step 0 is the parent.

    `orders`, `costs` and `distances` (to the guide) have an entry for each step.
    """

    def __init__(
        self, shop: Instance, operator: str, parent: Order, guide: Order, **options: Any
    ) -> None:
        self.shop, self.operator = shop, operator
        self.child = breed(shop, operator, parent, guide, **options)
        self.guide = as_order(guide, shop, "guide")
        history = self.child.history
        self._shifts = list(zip(history.source.tolist(), history.target.tolist(), strict=True))[1:]
        if len(history) != self.child.iterations + 1:
            raise ValueError("this walk is too long to replay: its history has been thinned")
        self.orders = orders_along(as_order(parent), self._shifts)
        self.costs = history[shop.cost_column].to_numpy()
        self.distances = distances_to(self.guide, self.orders)
        self.child_step = self.orders.tolist().index(self.child.order)

    def neighbours(self, step: int) -> pd.DataFrame:
        """The moves on offer after `step` steps, in the order in which the operator ranks them.

        Columns: source, target, job, makespan (or cost), rise, change (in distance to the guide),
        proposed (the chance at the first trial), accepted (the chance if proposed) and taken.
        """
        order = self.orders[step].tolist()
        offered = sorted(moves(self.shop, order))
        shifts = [move[:2] for move in offered]
        source, target = np.array(shifts, np.int64).reshape(-1, 2).T
        costs = np.array([move[2] for move in offered], self.costs.dtype)
        reached = np.array([apply_move(order, *shift) for shift in shifts], np.int64)
        change = distances_to(self.guide, reached) - self.distances[step]
        rise, temperature = costs - self.costs[step], self.child.parameters["temperature"]

        key = PULLS[self.operator] * change
        ranking, ranks = np.argsort(key, kind="stable"), np.arange(1, len(key) + 1)
        # Ties are broken at random, so tied moves share their ranks' chances.
        shared = np.array([(1 / ranks)[key[ranking] == tied].mean() for tied in key])
        columns = {
            "source": source,
            "target": target,
            "job": self.orders[step][source],
            self.shop.cost_column: costs,
            "rise": rise,
            "change": change,
            "proposed": shared / shared.sum(),
            "accepted": np.exp(-rise.clip(0) / temperature) if temperature else (rise <= 0) * 1.0,
            "taken": np.array([shift in self._shifts[step : step + 1] for shift in shifts], bool),
        }
        ranked = {name: values[ranking] for name, values in columns.items()}
        return pd.DataFrame(ranked, pd.Index(ranks, name="rank"))
