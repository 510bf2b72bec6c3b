"""A flat map of orders, by classical scaling."""

from collections.abc import Iterable

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.landscape.distance_matrix import (
    Distance,
    checked_distance,
    distance_table,
    mean_distances,
)
from pfsplab.problem.checks import Order, as_order

MOST_LANDMARKS = 300


class Map:
    """A point for each order. The *squared* gap between two points stands for their distance.

    Write an order as a 0 or 1 for each pair of jobs, and the precedence distance is exactly the
    squared gap between two such lists; the position distance can be written likewise. For these
    two, the map is a shadow of the true arrangement: it can shorten a distance but never stretch
    one. The axes are fitted to at most MOST_LANDMARKS of the orders, evenly spaced in the list.

    Parameters
    ----------
    orders
        One or more orders of the same jobs.
    distance
        "precedence", "position", "shift", or your own function of two lists of jobs.

    Attributes
    ----------
    points : array, orders × 2
    kept : float
        The share of the distance that the map keeps, summed over all pairs of the orders.
    """

    def __init__(self, orders: Iterable[Order], *, distance: Distance = "precedence") -> None:
        rows = as_orders(orders)
        self._distance = checked_distance(distance)
        chosen = np.linspace(0, len(rows) - 1, min(len(rows), MOST_LANDMARKS)).round().astype(int)
        self._landmarks = rows[chosen]
        table = distance_table(rows, self._landmarks, self._distance)
        among = (table[chosen] + table[chosen].T) / 2
        self._centre = among.mean(axis=0)
        products = (self._centre + self._centre[:, None] - among - among.mean()) / 2
        spreads, directions = np.linalg.eigh(products)
        self._axes = np.zeros((len(chosen), 2))
        for axis, spread in enumerate(spreads[::-1][:2]):
            if spread > 1e-9 * spreads[-1]:  # one or two orders do not fill a plane
                direction = directions[:, -1 - axis]
                # Either sign would do. Fix it, or the map of a growing sample would flip about.
                self._axes[:, axis] = direction * np.copysign(spread**-0.5, -direction[0])
        self.points = self._project(table)
        total = mean_distances(rows, self._distance).sum() * (len(rows) - 1)
        self.kept = float(
            2 * len(rows) ** 2 * self.points.var(axis=0).sum() / total if total else 1
        )

    def place(self, orders: Iterable[Order]) -> Array:
        """Where other `orders`, such as those that a walk visits, fall on this map: orders × 2."""
        rows = as_orders(orders, self._landmarks.shape[1])
        return self._project(distance_table(rows, self._landmarks, self._distance))

    def _project(self, table: Array) -> Array:
        return (self._centre - table) @ self._axes / 2

    def __repr__(self) -> str:
        return f"A map of {len(self.points):,} orders, keeping {self.kept:.0%} of their distance"


def as_orders(orders: Iterable[Order], n_jobs: int | None = None) -> Array:
    """Return an int64 array with a checked order in each row."""
    if isinstance(orders, np.ndarray) and orders.ndim == 2 and orders.size:
        jobs = np.arange(n_jobs or orders.shape[1])
        if len(jobs) == orders.shape[1] and (np.sort(orders, axis=1) == jobs).all():
            return orders.astype(np.int64)
    listed = list(orders) if np.iterable(orders) else []
    if not listed:
        raise ValueError("orders must be a list of one or more orders")
    n_jobs = n_jobs or len(as_order(listed[0], name="each of the orders"))
    return np.array([as_order(order, n_jobs, "each of the orders") for order in listed])
