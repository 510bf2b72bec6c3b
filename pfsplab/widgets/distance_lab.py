"""Two orders joined by lines: change one, and watch the distances."""

import numpy as np

from pfsplab.landscape.distance_matrix import distance_table
from pfsplab.landscape.routes import route_between
from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import kinds_for
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, readout
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import more_button, row
from pfsplab.widgets.parts.mover import SMALL_SHOPS, Mover

MOVES = ("adjacent", "swap", "shift", "block", "representative")
HEIGHT = 430


class DistanceLab(Lab):
    """Drag the jobs of order B, or walk it back to A. They are `lab.second` and `lab.first`.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    """

    def __init__(self, shop: Instance | str = "printshop") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.chart = Gantt(height=HEIGHT, movable=True)
        self._mover = mover = Mover(self.chart, self._edit)
        self.job, self.earlier, self.later = mover.job, mover.earlier, mover.later
        self.shuffle, self.reverse = button("Shuffle"), button("Reverse")
        self.copy = button("Copy A")
        self.moves = dropdown("Moves", [m for m in MOVES if m in kinds_for(self.instance.shop)])
        self.step = button("Step toward A", primary=True)
        self.progress, self.status = readout(), readout()
        extras = self.job, self.earlier, self.later, self.reverse
        self.more = more_button(*extras)
        self.arrange(
            row(self.instance, self.shuffle, self.copy, self.more, *extras),
            row(self.moves, self.step, self.progress),
            self.chart,
            self.status,
        )
        self._rng = np.random.default_rng(0)
        self._open_shop()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.moves.observe(lambda _: self._start_from(self.second), "value")
        self.shuffle.on_click(lambda _: self._start_from(self._rng.permuted(self.first).tolist()))
        self.reverse.on_click(lambda _: self._start_from(self.second[::-1]))
        self.copy.on_click(lambda _: self._start_from(self.first))
        self.step.on_click(lambda _: self._take_step())

    def demonstrate(self) -> None:
        self.shuffle.click()

    def _open_shop(self) -> None:
        self._shop = shop = check_small(self.instance.shop)
        self._floor = strongest_bound(shop)
        self.first = list(range(shop.n_jobs))
        self._mover.offer(shop)
        self._start_from(self.first)

    def _edit(self, order: list[int]) -> None:
        if order == self.second:  # only the picked job has changed
            self._show()
        else:
            self._start_from(order)

    def _start_from(self, order: list[int]) -> None:
        self.second, self._taken = list(order), 0
        self._route = route_between(self._shop, order, self.first, neighbourhood=self.moves.value)
        self._show()

    def _take_step(self) -> None:
        if self._route and self.second != self.first:
            self._taken += 1
            self.second = self._route[self._taken]
            self._show()

    def _show(self) -> None:
        shop, first, second, job = self._shop, self.first, self.second, self.job.value
        schedule = Schedule(shop, second)
        self.chart.show(schedule, title="Order B", picked=job, floor=self._floor, reference=first)
        shifts = distance_table(np.array([first]), np.array([second]), "shift").item()
        self.status.value = (
            f"{shop.objective.capitalize()} of A: {cost(shop, first)} · "
            f"of B: <b>{schedule.cost}</b> · "
            f"fewest shifts that turn B into A: <b>{shifts}</b>"
        )
        self.step.disabled = self._route is None or second == first
        self.progress.value = f"&ensp;{self._describe_walk()}"

    def _describe_walk(self) -> str:
        if self._route is None:
            return "This walk never finds A: it meets a dead end, or wanders for too long."
        if len(self._route) == 1:
            return "B is the same as A" + instruction(": drag one of its jobs first") + "."
        if not self._taken:
            return "No step taken yet. How many will it take?"
        arrival = ", and B has become A" if self.second == self.first else ""
        return f"Steps taken: <b>{self._taken}</b>{arrival}"
