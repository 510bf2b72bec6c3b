"""A temperature slider, and what it does to one move, one walk and twenty walks."""

import time
from collections.abc import Iterator

import pandas as pd

from pfsplab.plots.searches.temperature import (
    RULE_NAMES,
    acceptance_curves,
    one_walk,
    tried_temperatures,
)
from pfsplab.problem.instance import Instance
from pfsplab.search.neighbourhood_search import LocalSearch
from pfsplab.search.result import Result
from pfsplab.search.temperature import scaled_temperature
from pfsplab.widgets.parts.controls import (
    ShopMenu,
    WideSlider,
    dropdown,
    number_box,
    readout,
    slider,
)
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, more_button, row
from pfsplab.widgets.parts.plot import Plot

SEEDS = 20
COOLEST, HOTTEST = 0.5, 50  # on Taillard's times
Tried = dict[tuple[str, float], list[float]]  # the costs of a rule at a temperature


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
        self.temperature = WideSlider("Temperature T", 1, COOLEST, HOTTEST)
        self.steps = slider("Steps", 500, 50, 3000, 50)
        self.status, self.summary = readout(), readout()
        self.curve, self.walk, self.seeds = Plot(0.34), Plot(0.66), Plot()
        extras = row(self.instance, self.steps)
        self.more = more_button(extras)
        self.arrange(
            row(self.temperature, self.rule, self.seed, self.more),
            extras,
            self.status,
            beside(self.curve, self.walk),
            self.summary,
            self.seeds,
        )
        self._kept: dict[tuple[str, int], Tried] = {}  # by the menu's value and the steps
        self._degree = 1.0  # what T = 1 on Taillard's times is on this shop
        self._size_slider()
        self.instance.observe(lambda _: self._size_slider(), "value")
        controls = self.instance, self.rule, self.seed, self.temperature, self.steps
        self.watch(*controls, job=self._search)
        self.submit(self._search)

    @property
    def runs(self) -> pd.DataFrame:
        """A row for each run with this instance and these steps: rule, temperature, makespan.

        For another objective, the last column is called cost.
        """
        tried = self._kept.get((self.instance.value, self.steps.value), {})
        return _as_runs(self.instance.shop, tried)

    def demonstrate(self) -> None:
        for share in 0, 0.2, 0.5, 1, 0.1:
            self.temperature.value = share * self.temperature.max
            self.wait()

    def _size_slider(self) -> None:
        degree = float(f"{scaled_temperature(self.instance.shop, 1) or 1:.2g}")
        if degree != self._degree:
            self._degree = degree
            self.temperature.rescale(degree, COOLEST * degree, float(f"{HOTTEST * degree:.3g}"))

    def _search(self) -> Iterator[None]:
        shop, rule, steps = self.instance.shop, self.rule.value, self.steps.value
        tried = self._kept.setdefault((self.instance.value, steps), {})
        self.temperature.disabled = cold = rule in ("descent", "steepest")
        temperature = 0.0 if cold else self.temperature.value

        search = LocalSearch(
            shop, rule=rule, temperature=temperature, steps=steps, seed=self.seed.value
        )
        for _ in search:
            yield
        self.result = search.result()
        for setting in ("descent", 0.0), (rule, temperature):
            tried.setdefault(setting, [])
        self._draw_walk(self.result)

        for setting in ("descent", 0.0), (rule, temperature):
            yield from self._run_seeds(shop, steps, setting, tried[setting])
        costs = tried[rule, temperature]
        summary = (
            f"Seeds 0–{SEEDS - 1}, {RULE_NAMES[rule]}{'' if cold else f' at T = {temperature:g}'}: "
            f"mean <b>{sum(costs) / SEEDS:.1f}</b>, from {min(costs)} to {max(costs)}."
        )
        self._draw_seeds(shop, steps, tried, summary)
        for setting, costs in tried.items():
            if len(costs) < SEEDS:  # the student moved on before its seeds were done
                yield from self._run_seeds(shop, steps, setting, costs)
                self._draw_seeds(shop, steps, tried, summary)

    def _run_seeds(
        self, shop: Instance, steps: int, setting: tuple[str, float], costs: list[float]
    ) -> Iterator[None]:
        """Add the costs that `costs` still lacks."""
        (rule, temperature), began = setting, time.perf_counter()
        for seed in range(len(costs), SEEDS):
            yield
            search = LocalSearch(shop, rule=rule, temperature=temperature, steps=steps, seed=seed)
            while not (snapshot := search.next_snapshot()).finished:
                yield
            costs.append(snapshot.cost)
            if time.perf_counter() - began > 0.15:  # sooner, it would only flicker
                self.summary.value = f"Running {SEEDS} seeds…"

    def _draw_seeds(self, shop: Instance, steps: int, tried: Tried, summary: str) -> None:
        self.summary.value = summary
        title = f"{SEEDS} walks of {steps:,} steps each"
        span = COOLEST * self._degree, self.temperature.max
        self.seeds.show(tried_temperatures(_as_runs(shop, tried), shop, span, title))

    def _draw_walk(self, result: Result) -> None:
        rule, start = result.parameters["rule"], result.parameters["temperature"]
        curves = {"start": start}
        if rule == "annealing":
            curves |= {"halfway": start / 2, "end": 0}
        shop, widest = result.shop, 1.2 * self.temperature.max
        self.curve.show(
            acceptance_curves(curves, rule=rule, widest=widest, objective=shop.objective)
        )
        self.walk.show(one_walk(result, steps=result.parameters["steps"]))
        history = result.history
        text = (
            f"This walk: best <b>{result.cost}</b> in {result.iterations:,} steps "
            f"({(history[shop.cost_column].diff() > 0).sum():,} uphill), "
            f"accepted out of {_count(history.trials.iloc[-1])} trials."
        )
        if result.stopped == "no acceptable neighbour":
            text += " Then it was <b>stuck</b>."
        self.status.value = text


def _as_runs(shop: Instance, tried: Tried) -> pd.DataFrame:
    done = [(setting, costs) for setting, costs in list(tried.items()) if len(costs) == SEEDS]
    rows = [(*setting, cost) for setting, costs in done for cost in costs]
    return pd.DataFrame(rows, columns=["rule", "temperature", shop.cost_column])


def _count(trials: int) -> str:
    return f"{trials:,}" if trials < 10**9 else "over a billion"
