"""One walk of MSXF or MSMF, to scrub through (chapter 6)."""

import math

import numpy as np
import pandas as pd

from pfsplab.plots.searches.walks import (
    CLOUD,
    ranked_neighbours,
    walk_from_above,
    walk_from_the_side,
)
from pfsplab.problem.instance import Instance
from pfsplab.search.replay import Replay, distances_to
from pfsplab.widgets.parents_lab import ParentsLab, verdict
from pfsplab.widgets.parts.controls import WideSlider, button, dropdown, readout, slider
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.plot import Plot, Point


class WalkLab(ParentsLab):
    """Pick two local optima, and follow the walk from one of them a step at a time.

    Parents closer than d_min get MSMF instead of MSXF. `lab.result` is the child.

    Parameters
    ----------
    shop : Instance, name or path
    temperature
        Where its slider starts, in the unit of the cost. The default is 3 for the makespan on
        Taillard's times, and is scaled for other times and objectives.
    steps
        Where its slider starts: accepted moves in a walk, 1–1000.
    """

    def __init__(
        self, shop: Instance | str = "ta011", *, temperature: float | None = None, steps: int = 100
    ) -> None:
        super().__init__(shop, temperature, steps)
        n_jobs = self.shop.n_jobs
        farthest = max(n_jobs, math.comb(n_jobs, 2) // 2)
        self.d_min = WideSlider("Mutation threshold d_min", n_jobs / 2, 1, farthest)
        self.nearest = button("Nearest guide")
        self.click_picks = dropdown("A click on the cloud picks the", ["guide", "parent"])
        self.step = slider("Step shown", 0, 0, self.steps.value)
        self.step.layout = {"flex": "1 1 370px"}
        back, forward = button("Back"), button("Forward", primary=True)
        self.summary, self.status = readout(), readout()
        self.above, self.side, self.neighbours = Plot(0.31), Plot(0.33), Plot(0.36)
        self.arrange(
            row(self.parent, self.guide, self.seed, self.new_pair, self.nearest),
            row(self.temperature, self.steps, self.d_min, self.click_picks),
            self.summary,
            beside(self.above, self.side, self.neighbours),
            row(self.step, back, forward),
            self.status,
        )

        self._walked_with: list[object] = []
        self._ranked: object = None
        self._update(rewound=True)  # the first picture leaves the walk to the student
        self.watch(self.d_min, self.step, job=self._update)
        back.on_click(lambda _: self._nudge(-1))
        forward.on_click(lambda _: self._nudge(1))
        self.nearest.on_click(lambda _: self._choose_nearest())
        for plot in self.above, self.side:
            plot.on_click(self._pick)

    def demonstrate(self) -> None:
        self.step.value = self.step.max - 1

    def _nudge(self, steps: int) -> None:
        self.step.value += steps

    def _pick(self, point: Point) -> None:
        if point.trace == CLOUD:
            getattr(self, self.click_picks.value).value = point.number

    def _choose_nearest(self) -> None:
        distances = distances_to(self.optima[self.parent.value], self.optima)
        self.guide.value = int(np.where(distances, distances, np.inf).argmin())

    def _update(self, *, rewound: bool = False) -> None:
        scene, d_min = self._scene(), self.d_min.value
        apart = scene.cloud["distance"][scene.parent]
        operator = "MSMF" if apart < d_min else "MSXF"
        settings = [operator, scene.parent, scene.guide, *(c.value for c in self.settings)]
        if settings != self._walked_with:
            self._replay, self._shown_walk = self._walk(scene, operator)
            self._walked_with, self.result = settings, self._replay.child
            # One step short of the end: the whole walk shows, and there is still a choice to see.
            self.step.max = last = self.result.iterations
            self.step.value = 0 if rewound else max(self._replay.child_step, last - 1)
        replay, walk, step = self._replay, self._shown_walk, self.step.value
        if self._ranked != (replay, step):
            self._ranked, moves = (replay, step), replay.neighbours(step)
            self.status.value = _describe_step(replay, step, moves)
            self.neighbours.show(ranked_neighbours(moves, operator, self.shop))
        self.summary.value = (
            f"The parents are {apart} apart, {'less' if apart < d_min else 'not less'} than "
            f"d_min = {d_min:g}, so the operator is <b>{operator}</b>.<br>"
            f"The child is step {walk.child_step}, with {self.shop.objective} "
            f"<b>{self.result.cost}</b>: {verdict(scene, walk)}."
        )
        self.above.show(walk_from_above(scene, walk, step))
        self.side.show(walk_from_the_side(scene, walk, step, d_min))


def _describe_step(replay: Replay, step: int, moves: pd.DataFrame) -> str:
    text = (
        f"<b>Step {step}</b>: {replay.shop.objective} {replay.costs[step]}, "
        f"{replay.distances[step]} from the guide, with {len(moves)} neighbours.<br>"
    )
    if not moves.taken.any():
        stuck = not moves.accepted.any()
        return text + (
            "No move can be accepted, so the walk ends." if stuck else "The walk ends here."
        )
    at, counts = moves.taken.to_numpy().argmax(), replay.child.history.trials.to_numpy()
    job, source, target, change, rise = (
        moves[name].iloc[at] for name in ("job", "source", "target", "change", "rise")
    )
    trials = counts[step + 1] - counts[step]
    return text + (
        f"Trial {trials:,} is accepted: shift job {job} from position {source} to "
        f"{target} (distance {change:+}, {replay.shop.objective} {rise:+.10g})."
    )
