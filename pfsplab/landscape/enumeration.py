"""The whole landscape of a small shop: no sampling, so nothing is missed."""

import dataclasses
import itertools
import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from pfsplab.kernels.evaluation.neighbourhoods import new_moves
from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.routes import look_downhill
from pfsplab.landscape.distance_matrix import DISTANCES
from pfsplab.landscape.optima import LocalOptima, gather, makespans_and_costs, with_variant
from pfsplab.problem.boards import board_for, listing_work
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.problem.neighbourhoods import apply_move, kind_code
from pfsplab.search.stepping import per_slice

MOST_JOBS = 9
_UNREACHED = 100  # farther than any two orders of that many jobs


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Landscape:
    """Every order of a shop, in dictionary order, and where steepest descent takes it.

    Attributes
    ----------
    orders, costs, makespans : array
        The costs are the makespans, unless the shop has another objective.
    ends : array
        For each order, the row of the local optimum at which steepest descent stops.
    strict : array of bool
        Whether all of an order's neighbours are worse. Other local optima lie on level ground.
    optima : LocalOptima
        Every order with no better neighbour. Its `found` is the size of each one's basin.
    other_costs
        Where `costs` are kept if they are not the makespans, and otherwise None.
    """

    orders: Array
    makespans: Array
    ends: Array
    strict: Array
    optima: LocalOptima
    other_costs: Array | None = None

    @property
    def costs(self) -> Array:
        return self.makespans if self.other_costs is None else self.other_costs

    def to_frame(self) -> pd.DataFrame:
        """A row for each order: makespan (or cost), local_optimum, strict, end, and the precedence,
        position and shift distances to the nearest global optimum."""
        optimal = self.costs == self.optima.best_cost
        columns = {
            self.optima.shop.cost_column: self.costs,
            "local_optimum": self.ends == np.arange(len(self.ends)),
            "strict": self.strict,
            "end": self.ends,
        }
        for distance in DISTANCES:
            columns[distance] = _spread(self.orders, optimal, distance)
        return pd.DataFrame(columns).rename_axis("order")

    def __repr__(self) -> str:
        optima = self.optima
        to_best = optima.found[: len(optima.best_orders)].sum() / len(self.orders)
        return (
            f"{with_variant(optima.shop)}, {optima.settings['neighbourhood']} moves. "
            f"Orders: {len(self.orders):,}. Local optima: {len(optima):,} "
            f"({self.strict.sum():,} strict).\nGlobal optima: {len(optima.best_orders):,}, of "
            f"{optima.shop.objective} {optima.best_cost}; steepest descent reaches one from "
            f"{to_best:.0%} of all orders."
        )


def complete_landscape(shop: Instance, *, neighbourhood: str = "shift") -> Landscape:
    """Visit every order of a shop of up to 9 jobs.

    Parameters
    ----------
    shop : Instance
    neighbourhood
        Any `kind` of `pf.neighbourhood`. It decides which orders are local optima.

    Examples
    --------
    >>> landscape = complete_landscape(Instance([[3, 2], [1, 4], [2, 2]]))
    >>> landscape.costs.tolist(), landscape.optima.runs
    ([11, 11, 9, 9, 11, 10], 6)
    """
    n_jobs, kind = check_shop(shop).n_jobs, kind_code(shop, neighbourhood)
    if n_jobs > MOST_JOBS:
        raise ValueError(
            f"{n_jobs} jobs have too many orders to visit them all: the limit is {MOST_JOBS} jobs. "
            "Use pf.sample_local_optima"
        )
    jobs = itertools.chain.from_iterable(itertools.permutations(range(n_jobs)))
    orders = np.fromiter(jobs, np.int64, math.factorial(n_jobs) * n_jobs).reshape(-1, n_jobs)
    board = board_for(shop)
    moves, rows = new_moves(board, kind), per_slice(listing_work(shop, neighbourhood))
    found = np.full((len(orders), 3), np.iinfo(np.int64).max)
    for first in range(0, len(orders), rows):
        look_downhill(board, moves, kind, orders[first : first + rows], found[first : first + rows])

    ticks, best_neighbour, downhill = found.T
    ends = np.where(best_neighbour < ticks, downhill, np.arange(len(orders)))
    while (ends[ends] != ends).any():
        ends = ends[ends]
    optima = gather(shop, orders[ends], ticks[ends], {"neighbourhood": neighbourhood})
    makespans, costs = makespans_and_costs(shop, orders, shop.to_costs(ticks))
    return Landscape(
        orders=orders,
        makespans=makespans,
        ends=ends,
        strict=best_neighbour > ticks,
        optima=dataclasses.replace(optima, proven=True),
        other_costs=costs,
    )


def _spread(orders: Array, sources: Array, distance: str) -> Array:
    """Each order's distance to the nearest of the `sources`, by spreading out a move at a time.

    Comparing every order with every source would be slow: most orders may be optimal.
    """
    n_jobs = orders.shape[1]
    weights = np.r_[n_jobs ** np.arange(n_jobs - 1), 0]  # all but the last job identify an order
    keys = orders @ weights
    reached = np.full(keys.max() + 1, _UNREACHED, np.int8)
    reached[keys[sources]] = 0
    moves = list(_unit_moves(n_jobs, distance))
    for level in range(_UNREACHED):
        so_far = reached[keys]
        if so_far.max() <= level:
            break
        front = orders[so_far == level]
        for move, length in moves:
            neighbours = front @ weights[move]
            reached[neighbours] = np.minimum(reached[neighbours], level + length)
    return so_far.astype(np.int64)


def _unit_moves(n_jobs: int, distance: str) -> Iterator[tuple[list[int], int]]:
    """(rearrangement, length) for the moves whose shortest routes give `distance`."""
    jobs = range(n_jobs)
    for source, target in itertools.permutations(jobs, 2):
        if distance == "position":
            if target > source:
                yield apply_move(jobs, source, target, "swap"), 2 * (target - source)
        elif distance == "shift" or target == source + 1:
            yield apply_move(jobs, source, target), 1
