"""The explorer of chapter 5: local optima, drawn as they are found."""

import html
import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from pfsplab.landscape.distance_matrix import DISTANCES
from pfsplab.landscape.null_model import PLAIN_KINDS
from pfsplab.landscape.optima import LocalOptima, with_variant
from pfsplab.landscape.own_distance import labelled_distances, tabulate, thinned
from pfsplab.landscape.sampling import RUNS, Sampler
from pfsplab.problem.checks import whole_number
from pfsplab.problem.generators import STRUCTURES, random_shop
from pfsplab.problem.instance import Instance
from pfsplab.search.neighbourhood_search import DEFAULT_TRIALS
from pfsplab.search.replay import steps_in
from pfsplab.search.temperature import LANDSCAPE_TEMPERATURE, scaled_temperature
from pfsplab.widgets.optima_lab import OptimaLab
from pfsplab.widgets.parts.controls import (
    ShopMenu,
    WideSlider,
    checkbox,
    dropdown,
    number_box,
    readout,
    slider,
)
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.recording import Plan, among_round

SHOPS = ("printshop", *(f"ta{number:03}" for number in (1, *range(11, 32), 41, 51, 81)))
MOST_RUNS = 5000
RECORDED_RUNS = 1000
RECORDED_TEMPERATURES = (0, 1, 2, 5, 10, 20, 50)


class ValleyLab(OptimaLab):
    """Sample local optima and look into them.

    `lab.valley` is the sample on show, `lab.schedule` the optimum whose Gantt chart is shown, and
    `lab.selected` the orders that have been selected.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes.
    runs
        How many local searches to open with. The default is 2,500, or fewer where another goal or
        rule makes them slow.
    distance
        Your own function of two orders, a list of them, or a dict of labels for them. They join
        the menu, and the lab opens on the first. Such a distance is shown for 200 of the optima.
    """

    def __init__(
        self, shop: Instance | str = "ta011", *, runs: int | None = None, distance: Any = ()
    ) -> None:
        super().__init__()
        offered = labelled_distances(distance)
        self.instance = ShopMenu(shop, SHOPS)
        generated = [(f"random, {structure}", structure) for structure in STRUCTURES]
        self.times = dropdown("Times", [("the instance's own", ""), *generated])
        shop = self.instance.shop  # the menu's others have the same goal and rules
        self._kinds = (*("representative", "block") * shop.is_plain, *PLAIN_KINDS)
        self.neighbourhood = dropdown("Neighbourhood", self._kinds)
        self.scrambled = checkbox(f"Scramble the {shop.cost_column}s")
        self.seed = number_box("Seed", 0)
        self.temperature = WideSlider("Temperature T", LANDSCAPE_TEMPERATURE, 0.5, 50)
        self.trials = slider("Trials in each run", DEFAULT_TRIALS, 0, 20_000, 50)
        runs = _usual_runs(shop) if runs is None else runs
        self.runs = slider("Runs", whole_number("runs", runs, 1, MOST_RUNS), 1, MOST_RUNS)
        self.distance = dropdown(
            "Distance",
            (dict(zip(DISTANCES, DISTANCES, strict=True)) | offered).items(),
            next(iter(offered.values()), None),
        )
        self.status = readout()
        for control in self.trials, self.runs:
            control.layout = {"width": "auto"}
        problem = self.instance, self.times, self.seed
        search = self.neighbourhood, self.trials, self.runs
        self.arrange(
            row(self.temperature, self.scrambled, self.more),
            self._panels(*problem, *search, self.distance),
            self.status,
        )

        self._sampled: tuple[LocalOptima, Sampler] | None = None
        self._unscrambled_kind = self.neighbourhood.value
        self.scrambled.observe(lambda _: self._offer_neighbourhoods(), "value")
        self.instance.observe(lambda _: self._limit_runs(), "value")
        self.watch(self.distance, job=self._show_sample, lane="distance")
        self.watch(self.temperature, self.scrambled, *problem, *search, job=self._sample)
        self.submit(self._sample)

    def _limit_runs(self) -> None:
        if (usual := _usual_runs(self.instance.shop)) < RUNS:
            self.runs.value = min(self.runs.value, usual)

    def _offer_neighbourhoods(self) -> None:
        """Scrambled costs have no critical blocks or best shifts."""
        kind = self.neighbourhood.value
        if self.scrambled.value:
            self._unscrambled_kind, self.neighbourhood.options = kind, PLAIN_KINDS
            self.neighbourhood.value = kind if kind in PLAIN_KINDS else PLAIN_KINDS[0]
        else:
            self.neighbourhood.options = self._kinds
            self.neighbourhood.value = self._unscrambled_kind

    def _new_sampler(self) -> Sampler:
        shop, seed, kind = self.instance.shop, self.seed.value, self.neighbourhood.value
        if structure := self.times.value:
            shop = _with_random_times(shop, structure, seed)
        scrambled = self.scrambled.value
        return Sampler(
            shop,
            runs=self.runs.value,
            trials=self.trials.value,
            temperature=scaled_temperature(shop, self.temperature.value),
            neighbourhood=None if scrambled and kind not in PLAIN_KINDS else kind,
            scrambled=scrambled,
            seed=seed,
        )

    def _sample(self) -> Iterator[None]:
        self.status.value = "<b>Sampling…</b>"
        sampler, next_frame, fresh = self._new_sampler(), 0.0, True
        for done in sampler:
            yield
            began = time.perf_counter()
            if done == sampler.runs or (done and began >= next_frame):
                with self._drawing:
                    if fresh:
                        self._forget_sample()
                        fresh = False
                    self._sampled = sampler.result(), sampler
                if callable(self.distance.value):  # slow, so it must not hold up the sampling
                    self.submit(self._show_sample, "distance")
                else:
                    yield from self._show_sample()
                # Leave most of the time to the sampling, however slow a frame is.
                next_frame = began + max(0.2, 4 * (time.perf_counter() - began))

    def _show_sample(self) -> Iterator[None]:
        """Draw the latest sample under the chosen distance."""
        sampled, chosen = self._sampled, self.distance.value
        if sampled is None:
            return
        (valley, sampler), metric = sampled, chosen
        finished, text = valley.runs == sampler.runs, self._describe(*sampled)
        if callable(chosen):
            self.status.value = text
            if not finished:
                return
            valley = thinned(valley)
            metric = yield from tabulate(chosen, valley, self._report_measuring)
            if len(valley) < len(sampled[0]):
                text += f" Your distance is shown for {len(valley)} optima, spread evenly by rank."
        with self._drawing:
            if sampled is self._sampled and chosen is self.distance.value:
                self._show(valley, metric, self._name_cloud(sampler), finished=finished)
                self.status.value = text

    def _name_cloud(self, sampler: Sampler) -> str:
        """Its temperature, and whatever else about its search is not as the lab opened."""
        words = [f"T = {sampler.temperature:.4g}"]
        if sampler.scrambled:
            words.insert(0, "scrambled")
        elif sampler.neighbourhood != self._kinds[0]:
            words.append(sampler.neighbourhood)
        if sampler.trials != DEFAULT_TRIALS:
            words.append(f"{sampler.trials:,} trials")
        return ", ".join(words)

    def _plan_recording(self) -> Plan:
        self.scatter.selectable = False  # only the tabs would show a selection
        runs = min(self.runs.value, RECORDED_RUNS)
        values: dict[Any, list[Any]] = {
            self.temperature: among_round(self.temperature.value, RECORDED_TEMPERATURES),
            self.scrambled: [False, True],
            self.runs: [runs],
        }
        note = (
            f"This page shows recorded samples, of {runs:,} runs each. The slider, the tick box "
            "and a click on a dot all work. The tabs behind More are only in JupyterLab."
        )
        return Plan(values, note, first_frame=runs // 3)

    def _report_measuring(self, share: float) -> None:
        if self.frame_due():
            self.trend.value = f"<b>Measuring your distance: {share:.0%}</b>"

    def _describe(self, valley: LocalOptima, sampler: Sampler) -> str:
        runs = f"{valley.runs:,}"
        if valley.runs < sampler.runs:
            runs = f"<b>{runs} of {sampler.runs:,} so far…</b>"
        text = f"{html.escape(with_variant(valley.shop))} · runs: {runs}"
        text += f" · distinct orders: <b>{len(valley):,}</b>"
        if sampler.temperature != self.temperature.value:
            objective = valley.shop.objective
            reason = "these times" if objective == "makespan" else f"this {objective}"
            text += f" · T scaled to {float(f'{sampler.temperature:.3g}'):.10g} for {reason}"
        return f"{text}. {valley.best_note}"


def _usual_runs(shop: Instance) -> int:
    """Those that half a minute allows, at a thousand steps each."""
    return min(RUNS, 10 + steps_in(shop, 30) // 1000)


def _with_random_times(shop: Instance, structure: str, seed: int) -> Instance:
    """The same goal and rules. Dates and setups are stretched with the mean time, so that
    they stay as tight."""
    fresh = random_shop(shop.n_jobs, shop.n_machines, structure=structure, seed=seed)
    if shop.is_plain:
        return fresh
    stretch = fresh.times.mean() / (shop.times.mean() or fresh.times.mean())
    timed = {name: getattr(shop, name) for name in ("due_dates", "release_dates", "setups")}
    timed = {name: np.round(stretch * old) for name, old in timed.items() if old is not None}
    return fresh.replace(
        objective=shop.objective, waiting=shop.waiting, weights=shop.weights, **timed
    )
