"""The scatter of local optima, and one optimum beside the best."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.landscape.distance_matrix import Distance
from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.random_orders import random_cost, random_distance
from pfsplab.plots.landscapes.valley import distance_label
from pfsplab.plots.theme import JOB_COLOURS
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.widgets.parts.canvas import CanvasView, axis, cost_axis, floor_line, job_names


class ValleyView(CanvasView):
    """Cost against distance, on axes that every temperature shares. The page keeps the ghost."""

    scripts = ("canvas.js", "valley.js")

    def __init__(self, *, height: int) -> None:
        super().__init__(height=height)
        self.selectable = True
        self._framed_for: tuple[object, ...] = ()
        self._frame_count = 0
        self._scene: dict[str, Any] = {}

    def set_cloud(
        self, valley: LocalOptima, distances: Array, measure: str, metric: Distance, **about: Any
    ) -> None:
        """Take the optima that `show` will draw, at these `distances`.

        `about` has the cloud's `name`, the number of its `sample`, whether that is `finished`,
        and the `edition`: a sample that is still growing has many.
        """
        shop, costs = valley.shop, valley.costs
        if self._framed_for != (key := (shop.problem_key(), measure, metric)):
            self._framed_for, self._frame_count = key, self._frame_count + 1
            self._random_distance = random_distance(shop.n_jobs, metric)
            # Any search does better than 97 random orders in 100, even with scrambled costs.
            self._top, self._widest = random_cost(shop, 0.03), 1.12 * self._random_distance
            self._lowest = np.inf if shop.best_known is None else shop.best_known
        # The frame gives way only to a cloud that is largely outside it. Strays sit at its edge.
        self._lowest = min(self._lowest, valley.best_cost)
        if np.quantile(costs, 0.75) > self._top:
            self._top = costs.max().item()
        if np.quantile(distances, 0.95) > self._widest:
            self._widest = 1.05 * distances.max().item()

        cloud = {"distances": distances.round(2).tolist(), "costs": costs.tolist()}
        self._scene = {
            "cloud": cloud | about | {"n_best": int((costs == valley.best_cost).sum())},
            "objective": shop.objective,
            "across": axis(distance_label(measure, metric), 0, self._widest),
            "up": cost_axis(shop, self._lowest, self._top, linear_share=0.2),
            "random_distance": self._random_distance,
            "floor": floor_line(shop, self._lowest, proven=valley.proven),
            "comparable": self._frame_count,  # a ghost means something only on the same axes
        }

    def show(self, picked: int | None, selected: Sequence[int]) -> None:
        """Draw the cloud, with a ring round the row `picked`."""
        count = len(self._scene["cloud"]["costs"])
        description = f"A scatter of {count:,} local optima. The arrow keys pick one."
        marks = {"picked": picked, "selected": list(selected), "selectable": self.selectable}
        self._paint(description, **self._scene, **marks)

    def on_pick(self, handler: Callable[[int, int], Any]) -> None:
        """`handler` gets the edition of the cloud that was clicked, and a row of it."""
        self._listen("frame", lambda message, _: handler(message["edition"], message["number"]))

    def on_select(self, handler: Callable[[int, list[int]], Any]) -> None:
        """`handler` gets the edition of the cloud, and its rows within a box."""
        self._listen("select", lambda message, _: handler(message["edition"], message["rows"]))


class OrderPair(CanvasView):
    """An optimum above the nearest of the best, with a line from each job to itself."""

    scripts = ("canvas.js", "order_pair.js")

    def show(self, shop: Instance, order: Array, best: Array) -> None:
        apart = precedence_distance(order, best)
        name = f"the nearest best (◆): precedence distance {apart}"
        self._paint(
            f"This optimum's order, and {name}",
            upper={"order": order.tolist(), "name": "the circled dot's order"},
            lower={"order": best.tolist(), "name": name},
            jobs=job_names(shop),
            job_colours=list(JOB_COLOURS),
        )
