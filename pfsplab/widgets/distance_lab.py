"""Two orders joined by lines: change one, and watch the distances."""

import numpy as np

from pfsplab.landscape.distance_matrix import distance_table
from pfsplab.landscape.routes import route_between
from pfsplab.plots.landscapes.orders import JOBS, order_comparison
from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import makespan
from pfsplab.widgets.order_lab import SMALL_SHOPS, nudged
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, job_options, readout, row
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.plot import Plot, Point

MOVES = ("adjacent", "swap", "shift", "block", "representative")


class DistanceLab(Lab):
    """Rearrange order B, or walk it back to order A. They are `lab.second` and `lab.first`.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    """

    def __init__(self, shop: Instance | str = "printshop") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.job = dropdown("Job", [])
        self.earlier, self.later = button("← Earlier"), button("Later →")
        self.shuffle, self.reverse = button("Shuffle"), button("Reverse")
        self.copy = button("Copy A")
        self.moves = dropdown("Moves", MOVES)
        self.step = button("Step toward A", primary=True)
        self.progress, self.status, self.chart = readout(), readout(), Plot()
        edits = self.earlier, self.later, self.shuffle, self.reverse, self.copy
        self.arrange(
            row(self.instance, self.job, *edits),
            row(self.moves, self.step, self.progress),
            self.status,
            self.chart,
        )
        self._rng = np.random.default_rng(0)
        self._open_shop()
        self._draw()

        # Only the drawing goes to the background, where a quick second click would replace a move.
        self.instance.observe(lambda _: self._open_shop(), "value")
        self.moves.observe(lambda _: self._start_from(self.second), "value")
        self.earlier.on_click(lambda _: self._move(-1))
        self.later.on_click(lambda _: self._move(+1))
        self.shuffle.on_click(lambda _: self._start_from(self._rng.permuted(self.first).tolist()))
        self.reverse.on_click(lambda _: self._start_from(self.second[::-1]))
        self.copy.on_click(lambda _: self._start_from(self.first))
        self.step.on_click(lambda _: self._take_step())
        self.chart.on_click(self._pick)
        self.watch(self.instance, self.job, self.moves, self.step, *edits, job=self._draw)

    def demonstrate(self) -> None:
        self.shuffle.click()

    def _open_shop(self) -> None:
        self._shop = shop = check_small(self.instance.shop)
        self.first = list(range(shop.n_jobs))
        self._start_from(self.first)
        self.job.options = job_options(shop)
        self.job.value = 0

    def _start_from(self, order: list[int]) -> None:
        self.second, self._taken = list(order), 0
        self._route = route_between(self._shop, order, self.first, neighbourhood=self.moves.value)

    def _take_step(self) -> None:
        if self._route and self.second != self.first:
            self._taken += 1
            self.second = self._route[self._taken]

    def _move(self, places: int) -> None:
        if order := nudged(self.second, self.job.value, places):
            self._start_from(order)

    def _pick(self, point: Point) -> None:
        if point.trace == JOBS:
            self.job.value = (self.first + self.second)[point.number]

    def _draw(self) -> None:
        shop, first, second, route = self._shop, self.first, self.second, self._route
        if not len(first) == len(second) == shop.n_jobs:
            return  # the instance is changing, and another drawing will follow
        self.chart.show(order_comparison(shop, first, second, highlight=self.job.value))
        shifts = distance_table(np.array([first]), np.array([second]), "shift").item()
        self.status.value = (
            f"Makespan of A: {makespan(shop, first)} · of B: <b>{makespan(shop, second)}</b> · "
            f"fewest shifts from B to A: <b>{shifts}</b>"
        )
        self.step.disabled = route is None or second == first
        if route is None:
            self.progress.value = "&ensp;With these moves, the walk from B never finds A."
        elif len(route) == 1:
            self.progress.value = "&ensp;B is the same as A: change it first."
        else:
            self.progress.value = f"&ensp;Steps taken: <b>{self._taken}</b> of {len(route) - 1}"
