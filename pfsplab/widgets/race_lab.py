"""Every method on one shop, with the same time each."""

from collections.abc import Iterator
from typing import Any

from pfsplab.plots.searches.race import empty_track, race
from pfsplab.problem.instance import Instance
from pfsplab.search.methods import new_search
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search
from pfsplab.widgets.parts.controls import ShopMenu, button, number_box, readout, row, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.plot import Plot

RUNNERS = ("msxf-ga", "iterated-greedy", "tabu", "beam", "restarts", "plain-ga", "solve")


class RaceLab(Lab):
    """The methods take turns on one core. `lab.results` maps each to its result so far."""

    def __init__(self, shop: Instance | str = "ta051") -> None:
        super().__init__()
        self.instance, self.seed = ShopMenu(shop), number_box("Seed", 0)
        self.seconds = slider("Seconds for each method", 1, 0.1, 10, 0.1)
        self.start, self.halt = button("Race", primary=True), button("Stop")
        self.status, self.plot = readout(), Plot()
        self.results: dict[str, Result] = {}
        self.arrange(
            row(self.instance, self.seed, self.start, self.halt),
            row(self.seconds),
            self.status,
            self.plot,
        )
        self.watch(self.start, job=self._race)
        self.watch(self.halt, job=self._report_stop)
        self.watch(self.instance, self.seed, self.seconds, job=self._line_up)
        self._line_up()

    def demonstrate(self) -> None:
        self.seconds.value = 0.5
        self.submit(self._race)

    def _line_up(self) -> None:
        self.results = {}
        total = len(RUNNERS) * self.seconds.value
        self.status.value = f"Press <b>Race</b>. It takes about {total:.1f} s in all."
        self.plot.show(empty_track(self.instance.shop, self.seconds.value))

    def _race(self) -> Iterator[None]:
        shop, limit = self.instance.shop, self.seconds.value
        self.status.value = "Starting. The very first race has to compile its methods."
        searches = [
            new_search(method, shop, seed=self.seed.value, time_limit=limit) for method in RUNNERS
        ]
        while running := [s for s in searches if not s.finished and s.seconds < limit]:
            min(running, key=lambda search: search.seconds).step()
            if all(search.seconds for search in searches) and self.frame_due(0.3):
                self._draw(searches, limit, "Racing")
            yield
        self._draw(searches, limit, "Finished")

    def _draw(self, searches: list[Search[Any]], limit: float, state: str) -> None:
        unfinished = "time limit" if state == "Finished" else "paused"
        self.results = {search.method: search.result(unfinished) for search in searches}
        self.plot.show(race(self.results, seconds=limit))
        self._report(state)

    def _report_stop(self) -> None:
        if self.results:
            self._report("Stopped")
        else:
            self._line_up()

    def _report(self, state: str) -> None:
        ranked = sorted(self.results.values(), key=lambda result: result.makespan)
        places = [
            f"{result.method} <b>{result.makespan}</b>"
            + " (proved)" * (result.stopped == "optimal")
            for result in ranked
        ]
        self.status.value = f"{state}: " + " · ".join(places)
