"""Whole runs of MSXF-GA, live, for chapters 7, 11 and 12."""

import html
import math
import threading
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.landscape.distance_matrix import distance_table
from pfsplab.plots.searches.breeding import child_walk, distance_scale, pair_distances
from pfsplab.plots.searches.generations import diversity_line, live_time_line
from pfsplab.plots.searches.population import Census, Member, population_in_valley
from pfsplab.problem.checks import whole_number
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
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.layout import beside, row, set_shown, stack, tabs
from pfsplab.widgets.parts.player import PlayerLab
from pfsplab.widgets.parts.plot import Plot

RUN_LENGTH = 700  # generations, as in the paper; Run then adds as many again
CENSUS_GAP = 1.1  # most happens early, so each population kept is this much older than the last
SLOW_CHILD = 1.0  # seconds before the lab says that it is waiting for a child
TAB_HEIGHT = 330
CAPTION_HEIGHT = 42  # two lines
CHECKBOX_HEIGHT = 32
PACES = [
    ("slow, then faster", 0),
    *[(f"{pace} generations a second", pace) for pace in (5, 20, 60)],
    ("flat out", math.inf),
]
NOTES = {
    "crossover_rate": "The chance that the guide is used.",
    "population": "Newcomers are random orders, and the worst are the first to leave.",
    "steps": "The length of each walk.",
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
    generations
        How many to make at once, so that the lab opens on a run under way. Reset goes back to 0.
    """

    search: WatchedGa

    def __init__(
        self,
        shop: Instance | str = "ta051",
        *,
        seed: int = 0,
        operator: Operator | None = None,
        generations: int = 0,
    ) -> None:
        super().__init__()
        self._operator = checked_operator(operator)
        seed = checked_seed(seed)
        generations = whole_number("generations", generations, 0)
        self.instance = ShopMenu(shop)
        self.seed = number_box("Seed", seed, most=max(seed, 10**9))
        self.pace = dropdown("Speed", PACES)
        self.step = button("One generation")
        self.task = dropdown("Try", [("a task…", ""), *((title, title) for title in TASKS)])
        self.set_up = button("Set it up")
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
        self.time_line, self.walk, self.pairs = Plot(), Plot(), Plot()
        self.valley, self.diversity = Plot(0.6), Plot()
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
        self.watch(self.close_up, job=self._draw_tab, lane="tab")
        self.tabs.observe(lambda _: self._open_tab(), "selected_index")
        if generations:
            self._halt(lambda: self._play(generations, paced=False))

    @property
    def result(self) -> Result:
        with self._searching:
            return self.search.result()

    def demonstrate(self) -> None:
        self.pace.value = math.inf
        self.run.click()
        self.wait()
        for draw in self._painters.values():  # an exported page shows every tab
            draw()

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault`, in the room that the task, the sliders and the status give up."""
        super().show_error(fault)
        set_shown(self._above_tabs, not fault)

    def _lay_out(self) -> None:
        notes = [row(self.sliders[name], readout()) for name in NOTES]
        for setting, note in zip(notes, NOTES.values(), strict=True):
            setting.children[1].value = instruction(note)
        run_options = row(self.instance, self.seed, self.pace)
        self.tabs = tabs(
            {
                "Time line": self.time_line,
                "Valley": beside(self.valley, stack(self.close_up, self.diversity, share=0.4)),
                "Walk and pairs": beside(
                    stack(self.walk_caption, self.walk, share=0.5),
                    stack(self.chances, self.pairs, share=0.5),
                ),
                "Best schedule": self.chart,
                "Settings": stack(run_options, *notes, row(self.defaults)),
            }
        )
        self._painters = {
            "Time line": self._draw_time_line,
            "Valley": self._draw_valley,
            "Walk and pairs": self._draw_breeding,
            "Best schedule": self._draw_best,
        }
        for panel in self.tabs.children:  # or the page would jump at each change of tab
            panel.layout.min_height = f"{TAB_HEIGHT}px"
        for caption in self.walk_caption, self.chances:
            caption.layout.min_height = f"{CAPTION_HEIGHT - 4}px"  # less its margins
        # The tasks are about MSXF and MSMF, and their answers hold for the plain makespan.
        set_shown(self.task, self._operator is None and self.instance.shop.is_plain)
        sliders = row(self.sliders["temperature"], self.sliders["d_min"])
        self._above_tabs = stack(self.task_text, sliders, self.status)
        self.arrange(
            row(self.run, self.step, self.reset, self.task, self.set_up),
            self._above_tabs,
            self.tabs,
        )

    @property
    def _tab(self) -> str:
        return str(self.tabs.titles[self.tabs.selected_index])

    def _open_tab(self) -> None:
        if self.error:  # a new job would clear it
            self._draw_tab()
        else:
            self.submit(self._draw_tab, "tab")

    def _show_task(self) -> None:
        chosen = self.task.value
        self.task_text.value = instruction(TASKS[chosen].text) if chosen else ""
        for part in self.task_text, self.set_up:
            set_shown(part, bool(chosen))

    def _set_up_task(self) -> None:
        self.task.value = self.task.value or next(iter(TASKS))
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
            self._members: list[Member] = []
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
                self.status.value = f"{making}<br>Fewer steps (see Settings) are quicker."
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

    def _history(self) -> pd.DataFrame:
        with self._searching:
            return self.search.history

    def _draw(self, *, brief: bool = False) -> None:
        """The status and the tab on show. A `brief` frame has no hover text, which is slow."""
        self._hover = not brief
        self.status.value = describe_run(self.search.shop, self._history().iloc[-1])
        self._draw_tab()

    def _draw_tab(self) -> None:
        with self._drawing:
            if draw := self._painters.get(self._tab):
                draw()

    def _show_settings(self) -> None:
        if self._tab in ("Time line", "Walk and pairs"):  # no other depends on the sliders
            self._draw_tab()

    def _draw_time_line(self) -> None:
        costs = [cost for cost, _ in self._census().members]
        run = self._history(), self.search.shop.best_known, costs, self.search.parameters
        self.time_line.show(live_time_line(*run, height=TAB_HEIGHT, hover=self._hover))

    def _draw_valley(self) -> None:
        shop, censuses = self.search.shop, [*self._censuses, self._census()]
        close_up, height = self.close_up.value, TAB_HEIGHT - CHECKBOX_HEIGHT
        self.valley.show(population_in_valley(shop, censuses, TAB_HEIGHT, close_up=close_up))
        history, with_d_min = self._history(), self._operator is None
        self.diversity.show(
            diversity_line(history, with_d_min=with_d_min, height=height, hover=self._hover)
        )

    def _draw_best(self) -> None:
        _, order = self._census().members[0]
        self.chart.show(Schedule(self.search.shop, order), title="The best schedule")

    def _draw_breeding(self) -> None:
        if (members := self._census().members) != self._members:  # mostly nobody has got in
            orders = np.array([order for _, order in members])
            self._members, self._distances = members, distance_table(orders, orders, "precedence")
        shop, now, height = self.search.shop, self.search.parameters, TAB_HEIGHT - CAPTION_HEIGHT
        d_min = None if self._operator else now.d_min
        self.chances.value = describe_chances(self._distances, now)
        self.pairs.show(pair_distances(self._distances, d_min, shop.n_jobs, height))

        walk = self.search.walk or self._sample
        real_walk_is_coming = self._running and self._operator is None
        again = None if real_walk_is_coming else self.search.walk_again(walk)
        extremes = members[0][0], self._censuses[0].members[-1][0]
        self.walk_caption.value = describe_walk(walk, again, now.steps)
        self.walk.show(child_walk(shop, again or walk, again and walk, *extremes, height))


def _papers_settings(shop: Instance) -> dict[str, Any]:
    """Any shop has adjacent moves. One too large for its usual ones is refused in a job, where
    the lab shows the error."""
    return GaParameters(neighbourhood="adjacent").checked(shop)
