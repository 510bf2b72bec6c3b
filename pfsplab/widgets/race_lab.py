"""Several methods on one shop, with the same time each."""

import html
from collections.abc import Iterator
from typing import Any

from pfsplab.plots.searches.race import race, track
from pfsplab.problem.instance import Instance
from pfsplab.search.custom.errors import SearchError
from pfsplab.search.methods import labelled, new_search
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search
from pfsplab.widgets.parts.controls import ShopMenu, button, number_box, readout, slider
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.plot import Plot

RUNNERS = ("msxf-ga", "iterated-greedy", "tabu", "beam", "restarts", "plain-ga", "solve")
NOTES = {"optimal": " (proved)", "error": " (failed)"}


class RaceLab(Lab):
    """The methods take turns on one core. `lab.results` maps each to its result so far, which
    gets its history when the race ends or is stopped.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes.
    methods
        Names of methods and your own functions, or labels for them, as for `run_experiment`. If
        one of yours fails, the others race on.
    """

    _has_run_button = True

    def __init__(self, shop: Instance | str = "ta051", methods: Any = RUNNERS) -> None:
        super().__init__()
        self._methods = labelled(methods)
        self.instance, self.seed = ShopMenu(shop), number_box("Seed", 0)
        self._new_searches(1)  # a mistake is better raised than found later
        self.seconds = slider("Seconds for each method", 1, 0.1, 10, 0.1)
        self.start, self.halt = button("Race", primary=True), button("Stop")
        self.status, self.plot = readout(), Plot()
        self.results: dict[str, Result] = {}
        self.arrange(
            row(self.start, self.halt, self.instance, self.seed, self.seconds),
            self.status,
            self.plot,
        )
        self.watch(self.start, job=self._race)
        self.watch(self.halt, job=self._report_stop)
        self.watch(self.instance, self.seed, self.seconds, job=self._line_up)
        self._line_up()

    def stop(self) -> None:
        self.submit(self._report_stop)

    def demonstrate(self) -> None:
        self.seconds.value = 0.5
        self.submit(self._race)

    def _line_up(self) -> None:
        self.results = {}
        total = len(self._methods) * self.seconds.value
        self.status.value = instruction(f"Press <b>Race</b>. It takes about {total:.1f} s in all.")
        self.plot.show(track(self.instance.shop, self.seconds.value))

    def _new_searches(self, limit: float) -> dict[str, Search[Any]]:
        same = {"shop": self.instance.shop, "seed": self.seed.value, "time_limit": limit}
        return {label: new_search(**settings | same) for label, settings in self._methods.items()}

    def _race(self) -> Iterator[None]:
        self._run_alone()
        limit = self.seconds.value
        self.status.value = "Starting. The very first race has to compile its methods."
        searches = self._new_searches(limit)

        def draw_so_far(state: str = "Racing") -> None:
            self.results = {label: s.result(history=False) for label, s in searches.items()}
            self._draw(limit, state)

        try:
            while running := [search for search in searches.values() if not search.finished]:
                # A student's code cannot be paused between two orders, so it keeps its turn.
                runner = min(running, key=lambda search: (not search.awaits_code, search.seconds))
                try:
                    runner.next_snapshot()
                except SearchError as error:
                    self.show_error(error)
                if runner.awaits_code:  # drawing now would take its time from it
                    if self.frame_due(1):
                        self.status.value = f"Waiting for {html.escape(runner.method)} to yield."
                elif all(search.seconds for search in searches.values()):
                    self.draw_if_due(draw_so_far, 0.5)
                yield
            draw_so_far("Finished")  # before the histories, which take a while to build
        finally:
            for search in searches.values():
                search.halt()
            self.results = {label: search.result() for label, search in searches.items()}

    def _draw(self, limit: float, state: str) -> None:
        self._report(state)
        self.plot.show(race(self.results, seconds=limit))

    def _report_stop(self) -> None:
        if self.results:
            self._report("Stopped")
        else:
            self._line_up()

    def _report(self, state: str) -> None:
        places = [
            f"{html.escape(label)} <b>{result.cost if len(result.improvements) else '–'}</b>"
            + NOTES.get(result.stopped, "" if len(result.improvements) else " (no order)")
            for label, result in sorted(self.results.items(), key=lambda item: item[1].cost)
        ]
        self.status.value = f"{state}: " + " · ".join(places)
