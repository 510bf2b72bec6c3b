"""Any one search at work, a student's own above all."""

import html
import math
import time
from collections.abc import Iterator
from typing import Any

import pandas as pd

from pfsplab.plots.searches.costs import cost_by_iteration
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.custom.function_search import FunctionSearch
from pfsplab.search.methods import labelled, new_search
from pfsplab.search.support.parameters import checked_seed
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, number_box, readout
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.player import PlayerLab
from pfsplab.widgets.parts.plot import Plot

WAITING = "Waiting for an order. Is there a <code>yield</code> inside the loop? Reset stops it."
PACES = [("3 a second", 3), ("30 a second", 30), ("flat out", math.inf)]
HEIGHT = 324  # it leaves room for an error in a student's function
LONGEST_RUN = 60.0  # seconds of searching for one press of Run, so that it never spins unnoticed
PLANNED_SECONDS = 1.0  # the limit for a function that asks to be told one
SLOW_ORDER = 1.0  # seconds without an order before the lab says that it is waiting


class SearchLab(PlayerLab):
    """Run a search, pause it, or take one order at a time, and see its costs and its Gantt chart.

    `lab.result` is the best schedule so far with its history, and `lab.search` the search itself.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes.
    methods
        Your function `f(shop, rng)`, or several as for `run_experiment`, which become a menu. A
        built-in method has no pace, and shows only its best schedule. A function that takes a
        `time_limit` gets one second, unless its settings give another.
    seed
        The seed to open with.
    """

    def __init__(self, shop: Instance | str, methods: Any, *, seed: int = 0) -> None:
        super().__init__()
        if callable(shop):
            raise ValueError("a lab takes the shop first: SearchLab(shop, my_search)")
        self._methods, seed = labelled(methods), checked_seed(seed)
        self.instance = ShopMenu(shop)
        for settings in self._methods.values():  # a mistake is better raised than found later
            new_search(shop=self.instance.shop, **settings)
        self.method = dropdown("Search", list(self._methods))
        self.seed = number_box("Seed", seed, most=max(seed, 10**9))
        self.pace = dropdown("Orders", PACES, 30)
        self.shown = dropdown("Gantt chart of the", ["current order", "best order"])
        self.next = button("Next order")
        self.status, self.costs, self.chart = readout(), Plot(0.42), Gantt(0.58, height=HEIGHT)
        self.arrange(
            row(self.run, self.next, self.reset, self.pace, self.shown),
            row(self.method, self.instance, self.seed),
            self.status,
            beside(self.costs, self.chart),
        )
        self._earlier: dict[str, pd.DataFrame] = {}
        self._begin()
        self._draw()
        self.next.on_click(lambda _: self._halt(lambda: self._orders(1)))
        for control in self.method, self.instance, self.seed:
            control.observe(lambda _: self._ask_restart(), "value")
        self.shown.observe(lambda _: self._start(self._run), "value")

    def demonstrate(self) -> None:
        self._start(lambda: self._orders(60))

    def _restart(self) -> None:
        if self._started_on != self.instance.value:
            self._earlier = {}
        elif self.search.iteration:
            self._earlier = {f"last run: {self._label}": self.search.history}
        self._begin()

    def _begin(self) -> None:
        self._asked_at = 0.0
        self._label, self._started_on = self.method.value, self.instance.value
        settings = self._methods[self._label]
        self.search = new_search(shop=self.instance.shop, seed=self.seed.value, **settings)
        if getattr(self.search.parameters, "time_limit", 0) is None:  # it plans around one
            settings = settings | {"time_limit": PLANNED_SECONDS}
            self.search = new_search(shop=self.instance.shop, seed=self.seed.value, **settings)
        self.pace.disabled = self.shown.disabled = not isinstance(self.search, FunctionSearch)

    def _run(self) -> Iterator[None]:
        """Search while the button says Pause, and draw."""
        until = self.search.seconds + LONGEST_RUN
        due = time.perf_counter()
        while self._running and not self.search.finished and self.search.seconds < until:
            pace = math.inf if self.pace.disabled else self.pace.value
            yield from self._advance(None if pace == math.inf else 1, until)
            self.draw_if_due(self._draw)
            due = yield from self._keep_pace(due, pace)
        yield  # a click may have asked for something else meanwhile
        self.run.description = "Run"
        self._draw()

    def _orders(self, count: int) -> Iterator[None]:
        until = self.search.seconds + LONGEST_RUN
        for _ in range(count):
            yield from self._advance(1, until)
        self._draw()

    def _advance(self, most: int | None, until: float) -> Iterator[None]:
        """Search until at least one more iteration has been made."""
        search, before, self._asked_at = self.search, self.search.iteration, self.search.seconds
        if isinstance(search, FunctionSearch):
            search.most_per_snapshot = most
        while search.iteration == before and not search.finished and search.seconds < until:
            yield
            try:
                search.next_snapshot()
            except ValueError:
                self._draw()  # the best schedule so far stays in view beside the error
                raise
            if search.seconds - self._asked_at > SLOW_ORDER and self.frame_due(0.5):
                self._report(WAITING)

    def _draw(self) -> None:
        self.result = result = self.search.result()
        shop, latest = result.shop, getattr(self.search, "latest", None)
        self.costs.show(cost_by_iteration(shop, result.history, self._earlier, HEIGHT))
        which, schedule = "Best", result.schedule
        if not len(result.improvements):
            which = "The jobs as given"
        elif latest and self.shown.value == "current order":
            which, schedule = "Current", Schedule(shop, latest)
        self.chart.show(schedule, title=which)
        stuck = self.search.awaits_code and self.search.seconds - self._asked_at > SLOW_ORDER
        self._report(
            f"It has ended: {result.stopped}." if self.search.finished else WAITING * stuck
        )

    def _report(self, note: str) -> None:
        result, parts = self.result, [f"<b>{html.escape(self._label)}</b>"]
        if len(result.improvements):
            parts.append(f"iteration {result.iterations:,}")
            if (column := result.shop.cost_column) in result.history and len(result.history):
                parts.append(f"current <b>{result.history[column].iloc[-1]}</b>")
            gap = "" if result.gap is None else f" (gap {result.gap:.2f}%)"
            parts += [f"best <b>{result.cost}</b>{gap}", f"{result.seconds:.2f} s of searching"]
        elif not note:
            note = instruction("Press Run, or Next order.")
        self.status.value = " · ".join(parts + [note] * bool(note))
