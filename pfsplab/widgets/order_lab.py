"""Reorder jobs by hand, and watch the Gantt chart."""

import numpy as np

from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.problem.bounds import MOST_JOBS_TRIED, strongest_bound
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import ShopMenu, button, readout
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.goal_menus import GoalMenus
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.mover import SMALL_SHOPS, Mover


class OrderLab(Lab):
    """Drag the jobs into a new order. `lab.schedule` is the one on show, `lab.best` the best seen.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    goals
        Whether to add menus for the objective and for waiting, and a table of the order's cost
        under each objective. Changing either menu keeps the order on show.
    """

    def __init__(self, shop: Instance | str = "bakery", *, goals: bool = False) -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self._goals, self._compares = GoalMenus(self._change_goal), goals
        self.objective, self.waiting = self._goals.objective, self._goals.waiting
        self.status = readout()
        self.chart = Gantt(max_height=380 if goals else 440, movable=True)
        self._mover = mover = Mover(self.chart, self._try)
        self.job, self.earlier, self.later = mover.job, mover.earlier, mover.later
        self.shuffle, self.recall = button("Shuffle"), button("Back to my best")
        rows = [row(self.instance, self.job, self.earlier, self.later, self.shuffle, self.recall)]
        if goals:
            rows.append(row(self.objective, self.waiting))
        self.arrange(*rows, self.chart, self.status)
        self._rng = np.random.default_rng(0)
        self._bests: dict[tuple[str, str, str], Schedule] = {}  # by shop, objective and waiting
        self._floors: dict[tuple[str, str, str], float] = {}
        self._goals.offer(self.instance.shop, keep=False)
        self._open_shop()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.shuffle.on_click(lambda _: self._try(self._rng.permutation(self.best.order).tolist()))
        self.recall.on_click(lambda _: self._try(self.best.order))

    def _key(self, objective: str | None = None) -> tuple[str, str, str]:
        return self.instance.value, objective or self.objective.value, self.waiting.value

    def _open_shop(self) -> None:
        shop = check_small(self.instance.shop)
        self._goals.offer(shop, keep=True)
        self._mover.offer(shop)
        best = self._bests.get(self._key())
        self._take_goal(best.order if best else list(range(shop.n_jobs)))

    def _change_goal(self) -> None:
        self._take_goal(self.schedule.order)

    def _take_goal(self, order: list[int]) -> None:
        objectives = self.objective.options if self._compares else [self.objective.value]
        self._shops = {o: self._goals.applied_to(self.instance.shop, o) for o in objectives}
        if self._key() not in self._floors:
            self._floors[self._key()] = strongest_bound(self._shops[self.objective.value])
        self._try(order)

    def _try(self, order: list[int]) -> None:
        # An order counts for every objective in the table, whichever of them is chosen.
        schedules = {objective: Schedule(shop, order) for objective, shop in self._shops.items()}
        for objective, schedule in schedules.items():
            if schedule.cost < self._bests.setdefault(self._key(objective), schedule).cost:
                self._bests[self._key(objective)] = schedule
        self.schedule, self.best = schedules[self.objective.value], self._bests[self._key()]
        shop, best, floor = self.schedule.shop, self.best.cost, self._floors[self._key()]
        is_news = floor > 0 or shop.n_jobs <= MOST_JOBS_TRIED  # else 0 is for want of a bound
        self.chart.show(
            self.schedule, picked=self.job.value, best=best, floor=floor, show_floor=is_news
        )
        text = f"Order {order} · {shop.objective} <b>{self.schedule.cost}</b> · your best {best}"
        if self.schedule.cost <= floor:
            text += " · <b>No order is better than this one.</b>"
        elif best <= floor:
            text += ", which no order can beat"
        self.status.value = self._table(schedules) if self._compares else text

    def _table(self, schedules: dict[str, Schedule]) -> str:
        weighted = "" if self.instance.shop.weights is None else "weighted "
        heads, costs, bests = "<td>", "<th>This order", "<th>Your best for each"
        for objective, schedule in schedules.items():
            tag = "<th>" if objective == self.objective.value else "<td>"
            heads += tag + (objective if objective == "makespan" else weighted + objective)
            costs += f"{tag}{schedule.cost}"
            bests += f"{tag}{self._bests[self._key(objective)].cost}"
        return f"<table><tr>{heads}<tr>{costs}<tr>{bests}</table>"
