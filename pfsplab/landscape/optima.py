"""A set of local optima, and the measurements of the paper's Figures 2 and 3."""

import dataclasses
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.makespans import fill_makespans
from pfsplab.landscape.classical_scaling import Map, as_orders
from pfsplab.landscape.correlation import REPLICATIONS, Correlation, randomisation_test
from pfsplab.landscape.distance_matrix import Distance, checked_distance, mean_distances, nearest
from pfsplab.landscape.routes import Navigator
from pfsplab.problem.bounds import known_bound
from pfsplab.problem.checks import Order, one_of
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import makespan
from pfsplab.search.stepping import per_slice
from pfsplab.search.support.progress import ProgressBar

MEASURES = ("mean_distance", "best_distance")


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class LocalOptima:
    """Distinct local optima, best first. Every `distance` below is "precedence", "position",
    "shift", or your own function of two lists of jobs.

    Attributes
    ----------
    shop : Instance
    orders : array, optima × jobs
    costs, found : array
        Each one's value of the shop's objective, and how many runs ended there.
    best_orders, best_cost
        What `best_distance` is measured from: the optima that share the lowest cost.
    makespans, best_makespan
        The same as `costs` and `best_cost`, if the objective is the makespan. Otherwise the last
        finish of each of `orders`, and of the first of `best_orders`.
    proven : bool
        Whether `best_cost` is known to be the global optimum.
    scrambled : bool
        Whether the costs are those of the control with no valley.
    settings : dict
        How the optima were found, the seed included.
    other_costs
        Where `costs` are kept if they are not the makespans, and otherwise None.
    """

    shop: Instance
    orders: Array
    makespans: Array
    found: Array
    best_orders: Array
    best_makespan: float
    proven: bool
    scrambled: bool
    settings: dict[str, Any]
    other_costs: Array | None = None
    _measured: dict[tuple[str, str], Array] = dataclasses.field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.orders)

    @property
    def costs(self) -> Array:
        return self.makespans if self.other_costs is None else self.other_costs

    @property
    def best_cost(self) -> float:
        if self.other_costs is None:
            return self.best_makespan
        return (
            self.other_costs[0].item() if self.scrambled else cost(self.shop, self.best_orders[0])
        )

    @property
    def runs(self) -> int:
        return int(self.found.sum())

    def to_frame(self, *, distance: Distance = "precedence") -> pd.DataFrame:
        """A row for each of `orders`: makespan, above_best, found, mean_distance, best_distance.

        `mean_distance` is to the other distinct optima, and `best_distance` to the nearest best.
        Both are measured by `distance`. For another objective, the first column is called cost.
        """
        columns = {
            self.shop.cost_column: self.costs,
            "above_best": self.costs - self.best_cost,
            "found": self.found,
        }
        columns |= {measure: self.distances(measure, distance=distance) for measure in MEASURES}
        return pd.DataFrame(columns).rename_axis("optimum")

    def distances(self, measure: str, *, distance: Distance = "precedence") -> Array:
        """The column `measure` of `to_frame`, "mean_distance" or "best_distance", by `distance`."""
        measure, distance = one_of("measure", measure, MEASURES), checked_distance(distance)
        if isinstance(distance, str) and (measure, distance) in self._measured:
            return self._measured[measure, distance].copy()
        if measure == "mean_distance":
            values = mean_distances(self.orders, distance)
        else:
            values = nearest(self.orders, self.best_orders, distance)[1]
        if isinstance(distance, str):  # a student's function may be edited between calls
            self._measured[measure, distance] = values.copy()
        return values

    def correlation(
        self,
        measure: str = "mean_distance",
        *,
        distance: Distance = "precedence",
        replications: int = REPLICATIONS,
        seed: int | None = 0,
    ) -> Correlation:
        """The correlation of the cost with `measure`, and its randomisation test.

        For "best_distance" the best optima are left out. They are lowest and at distance 0 by
        definition, which would suggest a valley in any landscape.

        Parameters
        ----------
        measure, distance
            As for `distances`.
        replications, seed
            As for `randomisation_test`.
        """
        distances = self.distances(measure, distance=distance)
        return correlate(self, measure, distances, replications=replications, seed=seed)

    def steps_to_best(
        self, *, neighbourhood: str | None = None, ties: str = "first", seed: int | None = 0
    ) -> pd.Series:
        """The steps of `route_between` each optimum and the nearest best one; <NA> if lost.

        Parameters
        ----------
        neighbourhood, ties, seed
            As for `route_between`.
        """
        navigator = Navigator(self.shop, neighbourhood, ties, seed)
        goals = self.best_orders[nearest(self.orders, self.best_orders, "precedence")[0]]
        steps: list[int | None] = []
        with ProgressBar("walking to the best") as bar:
            for start, goal in zip(self.orders, goals, strict=True):
                route = navigator.route(start, goal)
                steps.append(None if route is None else len(route) - 1)
                bar.show(len(steps) / len(self))
        return pd.Series(steps, dtype="Int64", name="steps").rename_axis("optimum")

    def map(self, *, distance: Distance = "precedence") -> Map:
        """A flat map by `distance`, with a point for each of `orders`."""
        return Map(self.orders, distance=distance)

    def with_best(self, orders: Iterable[Order]) -> "LocalOptima":
        """The same optima, with `best_distance` measured from the best of them and of `orders`.

        Use it when a longer search has found better than the sample did.
        """
        if self.scrambled:
            raise ValueError(
                f"a scrambled sample has no real {self.shop.cost_column}s to compare orders with"
            )
        given = np.concatenate([self.best_orders, as_orders(orders, self.shop.n_jobs)])
        costs = np.array([cost(self.shop, order) for order in given])
        best = min(costs.tolist())
        best_orders = np.unique(given[costs == best], axis=0)
        return dataclasses.replace(
            self,
            best_orders=best_orders,
            best_makespan=makespan(self.shop, best_orders[0]),
            proven=self.proven or is_proven(self.shop, best),
        )

    @property
    def best_note(self) -> str:
        """What "best" means here, in a sentence."""
        count, known = len(self.best_orders), self.shop.best_known
        orders = "1 order" if count == 1 else f"{count:,} different orders"
        text = f"Best: {self.best_cost}, in {orders}."
        if self.proven:
            return f"{text} That is the proven optimum."
        if self.scrambled or known is None:
            return f"{text} That is only the best found, not a proven optimum."
        if known == self.best_cost and not self.shop.is_plain:
            return f"{text} That equals the best known, but is not a proven optimum."
        what = "proven optimum" if self.shop.proven_optimal else "best known"
        return f"{text} That is only the best found: the {what} is {known}."

    def __repr__(self) -> str:
        name = with_variant(self.shop) + ", scrambled" * self.scrambled
        optima = "optimum" if len(self) == 1 else "optima"
        return (
            f"{name}: {len(self):,} distinct local {optima} from {self.runs:,} "
            f"{'run' if self.runs == 1 else 'runs'}.\n{self.best_note}"
        )


def correlate(valley: LocalOptima, measure: str, distances: Array, **options: Any) -> Correlation:
    """`valley.correlation`, for a caller that has the distances already."""
    costs, noun = valley.costs, f"{valley.shop.cost_column}s"
    counted = (costs > valley.best_cost) | (measure == "mean_distance")
    test = randomisation_test(distances[counted], costs[counted], **options)
    test = dataclasses.replace(test, why_not=test.why_not.replace("makespans", noun))
    if len(valley) == 1:
        return dataclasses.replace(test, why_not="there is only one distinct optimum")
    if costs[0] == costs[-1]:
        return dataclasses.replace(test, why_not=f"all the {noun} are equal")
    if test.why_not and not counted.all():
        return dataclasses.replace(test, why_not=f"{test.why_not}, once the best are left out")
    return test


def check_optima(valley: Any) -> LocalOptima:
    if not isinstance(valley, LocalOptima):
        raise ValueError("this needs local optima: use pf.sample_local_optima(shop)")
    return valley


def gather(
    shop: Instance,
    orders: Array,
    ticks: Array,
    settings: dict[str, Any],
    *,
    scrambled: bool = False,
) -> LocalOptima:
    """Count the repeats among the orders at which runs ended."""
    by_rank = np.lexsort((*orders.T[::-1], ticks))
    ranked = orders[by_rank]
    firsts = np.flatnonzero(np.r_[True, (ranked[1:] != ranked[:-1]).any(axis=1)])
    distinct, lengths = ranked[firsts].astype(np.int64), ticks[by_rank[firsts]]
    best, costs = shop.to_cost(lengths[0]), shop.to_costs(lengths)
    makespans, other_costs = makespans_and_costs(shop, distinct, costs)
    optima = LocalOptima(
        shop=shop,
        orders=distinct,
        makespans=makespans,
        found=np.diff(firsts, append=len(orders)),
        best_orders=distinct[lengths == lengths[0]],
        best_makespan=best if other_costs is None else makespan(shop, distinct[0]),
        proven=not scrambled and is_proven(shop, best),
        scrambled=scrambled,
        settings=settings,
        other_costs=other_costs,
    )
    distinct.flags.writeable = makespans.flags.writeable = costs.flags.writeable = False
    return optima


def makespans_and_costs(shop: Instance, orders: Array, costs: Array) -> tuple[Array, Array | None]:
    """The makespan of each of `orders`, and their `costs` if those are something else."""
    if shop.objective == "makespan":
        return costs, None
    ticks, free = np.zeros(len(orders), np.int64), np.zeros(shop.n_machines, np.int64)
    rows = per_slice(3 * shop.ticks.size)
    for first in range(0, len(orders), rows):
        fill_makespans(shop.rules, orders[first : first + rows], free, ticks[first : first + rows])
    return shop.to_times(ticks), costs


def with_variant(shop: Instance) -> str:
    """The shop's name, and its goal and rules unless they are the paper's."""
    return shop.name + f" ({shop.variant})" * bool(shop.variant)


def is_proven(shop: Instance, best: float) -> bool:
    """Whether a cost meets a lower bound, published or computed."""
    return best == known_bound(shop)
