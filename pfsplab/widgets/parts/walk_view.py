"""A walk from a parent, over a cloud of local optima: the paper's Figure 4."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.random_orders import random_cost, random_distance
from pfsplab.search.replay import Replay, distances_to
from pfsplab.widgets.parts.canvas import CanvasView, axis, cost_axis, floor_line


class Cloud:
    """Local optima to walk among, and what their pictures share whichever two are the parents."""

    def __init__(self, valley: LocalOptima) -> None:
        shop = valley.shop
        self.orders, self.costs = valley.orders, valley.costs
        lowest = min(valley.best_cost, np.inf if shop.best_known is None else shop.best_known)
        highest = max(random_cost(shop, 0.01), valley.costs.max().item())
        up = cost_axis(shop, lowest, highest, linear_share=0.15)
        farthest = 1.3 * random_distance(shop.n_jobs, "precedence")  # MSMF gets this far
        self.farthest = max(farthest, min(shop.n_jobs, 6))
        across = axis("distance to the guide", 0, self.farthest)
        self.frame = {"across": across, "up": up, "floor": floor_line(shop, lowest)}


class Scene:
    """The cloud as seen from the `guide`. That and the `parent` are rows of it."""

    def __init__(self, cloud: Cloud, parent: int, guide: int) -> None:
        self.cloud, self.parent, self.guide = cloud, parent, guide
        self.distances = distances_to(cloud.orders[guide], cloud.orders)
        self.apart = int(self.distances[parent])


class WalkView(CanvasView):
    """A `playable` one has a button that replays its walk."""

    scripts = ("canvas.js", "walk_pictures.js", "walk.js")

    def __init__(self, share: float = 1, *, height: int, playable: bool) -> None:
        super().__init__(share, height=height)
        self._playable, self.clickable = playable, playable

    def show(
        self,
        scene: Scene,
        replay: Replay,
        caption: str,
        *,
        d_min: float | None = None,
        step: int | None = None,
        from_above: bool = True,
    ) -> None:
        """Draw the walk up to `step`, or all of it."""
        cloud = scene.cloud
        parent = cloud.orders[scene.parent]
        from_parent = distances_to(parent, cloud.orders)
        columns = cloud.costs.tolist(), scene.distances.tolist(), from_parent.tolist()
        points = [
            {"cost": cost, "distance": distance, "from_parent": away}
            for cost, distance, away in zip(*columns, strict=True)
        ]
        ends = {"parent": points[scene.parent], "guide": points[scene.guide]}
        self._paint(
            caption,
            scene=ends | cloud.frame | {"others": points, "d_min": d_min},
            pair=f"{scene.parent} {scene.guide}",
            walk={
                "operator": replay.operator,
                "costs": replay.costs.tolist(),
                "distances": replay.distances.tolist(),
                "from_parent": distances_to(parent, replay.orders).tolist(),
                "child": replay.child_step,
            },
            step=step,
            from_above=from_above,
            playable=self._playable,
            clickable=self.clickable,
        )

    def on_pick(self, handler: Callable[[int], Any]) -> None:
        """`handler` gets the row of the optimum that was clicked."""
        self._listen("pick", lambda message, _: handler(message["row"]))

    def on_pause(self, handler: Callable[[int], Any]) -> None:
        """`handler` gets the step at which a replay has stopped."""
        self._listen("step", lambda message, _: handler(message["step"]))
