"""The live MSXF-GA of chapter 7."""

import html
import math
import threading
import time
from collections.abc import Iterator
from typing import Any

import pandas as pd

from pfsplab.plots.schedules.gantt import gantt
from pfsplab.plots.searches.generations import time_line
from pfsplab.plots.searches.population import Census, population_in_valley
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.custom.errors import SearchError, name_of
from pfsplab.search.custom.operator import Operator, checked_operator
from pfsplab.search.genetic_local_search import GaParameters, MsxfGa
from pfsplab.search.result import Result
from pfsplab.search.support.parameters import checked_seed
from pfsplab.widgets.parts.controls import (
    ShopMenu,
    button,
    checkbox,
    dropdown,
    number_box,
    readout,
    slider,
)
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.player import PlayerLab
from pfsplab.widgets.parts.plot import Plot

RUN_LENGTH = 700  # generations, as in the paper; Run then adds as many again
CENSUS_GAP = 1.1  # most happens early, so each population kept is this much older than the last
OPERATIONS_A_SECOND = 2000  # of Gantt chart during a run; more, and clicks wait for the browser
SLOW_CHILD = 1.0  # seconds before the lab says that it is waiting for a student's operator
PACES = [
    ("slow, then faster", 0),
    *[(f"{pace} a second", pace) for pace in (5, 20, 60)],
    ("flat out", math.inf),
]
OUTCOMES = {
    "inserted": "got in",
    "too long": "was refused: no better than the worst member",
    "duplicate": "was refused: a member has the same makespan",
}


class GaLab(PlayerLab):
    """Run and pause MSXF-GA, and change its parameters while it runs.

    `lab.result` is the best schedule so far with its history, and `lab.search` the search itself.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes.
    seed
        The seed to open with.
    operator
        Your own crossover, as for `msxf_ga`.
    """

    search: MsxfGa

    def __init__(
        self, shop: Instance | str = "ta051", *, seed: int = 0, operator: Operator | None = None
    ) -> None:
        super().__init__()
        self._operator = checked_operator(operator)
        seed = checked_seed(seed)
        self.instance = ShopMenu(shop)
        self.seed = number_box("Seed", seed, most=max(seed, 10**9))
        self.pace = dropdown("Generations", PACES)
        self.step = button("One generation")
        self.sliders = {
            "temperature": slider("Temperature T", 3, 0, 30, 0.1),
            "d_min": slider("Mutation threshold d_min", 25, 0, 500, 0.5),
            "crossover_rate": slider("Crossover rate P_x", 0.5, 0, 1, 0.05),
            "population": slider("Population size", 15, 2, 60),
            "steps": slider("Steps per child", 1000, 10, 3000, 10),
        }
        self.sliders["d_min"].disabled = operator is not None  # it only chooses MSXF or MSMF
        self.defaults, self.close_up = button("The paper's settings"), checkbox("Valley close-up")
        self.status = readout()
        self.time_line, self.valley, self.chart = Plot(0.63), Plot(0.37), Plot()
        self.arrange(
            row(self.run, self.step, self.reset, self.instance, self.seed, self.pace),
            row(*self.sliders.values(), self.defaults, self.close_up),
            self.status,
            beside(self.time_line, self.valley),
            self.chart,
        )

        self._searching = threading.Lock()  # `result` is read from the notebook's thread
        self._drawing = threading.Lock()  # the close-up is drawn from a second thread
        self._sized_for: str | None = None
        self._rescaling = False
        self._restart()
        self._draw()
        self.step.on_click(lambda _: self._halt(self._one_generation))
        self.defaults.on_click(lambda _: self._restore_defaults())
        self.watch(self.close_up, job=self._draw_valley, lane="valley")
        for control in self.instance, self.seed:
            control.observe(lambda _: self._ask_restart(), "value")
        for control in self.sliders.values():
            control.observe(lambda _: self._apply_sliders(), "value")

    @property
    def result(self) -> Result:
        with self._searching:
            return self.search.result()

    def demonstrate(self) -> None:
        self.pace.value = math.inf
        self.run.click()

    def _settings(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.sliders.items()}

    def _apply_sliders(self) -> None:
        if not self._rescaling:
            self.search.update(**self._settings())

    def _restore_defaults(self) -> None:
        default = GaParameters().checked(self.search.shop)
        for name, control in self.sliders.items():
            control.value = default[name]

    def _restart(self) -> None:
        shop = self.instance.shop
        if self._sized_for != self.instance.value:
            self._size_sliders(shop)
        settings = self._settings() | {"generations": None, "operator": self._operator}
        search = MsxfGa(shop, seed=self.seed.value, **settings)
        while search.history.empty:
            search.next_snapshot()
        with self._drawing:
            self.search = search
            self._censuses = [self._census()]
        self._apply_sliders()  # one may have moved meanwhile
        self._charted: list[int] = []
        self._in_valley: list[list[int]] = []

    def _size_sliders(self, shop: Instance) -> None:
        """Temperature and d_min mean different things on different shops: go back to defaults."""
        default = GaParameters().checked(shop)
        warmth = default["temperature"] or 1
        pairs = math.comb(shop.n_jobs, 2)  # random orders differ on half of them
        ranges = {
            "temperature": (10 * warmth, 10 ** math.floor(math.log10(warmth / 10))),
            "d_min": (max(shop.n_jobs, pairs // 2), 0.5),
        }
        self._rescaling = True
        for name, (most, notch) in ranges.items():
            self.sliders[name].max, self.sliders[name].step = most, notch
            self.sliders[name].value = default[name]
        decimals = max(0, -round(math.log10(self.sliders["temperature"].step)))
        self.sliders["temperature"].readout_format = f".{decimals}f"
        self._rescaling = False
        self._sized_for = self.instance.value

    def _advance(self) -> None:
        with self._searching:
            self.search.next_snapshot()

    def _generation(self) -> Iterator[None]:
        before, began = self.search.iteration, self.search.seconds
        while self.search.iteration == before:
            yield
            if self.search.finished:
                raise ValueError("The operator has failed, so this run cannot go on. Press Reset.")
            try:
                self._advance()
            except SearchError:
                self._draw()  # the best schedule so far stays in view beside the error
                raise
            if self.search.awaits_code and self.search.seconds - began > SLOW_CHILD:
                waiting = f"Waiting for {html.escape(name_of(self._operator))} to return a child."
                self.status.value = f"{waiting}<br>Reset stops it."
        if self.search.iteration >= CENSUS_GAP * self._censuses[-1].generation:
            self._censuses.append(self._census())

    def _census(self) -> Census:
        with self._searching:
            generation, members = self.search.iteration, self.search.members
        orders = map(tuple, members.order)
        return Census(generation, list(zip(members.makespan, orders, strict=True)))

    def _one_generation(self) -> Iterator[None]:
        yield from self._generation()
        self._draw()

    def _run(self) -> Iterator[None]:
        goal = (self.search.iteration // RUN_LENGTH + 1) * RUN_LENGTH
        due = next_frame = time.perf_counter()
        while self.search.iteration < goal:
            yield from self._generation()
            if (began := time.perf_counter()) >= next_frame:
                self._draw(running=True)
                # On a large shop a frame is slow: leave most of the time to the search.
                next_frame = began + max(0.19, 4 * (time.perf_counter() - began))
            pace = self.pace.value or min(max(4, self.search.iteration / 7), 20)
            due = yield from self._keep_pace(due, pace)
        self.run.description = "Run"
        self._draw()

    def _draw(self, *, running: bool = False) -> None:
        shop, history, members = self.search.shop, self.search.history, self.search.members
        self.status.value = _describe(shop, history.iloc[-1])
        self.time_line.show(time_line(history, shop.best_known))
        if not running or self._in_valley != members.order.tolist():  # mostly nobody has got in
            self._in_valley = members.order.tolist()
            self._draw_valley()
        if running and not self.frame_due(shop.times.size / OPERATIONS_A_SECOND):
            return
        if self._charted != members.order[0]:
            self._charted = members.order[0]
            best = Schedule(shop, self._charted)
            self.chart.show(gantt(best, title=f"The best schedule: makespan {best.makespan}"))

    def _draw_valley(self) -> None:
        with self._drawing:
            shop, censuses = self.search.shop, [*self._censuses, self._census()]
            self.valley.show(population_in_valley(shop, censuses, close_up=self.close_up.value))


def _describe(shop: Instance, latest: pd.Series) -> str:
    text = f"<b>Generation {latest.generation}</b> · best <b>{latest.best}</b>"
    if shop.best_known:
        gap = 100 * (latest.best / shop.best_known - 1)
        relation = f"{abs(gap):.2f}% {'above' if gap > 0 else 'below'}" if gap else "equal to"
        text += f" ({relation} the best known, {shop.best_known})"
    text += f" · mean {latest['mean']:.6g} · diversity {latest.diversity:.0f}<br>"
    if latest.generation == 0:
        return text + "The population is random. Press Run, or One generation."
    parents = (
        ""
        if latest.operator == "local search"
        else f" (parents {latest.parent_distance:.0f} apart)"
    )
    child = f"a child of makespan {latest.child:.10g}"
    maker = html.escape(latest.operator) + parents
    return text + f"Latest: {maker} made {child}, which {OUTCOMES[latest.outcome]}."
