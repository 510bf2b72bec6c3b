"""A set of local optima, and the measurements of the paper's Figures 2 and 3."""

import dataclasses
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.landscape.classical_scaling import Map, as_orders
from pfsplab.landscape.correlation import REPLICATIONS, Correlation, randomisation_test
from pfsplab.landscape.distance_matrix import Distance, checked_distance, mean_distances, nearest
from pfsplab.landscape.routes import Navigator
from pfsplab.problem.bounds import lower_bound
from pfsplab.problem.checks import Order, one_of
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import makespan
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
    makespans, found : array
        Each one's makespan, and how many runs ended there.
    best_orders, best_makespan
        What `best_distance` is measured from: the optima that share the lowest makespan.
    proven : bool
        Whether `best_makespan` is known to be the global optimum.
    scrambled : bool
        Whether the makespans are those of the control with no valley.
    settings : dict
        How the optima were found, the seed included.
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
    _measured: dict[tuple[str, str], Array] = dataclasses.field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.orders)

    @property
    def runs(self) -> int:
        return int(self.found.sum())

    def to_frame(self, *, distance: Distance = "precedence") -> pd.DataFrame:
        """A row for each of `orders`: makespan, above_best, found, mean_distance, best_distance.

        `mean_distance` is to the other distinct optima, and `best_distance` to the nearest best.
        Both are measured by `distance`.
        """
        columns = {
            "makespan": self.makespans,
            "above_best": self.makespans - self.best_makespan,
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
        """The correlation of makespan with `measure`, and its randomisation test.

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
        self, *, neighbourhood: str = "block", ties: str = "first", seed: int | None = 0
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
            raise ValueError("a scrambled sample has no real makespans to compare orders with")
        given = np.concatenate([self.best_orders, as_orders(orders, self.shop.n_jobs)])
        spans = np.array([makespan(self.shop, order) for order in given])
        best = min(spans.tolist())
        return dataclasses.replace(
            self,
            best_orders=np.unique(given[spans == best], axis=0),
            best_makespan=best,
            proven=self.proven or is_proven(self.shop, best),
        )

    @property
    def best_note(self) -> str:
        """What "best" means here, in a sentence."""
        count, known = len(self.best_orders), self.shop.best_known
        orders = "1 order" if count == 1 else f"{count:,} different orders"
        text = f"Best: {self.best_makespan}, in {orders}."
        if self.proven:
            return f"{text} That is the proven optimum."
        if self.scrambled or known is None:
            return f"{text} That is only the best found, not a proven optimum."
        what = "proven optimum" if self.shop.proven_optimal else "best known"
        return f"{text} That is only the best found: the {what} is {known}."

    def __repr__(self) -> str:
        name = self.shop.name + ", scrambled" * self.scrambled
        optima = "optimum" if len(self) == 1 else "optima"
        return (
            f"{name}: {len(self):,} distinct local {optima} from {self.runs:,} "
            f"{'run' if self.runs == 1 else 'runs'}.\n{self.best_note}"
        )


def correlate(valley: LocalOptima, measure: str, distances: Array, **options: Any) -> Correlation:
    """`valley.correlation`, for a caller that has the distances already."""
    spans = valley.makespans
    counted = (spans > valley.best_makespan) | (measure == "mean_distance")
    test = randomisation_test(distances[counted], spans[counted], **options)
    if len(valley) == 1:
        return dataclasses.replace(test, why_not="there is only one distinct optimum")
    if spans[0] == spans[-1]:
        return dataclasses.replace(test, why_not="all the makespans are equal")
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
    best = shop.to_cost(lengths[0])
    optima = LocalOptima(
        shop=shop,
        orders=distinct,
        makespans=shop.to_costs(lengths),
        found=np.diff(firsts, append=len(orders)),
        best_orders=distinct[lengths == lengths[0]],
        best_makespan=best,
        proven=not scrambled and is_proven(shop, best),
        scrambled=scrambled,
        settings=settings,
    )
    optima.orders.flags.writeable = optima.makespans.flags.writeable = False
    return optima


def is_proven(shop: Instance, best: float) -> bool:
    """Whether a makespan meets a lower bound, published or computed."""
    return best in (shop.known_lower_bound, lower_bound(shop))
