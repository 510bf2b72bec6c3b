"""The live MSXF-GA of chapter 7."""

import html
import math
import threading
import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from pfsplab.landscape.distance_matrix import distance_table
from pfsplab.plots.searches.breeding import child_walk, distance_scale, pair_distances
from pfsplab.plots.searches.generations import time_line
from pfsplab.plots.searches.population import Census, population_in_valley
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.custom.errors import SearchError, name_of
from pfsplab.search.custom.operator import Operator, checked_operator
from pfsplab.search.genetic_local_search import GaParameters
from pfsplab.search.result import Result
from pfsplab.search.support.parameters import checked_seed
from pfsplab.search.watched_ga import WatchedGa
from pfsplab.widgets.ga_reports import describe_chances, describe_run, describe_walk
from pfsplab.widgets.ga_tasks import TASKS
from pfsplab.widgets.parts.controls import (
    ShopMenu,
    WideSlider,
    button,
    checkbox,
    dropdown,
    number_box,
    readout,
    slider,
)
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.layout import beside, row, set_shown, stack, tabs
from pfsplab.widgets.parts.player import PlayerLab
from pfsplab.widgets.parts.plot import Plot

RUN_LENGTH = 700  # generations, as in the paper; Run then adds as many again
CENSUS_GAP = 1.1  # most happens early, so each population kept is this much older than the last
SLOW_CHILD = 1.0  # seconds before the lab says that it is waiting for a child
TAB_HEIGHT = 245
PACES = [
    ("slow, then faster", 0),
    *[(f"{pace} a second", pace) for pace in (5, 20, 60)],
    ("flat out", math.inf),
]
NOTES = {
    "crossover_rate": "The chance that the guide is used. See <b>Next child</b>, above.",
    "population": "Newcomers are random orders, and the worst are the first to leave.",
    "steps": "The length of each walk. See the chart above.",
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

    search: WatchedGa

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
        self.task, self.set_up = dropdown("Try", TASKS.keys()), button("Set it up")
        self.sliders = {
            "temperature": WideSlider("Temperature T", 3, 1, 100),
            "d_min": WideSlider("Mutation threshold d_min", 25, 1, 100),
            "crossover_rate": slider("Crossover rate P_x", 0.5, 0, 1, 0.05),
            "population": slider("Population size", 15, 2, 60),
            "steps": slider("Steps per child", 1000, 10, 3000, 10),
        }
        self.sliders["d_min"].disabled = operator is not None  # it only chooses MSXF or MSMF
        self.defaults, self.close_up = button("The paper's settings"), checkbox("Valley close-up")
        self.status, self.task_text = readout(), readout()
        self.walk_caption, self.chances = readout(), readout()
        self.walk, self.pairs, self.time_line, self.valley = Plot(), Plot(), Plot(), Plot(0.8)
        self.chart = Gantt(height=TAB_HEIGHT)
        self._lay_out()

        self._searching = threading.Lock()  # `result` is read from the notebook's thread
        self._drawing = threading.RLock()  # the sliders and the tabs draw from other threads
        self._size_sliders()
        self._show_task()
        self._restart()
        self._draw()
        self.step.on_click(lambda _: self._halt(self._one_generation))
        self.defaults.on_click(lambda _: self._set_sliders({}))
        self.set_up.on_click(lambda _: self._set_up_task())
        self.task.observe(lambda _: self._show_task(), "value")
        self.instance.observe(lambda _: self._size_sliders(), "value")
        for control in self.instance, self.seed:
            control.observe(lambda _: self._ask_restart(), "value")
        for control in self.sliders.values():
            control.observe(lambda _: self.search.update(**self._settings()), "value")
        self.watch(*self.sliders.values(), job=self._show_settings, lane="sliders")
        self.watch(self.close_up, job=self._draw_valley, lane="valley")
        self.tabs.observe(lambda _: self._open_tab(), "selected_index")

    @property
    def result(self) -> Result:
        with self._searching:
            return self.search.result()

    def demonstrate(self) -> None:
        self.pace.value = math.inf
        self.run.click()

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault`, in the room that the two small charts give up."""
        super().show_error(fault)
        set_shown(self._small_charts, not fault)

    def _lay_out(self) -> None:
        settings = [row(self.sliders[name], readout()) for name in NOTES]
        for setting, note in zip(settings, NOTES.values(), strict=True):
            setting.children[1].value = note
        more = stack(*settings, row(self.defaults))
        more.layout.height = f"{TAB_HEIGHT}px"
        valley = beside(self.valley, stack(self.close_up, share=0.2))
        panels = {"Time line": self.time_line, "Valley": valley, "Best schedule": self.chart}
        self.tabs = tabs(panels | {"More settings": more})
        self._small_charts = beside(
            stack(self.walk_caption, self.walk, share=0.52),
            stack(self.chances, self.pairs, share=0.48),
        )
        self.task_text.layout.flex = "1 1 0"
        tasks = row(self.task, self.set_up, self.task_text)
        # They are about MSXF and MSMF, and their answers hold for the plain makespan.
        set_shown(tasks, self._operator is None and self.instance.shop.is_plain)
        self.arrange(
            row(self.run, self.step, self.reset, self.instance, self.seed, self.pace),
            tasks,
            row(self.sliders["temperature"], self.sliders["d_min"]),
            self._small_charts,
            self.status,
            self.tabs,
        )

    @property
    def _valley_in_view(self) -> bool:
        return bool(self.tabs.titles[self.tabs.selected_index] == "Valley")

    def _open_tab(self) -> None:
        if self._valley_in_view and not self.error:  # a new job would clear the error
            self.submit(self._draw_valley, "valley")

    def _show_task(self) -> None:
        self.task_text.value = f"<div style='padding-left: 8px'>{TASKS[self.task.value].text}</div>"

    def _set_up_task(self) -> None:
        task = TASKS[self.task.value]
        listed = task.shop in dict(self.instance.options).values()
        self.instance.value = task.shop if listed else ""  # the shop that the lab opened on
        self.seed.value, self.pace.value = 0, 0
        self._set_sliders(dict(task.changes))
        self.tabs.selected_index = self.tabs.titles.index(task.tab)
        self._restart_due = True
        self._halt(lambda: self._play(task.generation, paced=False))

    def _settings(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.sliders.items()}

    def _set_sliders(self, changes: dict[str, float]) -> None:
        """Go back to the paper's settings, but for these `changes`."""
        values = _papers_settings(self.instance.shop) | changes
        for name, control in self.sliders.items():
            control.value = values[name]

    def _size_sliders(self) -> None:
        """Temperature and d_min mean different things on different shops: go back to defaults."""
        shop = self.instance.shop
        default = _papers_settings(shop)
        warmth = default["temperature"] or 1
        hottest = float(f"{warmth * 100 / 3:.1g}")
        self.sliders["temperature"].rescale(default["temperature"], warmth / 6, hottest)
        self.sliders["d_min"].rescale(default["d_min"], *distance_scale(shop.n_jobs))

    def _restart(self) -> None:
        settings = self._settings() | {"generations": None, "operator": self._operator}
        try:
            search = WatchedGa(self.instance.shop, seed=self.seed.value, **settings)
        except ValueError:
            self._restart_due = True  # or Run would go on with the last shop
            raise
        while search.history.empty:
            search.next_snapshot()
        with self._drawing:
            self.search, self._sample = search, search.sample_walk()
            self._censuses = [self._census()]
            self._members: list[Any] = []
            self._count_members()
        search.update(**self._settings())  # one may have moved meanwhile

    def _generation(self) -> Iterator[None]:
        before, began = self.search.iteration, self.search.seconds
        while self.search.iteration == before:
            yield
            if self.search.finished:
                raise ValueError("The operator has failed, so this run cannot go on. Press Reset.")
            try:
                with self._searching:
                    self.search.next_snapshot()
            except SearchError:
                self._draw()  # the best schedule so far stays in view beside the error
                raise
            if self.search.awaits_code and self.search.seconds - began > SLOW_CHILD:
                waiting = f"Waiting for {html.escape(name_of(self._operator))} to return a child."
                self.status.value = f"{waiting}<br>Reset stops it."
            elif self.search.seconds - began > SLOW_CHILD and self.search.iteration == before:
                making = f"Making child {before + 1}: {self.search.seconds - began:.0f} s so far."
                self.status.value = f"{making}<br>Fewer steps (see More settings) are quicker."
        if self.search.iteration >= CENSUS_GAP * self._censuses[-1].generation:
            self._censuses.append(self._census())

    def _census(self) -> Census:
        with self._searching:
            generation, members = self.search.iteration, self.search.members
        orders = map(tuple, members.order)
        return Census(
            generation, list(zip(members[self.search.shop.cost_column], orders, strict=True))
        )

    def _one_generation(self) -> Iterator[None]:
        yield from self._generation()
        self._draw(brief=True)

    def _run(self) -> Iterator[None]:
        yield from self._play((self.search.iteration // RUN_LENGTH + 1) * RUN_LENGTH, paced=True)

    def _play(self, goal: int, *, paced: bool) -> Iterator[None]:
        due = time.perf_counter()
        while self.search.iteration < goal:
            yield from self._generation()
            self.draw_if_due(lambda: self._draw(brief=True), 0.19)
            if paced:
                pace = self.pace.value or min(max(4, self.search.iteration / 7), 20)
                due = yield from self._keep_pace(due, pace)
        self.run.description = "Run"
        self._draw()

    def _count_members(self) -> None:
        if (members := self._census().members) != self._members:  # mostly nobody has got in
            orders = np.array([order for _, order in members])
            self._members, self._distances = members, distance_table(orders, orders, "precedence")

    def _draw(self, *, brief: bool = False) -> None:
        """A `brief` frame has no hover text, and leaves the valley for when its tab is opened."""
        shop, history = self.search.shop, self.search.history
        self.status.value = describe_run(shop, history.iloc[-1])
        look: dict[str, Any] = {"height": TAB_HEIGHT, "hover": not brief}
        self.time_line.show(time_line(history, shop.best_known, **look))
        with self._drawing:
            self._count_members()
            self._draw_walk(preview=not self._running or self._operator is not None)
            self._draw_pairs()
        self.chart.show(Schedule(shop, self._members[0][1]), title="The best schedule")
        if not brief or self._valley_in_view:
            self._draw_valley()

    def _show_settings(self) -> None:
        with self._drawing:
            self._draw_pairs()
            if not self._running or self._operator:  # otherwise a real walk is about to come
                self._draw_walk(preview=True)

    def _draw_walk(self, *, preview: bool) -> None:
        walk = self.search.walk or self._sample
        again = self.search.walk_again(walk) if preview else None
        extremes = self._members[0][0], self._censuses[0].members[-1][0]
        self.walk_caption.value = describe_walk(walk, again, self.search.parameters.steps)
        self.walk.show(child_walk(self.search.shop, again or walk, again and walk, *extremes))

    def _draw_pairs(self) -> None:
        now = self.search.parameters
        d_min = None if self._operator else now.d_min
        self.chances.value = describe_chances(self._distances, now)
        self.pairs.show(pair_distances(self._distances, d_min, self.search.shop.n_jobs))

    def _draw_valley(self) -> None:
        with self._drawing:
            shop, censuses = self.search.shop, [*self._censuses, self._census()]
            close_up = self.close_up.value
            self.valley.show(population_in_valley(shop, censuses, TAB_HEIGHT, close_up=close_up))


def _papers_settings(shop: Instance) -> dict[str, Any]:
    """Any shop has adjacent moves. One too large for its usual ones is refused in a job, where
    the lab shows the error."""
    return GaParameters(neighbourhood="adjacent").checked(shop)
