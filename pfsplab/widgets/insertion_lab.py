"""Slide a job through the order, and see heads and tails add up to the makespan."""

import html

import numpy as np

from pfsplab.plots.schedules.insertion import insertion_parts, insertion_sums
from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.instance import Instance, check_plain
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.problem.schedule import Schedule, makespan
from pfsplab.widgets.parts.controls import ShopMenu, readout, slider
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.mover import SMALL_SHOPS, Mover
from pfsplab.widgets.parts.plot import Plot


class InsertionLab(Lab):
    """Pick a job, and drag or slide it to any position. `lab.schedule` is the one on show.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
        It must be for the plain makespan.
    """

    def __init__(self, shop: Instance | str = "printshop") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.chart, self.sums, self.status = Gantt(height=228, movable=True), Plot(), readout()
        self._mover = Mover(self.chart, self._show)
        self.job, self.position = self._mover.job, slider("Position", 0, 0, 1)
        self.arrange(
            row(self.instance, self.job, self.position), self.chart, self.sums, self.status
        )
        self._following = False
        self._open_shop()
        self.wait()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.position.observe(lambda _: self._slide(), "value")

    def _open_shop(self) -> None:
        self._shop = shop = check_small(self.instance.shop)
        check_plain(shop, "heads and tails add up to the cost", "try OrderLab")
        self._floor = strongest_bound(shop)
        self._mover.offer(shop, shop.n_jobs // 2)
        self._show(list(range(shop.n_jobs)))

    def _slide(self) -> None:
        if not self._following:
            order = self.schedule.order
            self._show(apply_move(order, order.index(self.job.value), self.position.value))

    def _show(self, order: list[int]) -> None:
        shop, job = self._shop, self.job.value
        self.schedule = schedule = Schedule(shop, order)
        position = order.index(job)
        self.chart.show(schedule, picked=job, floor=self._floor)
        self._following = True
        self.position.max, self.position.value = shop.n_jobs - 1, position
        self._following = False
        self.submit(lambda: self._draw(schedule, position))

    def _draw(self, schedule: Schedule, position: int) -> None:
        shop, order = schedule.shop, schedule.order
        sums = insertion_parts(schedule, position).sum(axis=1)
        largest = np.flatnonzero(np.isclose(sums, sums.max())).tolist()
        deciding = [shop.machine_label(machine) for machine in largest]
        more = f" and {len(deciding) - 3} more" if len(deciding) > 3 else ""
        self.status.value = (
            f"Jobs in the heads: {position} · in the tails: {len(order) - 1 - position} · "
            f"the largest sum is <b>{sums.max():.10g}</b>, "
            f"on {html.escape(', '.join(deciding[:3]))}{more}"
        )
        # One scale for all of the job's positions, so that sliding it redraws no axis.
        until = max(makespan(shop, apply_move(order, position, to)) for to in range(len(order)))
        self.sums.show(insertion_sums(schedule, position, until))
