"""An order of jobs laid out in time, with its critical path and blocks."""

import html
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from pfsplab.kernels.evaluation.makespan import fill_finish_times
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import Order, as_order
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance, check_shop


class Cell(NamedTuple):
    """One operation: the job at `position` of the order, on `machine`."""

    position: int
    machine: int


class Block(NamedTuple):
    """Positions `first` … `last`, both included, that the critical path spends on `machine`."""

    first: int
    last: int
    machine: int


class Schedule:
    """The jobs of `shop` in `order`, each operation starting as early as it can.

    Parameters
    ----------
    shop : Instance
    order
        Every job once. A Schedule or a Result stands for its order.

    Examples
    --------
    >>> schedule = Schedule(Instance([[3, 2], [1, 4], [2, 2]]), [1, 2, 0])
    >>> schedule.makespan, schedule.critical_blocks
    (9, [Block(first=0, last=2, machine=1)])
    """

    def __init__(self, shop: Instance, order: Order) -> None:
        self.shop = check_shop(shop)
        self._order = as_order(order, shop.n_jobs)
        self._finish = np.empty(shop.ticks.shape, np.int64)
        self.makespan = shop.to_time(fill_finish_times(shop.ticks, self._order, self._finish))

    @property
    def order(self) -> list[int]:
        """The job at each position."""
        return self._order.tolist()

    @property
    def cost(self) -> float:
        """What a search minimises: the makespan."""
        return self.makespan

    @cached_property
    def start(self) -> Array:
        """When each operation starts, positions × machines."""
        return self.shop.to_times(self._finish - self.shop.ticks[self._order])

    @cached_property
    def finish(self) -> Array:
        """When each operation finishes, positions × machines."""
        return self.shop.to_times(self._finish)

    @cached_property
    def critical_path(self) -> list[Cell]:
        """A chain of operations with no waiting between them, from the first to the last.

        It is traced backwards. Where both predecessors finish together, it stays on the machine.
        """
        position, machine = self.shop.n_jobs - 1, self.shop.n_machines - 1
        path = [Cell(position, machine)]
        while position or machine:
            if position and (
                not machine
                or self._finish[position - 1, machine] >= self._finish[position, machine - 1]
            ):
                position -= 1
            else:
                machine -= 1
            path.append(Cell(position, machine))
        return path[::-1]

    @cached_property
    def critical_blocks(self) -> list[Block]:
        """The runs of two or more positions that the critical path spends on one machine."""
        runs = (list(run) for _, run in groupby(self.critical_path, lambda cell: cell.machine))
        return [Block(run[0].position, *run[-1]) for run in runs if len(run) > 1]

    def to_frame(self) -> pd.DataFrame:
        """A row for each operation: position, job, machine, start, finish, duration, critical.

        Columns `job_name` and `machine_name` follow where the shop has names.
        """
        positions, machines = np.indices(self._finish.shape).reshape(2, -1)
        critical = np.zeros(self._finish.shape, bool)
        critical[tuple(np.transpose(self.critical_path))] = True
        jobs = self._order[positions]
        frame = pd.DataFrame(
            {
                "position": positions,
                "job": jobs,
                "machine": machines,
                "start": self.start.ravel(),
                "finish": self.finish.ravel(),
                "duration": self.shop.times[jobs, machines],
                "critical": critical.ravel(),
            }
        )
        if self.shop.job_names:
            frame["job_name"] = [self.shop.job_names[job] for job in jobs]
        if self.shop.machine_names:
            frame["machine_name"] = [self.shop.machine_names[machine] for machine in machines]
        return frame

    def describe_order(self, most: int = 50) -> str:
        """The first `most` jobs, by name where they have names."""
        names = self.shop.job_names
        shown = [names[job] if names else str(job) for job in self.order[:most]]
        return ", ".join(shown + ["…"] * (self.shop.n_jobs > most))

    def __repr__(self) -> str:
        return f"{self.shop.name}: makespan {self.makespan}, order {self.describe_order()}"

    def _repr_html_(self) -> str:
        return f"<p class='tex2jax_ignore'>{html.escape(repr(self))}</p>"


def makespan(shop: Instance, order: Order) -> float:
    """When the last job of `order` leaves the last machine.

    Parameters
    ----------
    shop : Instance
    order
        Every job once. A Schedule or a Result stands for its order.

    Examples
    --------
    >>> makespan(Instance([[3, 2], [1, 4], [2, 2]]), [0, 1, 2])
    11
    """
    return cost(shop, order)
