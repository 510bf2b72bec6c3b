"""A temperature slider, and what it does to one move, one walk and twenty walks."""

import math
from collections.abc import Iterator

import pandas as pd

from pfsplab.plots.searches.temperature import (
    RULE_NAMES,
    acceptance_curves,
    by_temperature,
    trajectories,
)
from pfsplab.problem.instance import Instance
from pfsplab.search.neighbourhood_search import LocalSearch
from pfsplab.search.result import Result
from pfsplab.search.temperature import scaled_temperature
from pfsplab.widgets.parts.controls import ShopMenu, dropdown, number_box, readout, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.plot import Plot

SEEDS = 20
HOTTEST = 50  # on Taillard's times


class TemperatureLab(Lab):
    """Local search by four rules. `lab.result` is the walk on show, `lab.runs` all those tried.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on.
    """

    def __init__(self, shop: Instance | str = "ta011") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, ("ta001", "ta011", "ta021", "ta051"))
        self.rule = dropdown("Rule", [(name, rule) for rule, name in RULE_NAMES.items()])
        self.seed = number_box("Seed", 0)
        self.temperature = slider("Temperature T", 1, 0, HOTTEST, 0.5)
        self.steps = slider("Steps", 500, 50, 3000, 50)
        self.status, self.summary = readout(), readout()
        self.curve, self.walk, self.seeds = Plot(0.34), Plot(0.66), Plot()
        self.arrange(
            row(self.instance, self.rule, self.seed),
            row(self.temperature, self.steps),
            self.status,
            beside(self.curve, self.walk),
            self.summary,
            self.seeds,
        )
        self._tried: dict[tuple[str, float], list[float]] = {}
        self._tried_on: tuple[str, int] | None = None
        self._size_slider()
        self.instance.observe(lambda _: self._size_slider(), "value")
        controls = self.instance, self.rule, self.seed, self.temperature, self.steps
        self.watch(*controls, job=self._search)
        self.submit(self._search)

    @property
    def runs(self) -> pd.DataFrame:
        """A row for each run with this instance and these steps: rule, temperature, makespan."""
        rows = [(*setting, span) for setting, spans in list(self._tried.items()) for span in spans]
        return pd.DataFrame(rows, columns=["rule", "temperature", "makespan"])

    def demonstrate(self) -> None:
        for share in 0, 0.2, 0.5, 1, 0.1:
            self.temperature.value = share * self.temperature.max
            self.wait()

    def _size_slider(self) -> None:
        hottest = scaled_temperature(self.instance.shop, HOTTEST) or HOTTEST
        if hottest != self.temperature.max:
            self.temperature.max, self.temperature.step = hottest, hottest / 100
            self.temperature.value = hottest / HOTTEST
            self.temperature.readout_format = f".{max(0, -math.floor(math.log10(hottest / 100)))}f"

    def _search(self) -> Iterator[None]:
        shop, rule, steps = self.instance.shop, self.rule.value, self.steps.value
        self.temperature.disabled = cold = rule in ("descent", "steepest")
        temperature = 0.0 if cold else self.temperature.value
        if self._tried_on != (self.instance.value, steps):
            self._tried, self._tried_on = {}, (self.instance.value, steps)

        search = LocalSearch(
            shop, rule=rule, temperature=temperature, steps=steps, seed=self.seed.value
        )
        for _ in search:
            yield
        self.result = search.result()
        self._draw_walk(self.result)

        for setting in ("descent", 0.0), (rule, temperature):
            if setting not in self._tried:
                self.summary.value = f"Running {SEEDS} seeds…"
                yield from self._run_seeds(shop, steps, *setting)
        spans = self._tried[rule, temperature]
        title = f"{SEEDS} walks for each setting that you have tried, and their means"
        best_known, hottest = shop.best_known, self.temperature.max
        self.seeds.show(
            by_temperature(self.runs, best_known=best_known, hottest=hottest, title=title)
        )
        self.summary.value = (
            f"Seeds 0–{SEEDS - 1}, {RULE_NAMES[rule]}{'' if cold else f' at T = {temperature:g}'}: "
            f"mean <b>{sum(spans) / SEEDS:.1f}</b>, from {min(spans)} to {max(spans)}."
        )

    def _run_seeds(
        self, shop: Instance, steps: int, rule: str, temperature: float
    ) -> Iterator[None]:
        spans = []
        for seed in range(SEEDS):
            search = LocalSearch(shop, rule=rule, temperature=temperature, steps=steps, seed=seed)
            while not (snapshot := search.next_snapshot()).finished:
                yield
            spans.append(snapshot.makespan)
            yield
        self._tried[rule, temperature] = spans

    def _draw_walk(self, result: Result) -> None:
        rule, start = result.parameters["rule"], result.parameters["temperature"]
        curves = {
            "metropolis": {f"T = {start:g}": start},
            "annealing": {"at the start": start, "halfway": start / 2, "at the end": 0},
        }.get(rule, {"only Δ < 0": 0})
        self.curve.show(acceptance_curves(curves, widest=1.2 * self.temperature.max))
        self.walk.show(trajectories([result], title=f"One walk, seed {result.seed}"))
        history = result.history
        text = (
            f"This walk: best <b>{result.makespan}</b> in {result.iterations:,} steps "
            f"({(history.makespan.diff() > 0).sum():,} uphill), "
            f"which stand for {_count(history.trials.iloc[-1])} trials."
        )
        stuck = result.stopped == "no acceptable neighbour"
        self.status.value = text + " Then it was <b>stuck</b>." * stuck


def _count(trials: int) -> str:
    return f"{trials:,}" if trials < 10**9 else "over a billion"
