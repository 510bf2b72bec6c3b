"""One walk of MSXF or MSMF, to scrub through (chapter 6)."""

import math

import pandas as pd

from pfsplab.plots.searches.walks import (
    CLOUD,
    ranked_neighbours,
    walk_from_above,
    walk_from_the_side,
)
from pfsplab.problem.instance import Instance
from pfsplab.widgets.parents_lab import ParentsLab, verdict
from pfsplab.widgets.parts.controls import button, dropdown, readout, slider
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.plot import Plot, Point


class WalkLab(ParentsLab):
    """Pick two local optima, and follow the walk from one of them a step at a time.

    Parents closer than d_min get MSMF instead of MSXF. `lab.result` is the child.

    Parameters
    ----------
    shop : Instance, name or path
    temperature
        Where its slider starts, in the shop's unit of time. The default is 3 on Taillard's times,
        scaled for others.
    steps
        Where its slider starts: accepted moves in a walk, 1–1000.
    """

    def __init__(
        self, shop: Instance | str = "ta011", *, temperature: float | None = None, steps: int = 100
    ) -> None:
        super().__init__(shop, temperature, steps)
        n_jobs = self.shop.n_jobs
        farthest = max(n_jobs, math.comb(n_jobs, 2) // 2)
        self.d_min = slider("Mutation threshold d_min", n_jobs / 2, 0, farthest, 0.5)
        self.nearest = button("Nearest guide")
        self.click_picks = dropdown("A click on the cloud picks the", ["guide", "parent"])
        self.step = slider("Step shown", 0, 0, self.steps.value)
        self.step.layout = {"flex": "1 1 370px"}
        back, forward = button("Back"), button("Forward")
        self.summary, self.status = readout(), readout()
        self.above, self.side, self.neighbours = Plot(0.5), Plot(0.5), Plot()
        self.arrange(
            row(self.parent, self.guide, self.seed, self.new_pair, self.nearest),
            row(self.temperature, self.steps, self.d_min, self.click_picks),
            self.summary,
            beside(self.above, self.side),
            row(self.step, back, forward),
            self.status,
            self.neighbours,
        )

        self._walk_again()
        self.step.value = self.step.max // 5  # the first picture leaves the ending to the student
        self._update()
        self.watch(*self.settings, self.d_min, self.step, job=self._update)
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
        distances = self._distances_to(self.parent.value).drop(self.parent.value)
        if len(distances):
            self.guide.value = int(distances.index[int(distances.argmin())])

    def _values(self) -> list[float]:
        return [control.value for control in (*self.settings, self.d_min)]

    def _update(self) -> None:
        if self._values() != self._walked_with:
            self._walk_again()
        scene, walk, step = self._shown_scene, self._shown_walk, self.step.value
        moves = self._replay.neighbours(step)
        self.above.show(walk_from_above(scene, walk, step))
        self.side.show(walk_from_the_side(scene, walk, step, self.d_min.value))
        self.neighbours.show(ranked_neighbours(moves, walk.operator))
        self.status.value = _describe_step(self._replay.history, step, moves)

    def _walk_again(self) -> None:
        self._walked_with = self._values()
        scene, d_min = self._scene(), self.d_min.value
        apart = scene.cloud.distance[scene.parent]
        operator = "MSMF" if apart < d_min else "MSXF"
        self._replay, self._shown_walk = self._walk(scene, operator)
        self._shown_scene, self.result = scene, self._replay.child
        # One step short of the end: the whole walk shows, and there is still a choice to look at.
        self.step.max = self.result.iterations
        self.step.value = max(self._replay.child_step, self.result.iterations - 1)
        self.summary.value = (
            f"The parents are {apart} apart, {'less' if apart < d_min else 'not less'} than "
            f"d_min = {d_min:g}, so the operator is <b>{operator}</b>.<br>"
            f"The child is step {self._replay.child_step}, with makespan "
            f"<b>{self.result.makespan}</b>: {verdict(scene, self._shown_walk)}."
        )


def _describe_step(history: pd.DataFrame, step: int, moves: pd.DataFrame) -> str:
    text = (
        f"<b>Step {step}</b>: makespan {history.makespan[step]}, "
        f"{history.distance[step]} from the guide, with {len(moves)} neighbours.<br>"
    )
    if not moves.taken.any():
        stuck = not moves.accepted.any()
        return text + (
            "No move can be accepted, so the walk ends." if stuck else "The walk ends here."
        )
    move = next(moves[moves.taken].itertuples())
    trials = history.trials[step + 1] - history.trials[step]
    return text + (
        f"Trial {trials:,} is accepted: shift job {move.job} from position {move.source} to "
        f"{move.target} (distance {move.change:+}, makespan {move.rise:+g})."
    )
