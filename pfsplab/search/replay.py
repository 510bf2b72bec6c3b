"""One walk from a parent, kept step by step so that it can be looked into afterwards."""

from typing import Any

import numpy as np
import pandas as pd

from pfsplab.problem.checks import Order, as_order, one_of
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move, neighbourhood
from pfsplab.problem.schedule import Schedule
from pfsplab.search.fusion import msmf, msxf
from pfsplab.search.neighbourhood_search import local_search
from pfsplab.search.result import Result

PULLS = {"MSXF": 1, "MSMF": -1, "local search": 0}


def breed(shop: Instance, operator: str, parent: Order, guide: Order, **options: Any) -> Result:
    """Make a child with one of the GA's three operators. Local search ignores the guide."""
    if one_of("operator", operator, PULLS) == "local search":
        return local_search(shop, start=parent, progress=False, **options)
    return (msxf if operator == "MSXF" else msmf)(shop, parent, guide, progress=False, **options)


class Replay:
    """The walk that `breed` makes. Step 0 is the parent.

    `orders` has a row for each step, and so has `history`, with the `distance` to the guide.
    """

    def __init__(
        self, shop: Instance, operator: str, parent: Order, guide: Order, **options: Any
    ) -> None:
        self.shop, self.operator = shop, operator
        self.child = breed(shop, operator, parent, guide, **options)
        self.guide = as_order(guide, shop.n_jobs, "guide")
        history = self.child.history
        order = as_order(parent).tolist()
        orders = [order.copy()]
        for source, target in zip(history.source[1:], history.target[1:], strict=True):
            order.insert(target, order.pop(source))
            orders.append(order.copy())
        if len(history) != self.child.iterations + 1:
            raise ValueError("this walk is too long to replay: its history has been thinned")
        self.orders = np.array(orders)
        self.history = history.assign(
            distance=[precedence_distance(visited, self.guide) for visited in self.orders]
        )
        self.child_step = orders.index(self.child.order)

    def neighbours(self, step: int) -> pd.DataFrame:
        """The moves on offer after `step` steps, in the order in which the operator ranks them.

        Columns: source, target, job, makespan, rise, change (in distance to the guide), proposed
        (the chance at the first trial), accepted (the chance if proposed) and taken.
        """
        order = self.orders[step]
        moves = neighbourhood(Schedule(self.shop, order))
        shifts = list(zip(moves.source.tolist(), moves.target.tolist(), strict=True))
        distances = [precedence_distance(apply_move(order, *move), self.guide) for move in shifts]
        moves["job"] = order[moves.source]
        moves["rise"] = moves.makespan - self.history.makespan[step]
        moves["change"] = np.array(distances, int) - self.history.distance[step]
        following = self.history[["source", "target"]].to_numpy()[step + 1 : step + 2].tolist()
        moves["taken"] = [list(move) in following for move in shifts]

        pull = PULLS[self.operator]
        moves = moves.iloc[np.argsort(pull * moves.change.to_numpy(), kind="stable")]
        moves.index = pd.RangeIndex(1, len(moves) + 1, name="rank")
        weights = pd.Series(1 / moves.index, moves.index)
        # Ties are broken at random, so tied moves share their ranks' chances.
        moves["proposed"] = weights.groupby(pull * moves.change).transform("mean") / weights.sum()
        rises, temperature = moves.rise.clip(lower=0), self.child.parameters["temperature"]
        moves["accepted"] = np.exp(-rises / temperature) if temperature else (rises == 0) * 1.0
        return moves
