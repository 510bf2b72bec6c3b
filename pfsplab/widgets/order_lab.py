"""Reorder jobs by hand, and watch the Gantt chart."""

import numpy as np

from pfsplab.plots.schedules.marked_gantt import check_small, highlighted_gantt, mark_time
from pfsplab.plots.theme import BLUE, RED
from pfsplab.problem.bounds import lower_bound
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, job_options, readout, row
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.plot import Plot, Point

SMALL_SHOPS = ("bakery", "laundry", "printshop", "ta001", "ta011")


def nudged(order: list[int], job: int, places: int) -> list[int] | None:
    """`order` with `job` that many places later, or None if that would take it off an end."""
    source = order.index(job)
    target = source + places
    return apply_move(order, source, target) if 0 <= target < len(order) else None


class OrderLab(Lab):
    """Pick a job and move it. `lab.schedule` is the one on show, and `lab.best` the best seen.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    """

    def __init__(self, shop: Instance | str = "bakery") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.job = dropdown("Job", [])
        self.earlier, self.later = (
            button("← Earlier", primary=True),
            button("Later →", primary=True),
        )
        self.shuffle, self.recall = button("Shuffle"), button("Back to my best")
        self.status, self.chart = readout(), Plot()
        self.arrange(
            row(self.instance, self.job, self.earlier, self.later, self.shuffle, self.recall),
            self.status,
            self.chart,
        )
        self._rng = np.random.default_rng(0)
        self._open_shop()
        self._draw()

        # Only the drawing goes to the background, where a quick second click would replace a move.
        self.instance.observe(lambda _: self._open_shop(), "value")
        self.earlier.on_click(lambda _: self._move(-1))
        self.later.on_click(lambda _: self._move(+1))
        self.shuffle.on_click(lambda _: self._try(self._rng.permutation(self.best.order).tolist()))
        self.recall.on_click(lambda _: self._try(self.best.order))
        self.chart.on_click(self._pick)
        buttons = self.earlier, self.later, self.shuffle, self.recall
        self.watch(self.instance, self.job, *buttons, job=self._draw)

    def _open_shop(self) -> None:
        shop = check_small(self.instance.shop)
        self.schedule = self.best = Schedule(shop, range(shop.n_jobs))
        self._longest = self.schedule.makespan
        self.job.options = job_options(shop)
        self.job.value = 0

    def _pick(self, point: Point) -> None:
        if point.trace == "operations":
            self.job.value = self.schedule.order[point.number // self.schedule.shop.n_machines]

    def _move(self, places: int) -> None:
        if order := nudged(self.schedule.order, self.job.value, places):
            self._try(order)

    def _try(self, order: list[int]) -> None:
        self.schedule = Schedule(self.schedule.shop, order)
        self._longest = max(self._longest, self.schedule.makespan)
        if self.schedule.makespan < self.best.makespan:
            self.best = self.schedule

    def _draw(self) -> None:
        schedule, best = self.schedule, self.best.makespan
        bound = lower_bound(schedule.shop)
        until = 1.03 * self._longest
        chart = highlighted_gantt(schedule, [self.job.value], critical_path=False, until=until)
        mark_time(chart, bound, f"no order can beat {bound}", colour=RED, dash="dash")
        mark_time(chart, best, f"your best: {best}", colour=BLUE, dash="dot")
        self.chart.show(chart)
        text = f"Order {schedule.order} · makespan <b>{schedule.makespan}</b> · your best {best}"
        if best == bound:
            text += " · <b>You have reached the bound, so no order is better.</b>"
        self.status.value = text
