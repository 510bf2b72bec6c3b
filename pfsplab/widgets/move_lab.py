"""Figure 1 of the paper, to play with: a job's clusters and their representatives."""

import html

import numpy as np
import pandas as pd

from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.plots.schedules.moves import job_moves
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.checks import Order
from pfsplab.problem.instance import Instance, check_plain
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.problem.neighbourhoods import moves as moves_of
from pfsplab.problem.schedule import Schedule, makespan
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, readout
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.mover import SMALL_SHOPS, Mover
from pfsplab.widgets.parts.plot import Plot


class MoveLab(Lab):
    """Drag a job to try its shifts, and make one. `lab.schedule` is the one before that shift.

    A shift is made by the button, or by picking another job. Until then the clusters stay put.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on, of up to 25 jobs and 500 operations.
        Only the plain makespan has clusters.
    order
        The order that this shop opens in. The default is 0, 1, 2, …
    """

    def __init__(self, shop: Instance | str = "printshop", order: Order | None = None) -> None:
        super().__init__()
        self.instance = ShopMenu(shop, SMALL_SHOPS)
        self.chart = Gantt(height=245, movable=True, blocks=True)
        self._mover = Mover(self.chart, self._follow)
        self.job, self.target = self._mover.job, dropdown("Target position", [])
        self.make = button("Make this move", primary=True)
        self.shuffle, self.reset = button("Shuffle"), button("Reset")
        self.status, self.diagram = readout(), Plot()
        self.arrange(
            row(self.instance, self.job, self.target, self.make, self.shuffle, self.reset),
            self.diagram,
            self.chart,
            self.status,
        )
        self._rng = np.random.default_rng(0)
        self._openings = {} if order is None else {self.instance.value: order}
        self._following = False
        self._open_shop()
        self.wait()

        self.instance.observe(lambda _: self._open_shop(), "value")
        self.reset.on_click(lambda _: self._open_shop())
        self.target.observe(lambda _: self._aim(), "value")
        self.make.on_click(lambda _: self._stand_at(self.chart.schedule.order))
        self.shuffle.on_click(lambda _: self._stand_at(self._rng.permutation(self.schedule.order)))
        self.diagram.on_click(lambda point: self._try(int(point.x)))

    def _open_shop(self) -> None:
        shop = check_small(self.instance.shop)
        check_plain(shop, "clusters come from critical blocks, which exist", "try OrderLab")
        self.schedule = Schedule(shop, self._openings.get(self.instance.value, range(shop.n_jobs)))
        self._floor = strongest_bound(shop)
        self._mover.offer(shop, self.schedule.order[_plainest_position(self.schedule)])
        self._stand_at(self.schedule.order)

    def _aim(self) -> None:
        if not self._following:
            self._try(self.target.value)

    def _follow(self, order: list[int]) -> None:
        """The chart or the menu of jobs has changed."""
        target = order.index(self.job.value)
        same_job = self.job.value == self.schedule.order[self._source]
        if same_job and order == apply_move(self.schedule.order, self._source, target):
            self._try(target)
        else:
            self._stand_at(order)

    def _stand_at(self, order: Order) -> None:
        self.schedule = Schedule(self.schedule.shop, order)
        self._source = self.schedule.order.index(self.job.value)
        self.moves = shifts_of(self.schedule, self._source)
        self._try(self._source)

    def _try(self, target: int) -> None:
        before, source, moves = self.schedule, self._source, self.moves
        after = Schedule(before.shop, apply_move(before.order, source, target))
        self.submit(lambda: self.diagram.show(job_moves(before, source, moves, target)))
        self.chart.show(after, picked=self.job.value, floor=self._floor)
        self.status.value = _describe(before, moves, source, target)
        self.make.disabled = target == source
        self._following = True
        if len(self.target.options) != len(moves):
            self.target.options = range(len(moves))
        self.target.value = target
        self._following = False


def _plainest_position(schedule: Schedule) -> int:
    """A job whose clusters are no edge case: inside a middle block, or else the first job."""
    middle = [block for block in schedule.critical_blocks[1:-1] if block.last - block.first > 1]
    return middle[0].first + 1 if middle else 0


def shifts_of(schedule: Schedule, source: int) -> pd.DataFrame:
    """A row for each target of the job at `source`: makespan, cluster, representative."""
    shop, targets = schedule.shop, range(schedule.shop.n_jobs)

    def listed(kind: str) -> np.ndarray:
        moves = moves_of(shop, schedule.order, kind)
        return np.isin(targets, [target for at, target, _ in moves if at == source])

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
    def name(position: int) -> str:
        return html.escape(schedule.shop.job_label(schedule.order[position]))

    if target != source:
        cluster = moves.cluster[target]
        if moves.representative[target]:
            role = f"the representative of its {cluster} cluster"
        else:
            role = f"in its {cluster} cluster" if cluster else "in no cluster"
        return (
            f"Shift <b>{name(source)}</b> from position {source} to {target} ({role}): "
            f"makespan {schedule.makespan} → <b>{moves.makespan[target]}</b>.<br>"
            f"The shaded clusters are still those of position {source}. "
        ) + instruction("Make this move, or pick another job, to carry on from here.")
    every = moves_of(schedule.shop, schedule.order)
    at, to, span = min(every, key=lambda move: move[2], default=(0, 0, schedule.makespan))
    best = f"The best representative of all takes {name(at)} to position {to}: makespan {span}."
    return f"<b>{name(source)}</b> is at position {source}. {_edge_case(schedule, source)}<br>" + (
        best if span < schedule.makespan else "<b>No job's representative shortens this order.</b>"
    )


def _edge_case(schedule: Schedule, source: int) -> str:
    """Why the clusters on show are not simply the next and the previous block, if they are not."""
    blocks = schedule.critical_blocks
    own = [block for block in blocks if block.first <= source <= block.last]
    if len(own) == 2:
        return "Two blocks share it: it goes forward from the later, backward from the earlier."
    notes = []
    if source > 0 and own[0] == blocks[0]:
        fate = "going backward means to the front" if own[0].machine else "no backward cluster"
        notes.append(f"No previous block, so {fate}.")
    if source < len(schedule.order) - 1 and own[0] == blocks[-1]:
        at_the_last = own[0].machine == schedule.shop.n_machines - 1
        fate = "no forward cluster" if at_the_last else "going forward means to the end"
        notes.append(f"No next block, so {fate}.")
    return " ".join(notes) or instruction("Drag it, or click a point above.")
