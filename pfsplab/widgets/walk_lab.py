"""One walk of MSXF or MSMF, whole or a step at a time (chapter 6)."""

import numpy as np
import pandas as pd

from pfsplab.plots.searches.walks import ranked_neighbours
from pfsplab.problem.instance import Instance
from pfsplab.search.replay import Replay, distances_to
from pfsplab.widgets.happy_case import happy_case
from pfsplab.widgets.parents_lab import ParentsLab, verdict
from pfsplab.widgets.parts.controls import WideSlider, button, dropdown, readout, slider
from pfsplab.widgets.parts.layout import beside, more_button, row, stack, tabs
from pfsplab.widgets.parts.plot import Plot
from pfsplab.widgets.parts.recording import Plan, among_round
from pfsplab.widgets.parts.walk_view import Scene, WalkView

HEIGHT = 375


class WalkLab(ParentsLab):
    """Follow a walk from one local optimum, led by another.

    Parents closer than d_min get MSMF instead of MSXF. `lab.result` is the child. The lab opens
    on a happy case: of many pairs and seeds, the one that is most like the paper's Figure 4.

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
        farthest = max(n_jobs, round(self._cloud.farthest))
        self.d_min = WideSlider("Mutation threshold d_min", n_jobs / 2, farthest / 25, farthest)
        self.nearest, another = button("Nearest guide"), button("Another walk")
        self.click_picks = dropdown("A click picks the", ["guide", "parent"])
        self.step = slider("Step shown", 0, 0, self.steps.value)
        back, forward = button("Back"), button("Forward")
        self.status, self.neighbours = readout(), Plot()
        self.picture = WalkView(height=HEIGHT, playable=True)
        self.steps.layout, self.step.layout = {"width": "auto"}, {"flex": "1 1 200px"}
        pairing = self.parent, self.guide, row(self.new_pair, self.nearest), self.click_picks
        panels = {
            "Each step": stack(row(self.step, back, forward), self.status, self.neighbours),
            "Settings": stack(*pairing, self.steps, self.seed),
        }
        self.tabs = tabs(panels, share=0.85)
        self.more = more_button(self.tabs)
        self.arrange(
            row(self.temperature, self.d_min),
            beside(self.picture, self.tabs),
            row(another, self.more),
        )

        self._walked_with: list[object] = []
        self._ranked: object = None
        with self._quietly():
            case = happy_case(self.shop, self._cloud, self.temperature.value, self.steps.value)
            self.parent.value, self.guide.value, self.seed.value = case
        self._update()
        self.more.observe(lambda _: self._rewind(), "value")
        self.watch(self.d_min, self.step, self.more, job=self._update)
        back.on_click(lambda _: self._nudge(-1))
        forward.on_click(lambda _: self._nudge(1))
        another.on_click(lambda _: setattr(self.seed, "value", self.seed.value + 1))
        self.nearest.on_click(lambda _: self._choose_nearest())
        self.picture.on_pick(self._pick)
        self.picture.on_pause(lambda step: setattr(self.step, "value", step))

    def _rewind(self) -> None:
        """More is for going a step at a time, so it opens at the start, and closes at the end."""
        if not self.more.value:
            self.step.value = self.step.max
        elif self.step.value == self.step.max:
            self.step.value = 0

    def _nudge(self, steps: int) -> None:
        self.step.value += steps

    def _pick(self, row: int) -> None:
        getattr(self, self.click_picks.value).value = row

    def _choose_nearest(self) -> None:
        distances = distances_to(self.optima[self.parent.value], self.optima)
        self.guide.value = int(np.where(distances, distances, np.inf).argmin())

    def _update(self) -> None:
        scene, d_min = self._scene(), self.d_min.value
        operator = "MSMF" if scene.apart < d_min else "MSXF"
        settings = [operator, scene.parent, scene.guide, *(c.value for c in self.settings)]
        if settings != self._walked_with:
            self._replay = self._walk(scene, operator, self.seed.value)
            self._walked_with, self.result = settings, self._replay.child
            self.step.max = self.step.value = self.result.iterations
        replay, step = self._replay, self.step.value
        caption = _describe_walk(scene, replay, d_min)
        self.picture.show(
            scene, replay, caption, d_min=d_min, step=step, from_above=not self.more.value
        )
        if self.more.value and self._ranked != (replay, step):
            self._ranked, moves = (replay, step), replay.neighbours(step)
            self.status.value = _describe_step(replay, step, moves)
            self.neighbours.show(ranked_neighbours(moves, operator, self.shop))

    def _plan_recording(self) -> Plan:
        self.picture.clickable = False
        thresholds = [self.d_min.max * share for share in (0, 0.25, 0.5, 0.75, 1)]
        values = {
            self.temperature: self._recorded_temperatures(),
            self.d_min: among_round(self.d_min.value, thresholds),
        }
        note = "This page shows recorded walks. Other walks and parents, and More, need JupyterLab."
        return Plan(values, note)


def _describe_walk(scene: Scene, replay: Replay, d_min: float) -> str:
    text = f"The parents are {scene.apart} apart. "
    if replay.operator == "MSMF":
        text += f"That is under d_min = {d_min:g}, so MSMF leans away from the guide.\n"
    else:
        text += "That is far enough, so MSXF leans toward the guide.\n"
    child = f"{replay.shop.objective} {replay.child.cost}, {verdict(scene, replay)}."
    if len(replay.costs) == 1:
        return f"{text}Every move leads uphill, and none is accepted. The child has {child}"
    if replay.operator == "MSMF" and replay.child.cost >= replay.costs[0]:
        return f"{text}Nothing better was found, so the child is the farthest point: {child}"
    text += f"The child is the walk's lowest point: {child}"
    if replay.operator == "MSXF" and replay.distances[-1] > scene.apart:
        text += " It drifted off: few acceptable moves led nearer."
    return text


def _describe_step(replay: Replay, step: int, moves: pd.DataFrame) -> str:
    text = (
        f"<b>Step {step}</b>: {replay.shop.objective} {replay.costs[step]}, "
        f"{replay.distances[step]} from the guide.<br>"
    )
    if not moves.taken.any():
        stuck = not moves.accepted.any()
        return text + (
            "No move can be accepted, so the walk ends." if stuck else "The walk ends here."
        )
    at, counts = moves.taken.to_numpy().argmax(), replay.child.history.trials.to_numpy()
    job, source, target = (moves[name].iloc[at] for name in ("job", "source", "target"))
    refused = counts[step + 1] - counts[step] - 1
    return (
        text + f"After {refused:,} refusals, job {job} shifts from position {source} to {target}."
    )
