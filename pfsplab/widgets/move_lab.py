"""Figure 1 of the paper, to play with: a job's clusters and their representatives."""

import html

import numpy as np
import pandas as pd

from pfsplab.plots.schedules.marked_gantt import check_small, highlighted_gantt
from pfsplab.plots.schedules.moves import job_moves
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move, neighbourhood
from pfsplab.problem.schedule import Schedule, makespan
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, job_options, readout
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.mover import SMALL_SHOPS
from pfsplab.widgets.parts.plot import Plot, Point


class MoveLab(Lab):
    """Pick a job, look at each of its shifts, and make one. `lab.schedule` is the present one.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
    """

    def __init__(self, shop: Instance | str = "printshop") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.job, self.target = dropdown("Job", []), dropdown("Target position", [])
        self.make = button("Make this move", primary=True)
        self.shuffle, self.reset = button("Shuffle"), button("Reset")
        self.status, self.diagram, self.before, self.after = readout(), Plot(), Plot(), Plot()
        self.arrange(
            row(self.instance, self.job, self.target, self.make, self.shuffle, self.reset),
            self.status,
            self.diagram,
            self.before,
            self.after,
        )
        self._rng = np.random.default_rng(0)
        self._refilling = False
        self._open_shop()
        self.wait()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.reset.on_click(lambda _: self._open_shop())
        self.job.observe(lambda _: self._list_moves(), "value")
        self.target.observe(lambda _: self._redraw(), "value")
        self.make.on_click(lambda _: self._stand_at(self._moved().order))
        self.shuffle.on_click(
            lambda _: self._stand_at(self._rng.permutation(self.schedule.order).tolist())
        )
        self.diagram.on_click(self._pick)

    def _open_shop(self) -> None:
        shop = check_small(self.instance.shop)
        self.schedule = Schedule(shop, range(shop.n_jobs))
        self._refilling = True
        self.job.options = job_options(shop)
        self.target.options = range(shop.n_jobs)
        self.job.value = shop.n_jobs // 2
        self._refilling = False
        self._list_moves()

    def _stand_at(self, order: list[int]) -> None:
        self.schedule = Schedule(self.schedule.shop, order)
        self._list_moves()

    def _pick(self, point: Point) -> None:
        if point.trace == "jobs":
            self.job.value = self.schedule.order[point.number]
        elif point.x in self.target.options:
            self.target.value = int(point.x)

    @property
    def _source(self) -> int:
        return self.schedule.order.index(self.job.value)

    def _moved(self) -> Schedule:
        order = apply_move(self.schedule.order, self._source, self.target.value)
        return Schedule(self.schedule.shop, order)

    def _list_moves(self) -> None:
        """Price the picked job's shifts, and aim at its better representative."""
        if self._refilling:
            return
        self.moves = moves = shifts_of(self.schedule, self._source)
        best = moves.makespan[moves.representative]
        self.target.value = int(best.index[int(best.argmin())]) if len(best) else self._source
        self._redraw()

    def _redraw(self) -> None:
        if not self._refilling:
            # The drawing gets its own copy of the state, which the next click may change.
            state = self.schedule, self._moved(), self.moves, self._source, self.target.value
            self.submit(lambda: self._draw(*state))

    def _draw(
        self, before: Schedule, after: Schedule, moves: pd.DataFrame, source: int, target: int
    ) -> None:
        self.diagram.show(job_moves(before, source, moves, target))
        until, height = moves.makespan.max(), 150 + 14 * before.shop.n_machines
        for plot, schedule, name in (self.before, before, "Before"), (self.after, after, "After"):
            title, jobs = f"{name}: makespan {schedule.makespan}", [before.order[source]]
            plot.show(highlighted_gantt(schedule, jobs, title=title, until=until, height=height))
        self.status.value = _describe(before, moves, source, target)


def shifts_of(schedule: Schedule, source: int) -> pd.DataFrame:
    """A row for each target of the job at `source`: makespan, cluster, representative."""
    shop, targets = schedule.shop, range(schedule.shop.n_jobs)

    def listed(kind: str) -> np.ndarray:
        moves = neighbourhood(schedule, kind)
        return np.isin(targets, moves.target[moves.source == source])

    return pd.DataFrame(
        {
            "makespan": [makespan(shop, apply_move(schedule.order, source, t)) for t in targets],
            "cluster": np.where(
                listed("block"), np.where(np.greater(targets, source), "forward", "backward"), ""
            ),
            "representative": listed("representative"),
        }
    )


def _describe(schedule: Schedule, moves: pd.DataFrame, source: int, target: int) -> str:
    job = html.escape(schedule.shop.job_label(schedule.order[source]))
    cluster = moves.cluster[target]
    if target == source:
        role = "it stays where it is"
    elif moves.representative[target]:
        role = f"the representative of its {cluster} cluster"
    else:
        role = f"in its {cluster} cluster" if cluster else "in neither of its clusters"
    spans = neighbourhood(schedule).makespan
    return (
        f"Shift <b>{job}</b> from position {source} to {target} ({role}): "
        f"makespan {schedule.makespan} → <b>{moves.makespan[target]}</b>.<br>"
        f"All the jobs together have {len(spans)} representatives, "
        f"and <b>{(spans < schedule.makespan).sum()}</b> would shorten this schedule."
    )
