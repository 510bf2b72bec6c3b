"""MSXF-GA, one child at a time (chapter 7)."""

import functools
import math
import threading
from collections.abc import Iterator

from pfsplab.files.loading import load
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance
from pfsplab.search.result import Result
from pfsplab.search.temperature import scaled_temperature
from pfsplab.search.watched_ga import WatchedGa
from pfsplab.widgets.parts.controls import WideSlider
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.population_view import PopulationView
from pfsplab.widgets.parts.recording import Plan, RecordedLab, among_round

HEIGHT = 425
MOST_STEPS = 10_000  # every order of a walk is kept, to be drawn
RECORDED_GENERATIONS = 115  # so that the first is still in the record at the end


class PopulationLab(RecordedLab):
    """Watch MSXF-GA breed, and move its temperature and d_min meanwhile.

    It is the run that `msxf_ga` makes with the same seed and settings. It opens at the first
    generation that uses a guide. `lab.result` is the best schedule so far with its history, and
    `lab.search` the search itself.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes. Jobs are numbered in the picture up to about 25.
    seed, steps
        As for `msxf_ga`. Walks of about 100 steps are easier to follow than the paper's 1000.
    temperature, d_min
        Where the sliders start. The defaults are those of `msxf_ga`.
    """

    search: WatchedGa

    def __init__(
        self,
        shop: Instance | str = "ta011",
        *,
        seed: int = 0,
        temperature: float | None = None,
        d_min: float | None = None,
        steps: int = 1000,
    ) -> None:
        super().__init__()
        self.shop = shop if isinstance(shop, Instance) else load(shop)
        steps = whole_number("steps", steps, 1, MOST_STEPS)
        first = WatchedGa(self.shop, seed=seed, temperature=temperature, d_min=d_min, steps=steps)
        self._seed, self._steps, given = first.seed, steps, first.parameters

        self._usual_temperature = usual = scaled_temperature(self.shop) or 1
        hottest = float(f"{100 * usual / 3:.1g}")
        farthest = max(2, math.comb(self.shop.n_jobs, 2))
        self.temperature = WideSlider("Temperature T", given.temperature, usual / 6, hottest)
        self.d_min = WideSlider("Mutation threshold d_min", given.d_min, farthest / 40, farthest)
        self.picture = PopulationView(self.shop, height=HEIGHT)
        self.arrange(row(self.temperature, self.d_min), self.picture)

        self._searching = threading.RLock()  # the page, the sliders and the notebook all reach it
        self._restart()
        self.picture.on_request(lambda number: self.submit(functools.partial(self._answer, number)))
        self.watch(self.temperature, self.d_min, job=self._show, lane="sliders")

    @property
    def result(self) -> Result:
        with self._searching:
            return self.search.result()

    def advance(self, generations: int = 1) -> None:
        """Make so many more `generations` at once, with no animation."""
        self.wait()
        for _ in range(whole_number("generations", generations)):
            for _ in self._breed():
                pass
        self._show()

    def stop(self) -> None:
        """Pause. The controls still work afterwards."""
        super().stop()
        self.picture.pause()

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault`, which also pauses the run."""
        super().show_error(fault)
        if fault:
            self.picture.pause()

    def _answer(self, frame: int) -> Iterator[None]:
        """Any other frame is one that a second view of the lab has had already."""
        if frame == 0:
            self._restart()
        elif frame == self._frame + 1:
            yield from self._breed()
            self._show()

    @property
    def _frame(self) -> int:
        return self.search.iteration - self._opening_generation

    def _settings(self) -> dict[str, float]:
        return {"temperature": self.temperature.value, "d_min": self.d_min.value}

    def _restart(self) -> None:
        fixed = {"seed": self._seed, "steps": self._steps, "generations": None}
        search = WatchedGa(self.shop, **fixed, **self._settings())
        with self._searching:
            while search.history.empty:
                search.next_snapshot()
            self.search = search
            self.picture.begin(search)
            while search.walk is None or search.walk.operator == "local search":
                for _ in self._breed():
                    pass
            self._opening_generation = search.iteration
            self._show()

    def _breed(self) -> Iterator[None]:
        """One generation, in slices of time."""
        search, before = self.search, self.search.iteration
        while search.iteration == before:
            yield
            with self._searching:
                search.update(**self._settings())
                search.next_snapshot()
                if search.walk and search.iteration > before:
                    self.picture.add(search, search.walk)

    def _show(self) -> None:
        with self._searching:
            search = self.search
            search.update(**self._settings())
            preview = search.walk and search.walk_again(search.walk)
            self.picture.show(self._frame, self.d_min.value, preview)

    def _plan_recording(self) -> Plan:
        temperatures = [self._usual_temperature * times / 3 for times in (0, 1, 3, 10, 30, 100)]
        thresholds = [0, self.shop.n_jobs / 2, self.d_min.max / 6, self.d_min.max]
        return Plan(
            {
                self.temperature: among_round(self.temperature.value, temperatures),
                self.d_min: among_round(self.d_min.value, thresholds),
            },
            "This page plays recorded runs, one for each position of the sliders, all from the "
            "same start. Moving a slider switches to the same generation of another run. In "
            "JupyterLab it steers one live run.",
        )

    def _each_frame(self) -> Iterator[None]:
        self._restart()
        yield
        for _ in range(RECORDED_GENERATIONS):
            self.advance()
            yield
