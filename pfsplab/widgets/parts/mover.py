"""A Gantt chart whose jobs can be dragged, with a menu and two buttons that do the same."""

from collections.abc import Callable
from typing import Any

from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.widgets.parts.controls import button, dropdown, job_options
from pfsplab.widgets.parts.gantt import Gantt

SMALL_SHOPS = ("bakery", "laundry", "printshop", "ta001", "ta011")


class Mover:
    """Calls `on_order` with the order whenever a job is picked or moved, by whatever means.

    That should show the order in `chart`, with `job.value` as the picked job.
    """

    def __init__(self, chart: Gantt, on_order: Callable[[list[int]], Any]) -> None:
        self.chart, self._on_order = chart, on_order
        self.job = dropdown("Job", [])
        self.earlier, self.later = button("← Earlier"), button("Later →")
        self._quiet = False
        self.job.observe(lambda _: self._quiet or on_order(chart.schedule.order), "value")
        self.earlier.on_click(lambda _: self._nudge(-1))
        self.later.on_click(lambda _: self._nudge(+1))
        chart.on_move(self._follow_chart)

    def offer(self, shop: Instance, job: int = 0) -> None:
        """List the jobs of `shop` in the menu, and pick `job`, without calling `on_order`."""
        self._quiet = True
        if self.job.options != (options := tuple(job_options(shop))):
            self.job.options = options
        self.job.value = job
        self._quiet = False

    def _follow_chart(self) -> None:
        self.offer(self.chart.schedule.shop, self.chart.picked or 0)
        self._on_order(self.chart.schedule.order)

    def _nudge(self, places: int) -> None:
        order = self.chart.schedule.order
        source = order.index(self.job.value)
        if 0 <= source + places < len(order):
            self._on_order(apply_move(order, source, source + places))
