"""What chapter 6's labs share: a cloud of local optima, two parents and a walk's settings."""

import contextlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from pfsplab.files.loading import load
from pfsplab.landscape.sampling import sample_local_optima
from pfsplab.problem.checks import real_number, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.search.neighbourhood_search import DEFAULT_TRIALS
from pfsplab.search.replay import Replay, steps_in
from pfsplab.search.temperature import scaled_temperature
from pfsplab.widgets.parts.controls import WideSlider, button, dropdown, number_box, slider
from pfsplab.widgets.parts.recording import RecordedLab, among_round
from pfsplab.widgets.parts.walk_view import Cloud, Scene

SEARCHES = 250  # for the cloud
MOST_STEPS = 1000
SLOW, TOO_SLOW = 20_000, 400  # steps a second. A slow shop's cloud has fewer, shorter searches.


class ParentsLab(RecordedLab):
    """A subclass arranges these controls, and writes `_update`, which a change of them calls."""

    def __init__(self, shop: Instance | str, temperature: float | None, steps: int) -> None:
        super().__init__()
        self.shop = shop if isinstance(shop, Instance) else load(shop)
        usual = scaled_temperature(self.shop)
        temperature = usual if temperature is None else real_number("temperature", temperature)
        steps = whole_number("steps", steps, 1, MOST_STEPS)
        pace = steps_in(self.shop, 1)
        if pace < TOO_SLOW:
            raise ValueError(
                f"with {self.shop.variant}, walks on {self.shop.n_jobs} jobs are too slow for this "
                "lab: try a shop of up to 100 jobs, or call pf.msxf"
            )

        trials = DEFAULT_TRIALS // 5 if pace < SLOW else DEFAULT_TRIALS
        valley = sample_local_optima(self.shop, runs=min(SEARCHES, 10 + pace // 60), trials=trials)
        self.optima, self._cloud = valley.orders, Cloud(valley)
        labels = [(f"no. {index}: {cost:.10g}", index) for index, cost in enumerate(valley.costs)]
        # Opposite sides of the map leave room to see the walk, and the worse half room to improve.
        across = valley.map().points[:, 0]
        modest = np.where(valley.costs >= np.median(valley.costs), across, np.nan)
        self.parent = dropdown("Parent", labels, int(np.nanargmin(modest)))
        self.guide = dropdown("Guide", labels, int(np.nanargmax(modest)))
        self.seed = number_box("Seed", 0)
        self.new_pair = button("Random pair")
        hottest = max(10 * usual, temperature) or 1
        self.temperature = WideSlider("Temperature T", temperature, hottest / 100, hottest)
        self.steps = slider("Steps", steps, 1, max(steps, min(MOST_STEPS, pace // 3)))
        self.settings = (self.parent, self.guide, self.seed, self.temperature, self.steps)

        self._rng, self._is_quiet = np.random.default_rng(0), False
        self.new_pair.on_click(lambda _: self._draw_pair())
        for control in self.settings:
            control.observe(lambda _: self._ask_update(), "value")

    def _ask_update(self) -> None:
        if not self._is_quiet:
            self.submit(self._update)

    def _update(self) -> None:
        raise NotImplementedError

    @contextlib.contextmanager
    def _quietly(self) -> Iterator[None]:
        """Set controls without a walk for each."""
        self._is_quiet = True
        try:
            yield
        finally:
            self._is_quiet = False

    def _draw_pair(self) -> None:
        count = len(self.optima)
        with self._quietly():
            pair = self._rng.choice(count, 2, replace=count < 2).tolist()
            self.parent.value, self.guide.value = pair
        self._ask_update()

    def _scene(self) -> Scene:
        return Scene(self._cloud, self.parent.value, self.guide.value)

    def _walk(self, scene: Scene, operator: str, seed: int) -> Replay:
        parents = self.optima[scene.parent], self.optima[scene.guide]
        options: dict[str, Any] = {"temperature": self.temperature.value, "steps": self.steps.value}
        return Replay(self.shop, operator, *parents, seed=seed, **options)

    def _recorded_temperatures(self) -> list[float]:
        others = [self.temperature.max * share for share in (0, 1 / 30, 1 / 10, 1 / 5, 1 / 3, 1)]
        return among_round(self.temperature.value, others)


def verdict(scene: Scene, replay: Replay) -> str:
    """How the child compares with its parents."""
    parent, guide = scene.cloud.costs[[scene.parent, scene.guide]]
    child = replay.costs[replay.child_step]
    if replay.child_step == 0:
        return "the parent itself"
    if replay.distances[replay.child_step] == 0:
        return "the guide itself"
    if child < min(parent, guide):
        return "better than both parents"
    if child < parent:
        return "better than the parent"
    return "as good as the parent" if child == parent else "worse than the parent"
