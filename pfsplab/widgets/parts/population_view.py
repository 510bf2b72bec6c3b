"""A population breeding: its members in rank, the latest walk, and a record of the children."""

import bisect
import math
from collections import deque
from collections.abc import Callable
from typing import Any

import numpy as np

from pfsplab.landscape.random_orders import random_cost
from pfsplab.problem.instance import Instance
from pfsplab.search.neighbourhood_search import local_search
from pfsplab.search.replay import distances_to, steps_in
from pfsplab.search.watched_ga import Walk, WatchedGa
from pfsplab.widgets.parts import population_story as story
from pfsplab.widgets.parts.canvas import CanvasView, axis, cost_axis, floor_line, job_names

MOST_STEPS_DRAWN = 150  # more would blur into one another
RECORD_LENGTH = 120  # generations


class PopulationView(CanvasView):
    """Call `begin` for each run, `add` after each of its generations, and then `show`.

    The page has the buttons and sets the pace. It asks for a frame, and animates it when it comes.
    """

    scripts = ("canvas.js", "walk_pictures.js", "population_picture.js", "population.js")

    def __init__(self, shop: Instance, *, height: int) -> None:
        super().__init__(height=height)
        self._shop = shop
        self._lowest = _low_cost(shop) if shop.best_known is None else shop.best_known
        self._highest = random_cost(shop, 0.9)

    def begin(self, search: WatchedGa) -> None:
        self._children: deque[tuple[str, bool]] = deque(maxlen=RECORD_LENGTH)
        self._changes: list[tuple[int, str]] = []
        self._parameters, self._diversity = search.parameters, [search.diversity] * 2

    def add(self, search: WatchedGa, walk: Walk) -> None:
        """Take note of the generation that `search` has just made, by this `walk`."""
        now, generation = search.parameters, search.generation
        self._note_changes(search)
        self._children.append((walk.operator, generation.outcome == "inserted"))
        self._diversity = [self._diversity[1], search.diversity]  # before the child, and after

        distances = distances_to(walk.guide, np.array(generation.orders)).tolist()
        columns = generation.costs, generation.orders, distances
        child_cost = walk.costs[walk.child_step].item()
        # Where it belongs: the rank that it takes, or that of the member with the same cost.
        rank = bisect.bisect_left(generation.costs, child_cost)
        self._lowest = min(self._lowest, child_cost, generation.costs[0])
        self._breeding = {
            "generation": search.iteration,
            "members": [
                {"cost": cost, "order": order.tolist(), "distance": distance}
                for cost, order, distance in zip(*columns, strict=True)
            ],
            "parent": generation.parent_rank,
            "guide": generation.guide_rank,
            "walk": _route(walk),
            "child": {
                "cost": child_cost,
                "order": walk.orders()[walk.child_step].tolist(),
                "outcome": generation.outcome,
                "rank": rank,
                "verdict": story.verdict(self._shop, walk, generation, rank),
            },
        }
        self._story = [
            f"Generation {search.iteration}.",
            story.choice(walk, now.d_min),
            story.outcome(self._shop, walk, generation, rank),
        ]

    def show(self, frame: int, d_min: float, preview: Walk | None) -> None:
        """Draw the latest generation. While it is paused, a `preview` stands in for its walk."""
        farthest = max(1, math.comb(self._shop.n_jobs, 2))
        previewed = preview and {"walk": _route(preview), "story": story.preview(preview, d_min)}
        self._paint(
            " ".join(self._story),
            frame=frame,
            breeding=self._breeding,
            story=self._story,
            lately=story.lately(list(self._children)),
            diversity=[round(value, 1) for value in self._diversity],
            d_min=d_min,
            preview=previewed,
            record={
                "children": [list(child) for child in self._children],
                "changes": [list(change) for change in self._changes],
                "room": RECORD_LENGTH,
            },
            jobs=job_names(self._shop),
            axes={
                "across": axis("distance to the guide", 0, farthest, knee=farthest / 8),
                "up": cost_axis(self._shop, self._lowest, self._highest, linear_share=0.04),
                "floor": floor_line(self._shop, self._lowest) if self._shop.best_known else None,
            },
        )

    def on_request(self, handler: Callable[[int], Any]) -> None:
        """`handler` gets the number of the frame that the page wants. 0 is a restart."""
        self._listen("frame", lambda message, _: handler(message["number"]))

    def pause(self, reason: str = "") -> None:
        """Tell the page to ask for no more frames until a button is pressed."""
        self.send({"reason": reason})

    def _note_changes(self, search: WatchedGa) -> None:
        """Mark where a slider was moved. One drag spans a few generations, and gets one mark."""
        before, self._parameters, generation = self._parameters, search.parameters, search.iteration
        for name, symbol in ("temperature", "T"), ("d_min", "d_min"):
            if (value := getattr(self._parameters, name)) != getattr(before, name):
                self._changes = [
                    (at, text)
                    for at, text in self._changes
                    if not (text.startswith(symbol) and at >= generation - 2)
                ]
                self._changes.append((generation, f"{symbol} = {value:.4g}"))
        self._changes = [
            (at, text) for at, text in self._changes if at > generation - RECORD_LENGTH
        ]


def _route(walk: Walk) -> dict[str, Any]:
    """The steps to draw: all of a short walk, and of a long one an even sample and the child."""
    last = len(walk.costs) - 1
    sample = np.linspace(0, last, min(last, MOST_STEPS_DRAWN) + 1).round().astype(int)
    steps = np.union1d(sample, [walk.child_step])
    return {
        "operator": walk.operator,
        "temperature": float(f"{walk.temperatures[-1]:.4g}"),
        "costs": walk.costs[steps].tolist(),
        "distances": distances_to(walk.guide, walk.orders()[steps]).tolist(),
        "child": int(steps.searchsorted(walk.child_step)),
    }


def _low_cost(shop: Instance) -> float:
    """Near where a run will end, so that the foot of the axis seldom has to move."""
    steps = min(5000, steps_in(shop, 0.5))
    return local_search(shop, steps=steps, progress=False).cost
