"""Reorder jobs by hand, and watch the Gantt chart."""

import numpy as np

from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import ShopMenu, button, readout
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.mover import SMALL_SHOPS, Mover


class OrderLab(Lab):
    """Drag the jobs into a new order. `lab.schedule` is the one on show, `lab.best` the best seen.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    """

    def __init__(self, shop: Instance | str = "bakery") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.status, self.chart = readout(), Gantt(movable=True)
        self._mover = mover = Mover(self.chart, self._try)
        self.job, self.earlier, self.later = mover.job, mover.earlier, mover.later
        self.shuffle, self.recall = button("Shuffle"), button("Back to my best")
        self.arrange(
            row(self.instance, self.job, self.earlier, self.later, self.shuffle, self.recall),
            self.chart,
            self.status,
        )
        self._rng = np.random.default_rng(0)
        self._bests: dict[str, Schedule] = {}  # by the menu's value
        self._open_shop()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.shuffle.on_click(lambda _: self._try(self._rng.permutation(self.best.order).tolist()))
        self.recall.on_click(lambda _: self._try(self.best.order))

    def _open_shop(self) -> None:
        shop = check_small(self.instance.shop)
        self._floor = strongest_bound(shop)
        self._mover.offer(shop)
        self.best = self._bests.get(self.instance.value) or Schedule(shop, range(shop.n_jobs))
        self._try(self.best.order)

    def _try(self, order: list[int]) -> None:
        self.schedule = Schedule(self.instance.shop, order)
        if self.schedule.makespan < self.best.makespan:
            self.best = self._bests[self.instance.value] = self.schedule
        best, floor = self.best.makespan, self._floor
        self.chart.show(
            self.schedule, picked=self.job.value, best=best, floor=floor, show_floor=True
        )
        text = f"Order {order} · makespan <b>{self.schedule.makespan}</b> · your best {best}"
        if best <= floor:
            text += " · <b>You have reached the bound, so no order is better.</b>"
        self.status.value = text
