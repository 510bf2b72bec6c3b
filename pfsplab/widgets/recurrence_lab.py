"""Fill in the finish times one operation at a time."""

import html

import numpy as np

from pfsplab.plots.schedules.gantt import gantt
from pfsplab.plots.schedules.grid import recurrence_grid
from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.plots.theme import INK
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import readout, row, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.plot import Plot


class RecurrenceLab(Lab):
    """The table of finish times and the Gantt chart of `schedule`, growing together.

    Parameters
    ----------
    schedule : Schedule
        Of up to 25 jobs and 500 operations.
    """

    def __init__(self, schedule: Schedule) -> None:
        super().__init__()
        self.schedule = check_small_schedule(schedule)
        size = schedule.finish.size
        self.placed = slider("Operations placed", min(size, schedule.shop.n_machines + 2), 1, size)
        self.status, self.grid, self.chart = readout(), Plot(), Plot()
        self.arrange(row(self.placed), self.status, self.grid, self.chart)
        self._draw()
        self.watch(self.placed, job=self._draw)

    def _draw(self) -> None:
        schedule, placed = self.schedule, self.placed.value
        self.grid.show(recurrence_grid(schedule, placed))
        chart = gantt(schedule, critical_path=False, title="The same operations in time")
        bars = chart.data[0]
        bars.update(x=bars.x[:placed], y=bars.y[:placed])
        bars.marker.line.update(color=INK, width=np.r_[np.zeros(placed - 1), 2])
        self.chart.show(chart.update_layout(margin_t=42))
        self.status.value = _explain(schedule, *divmod(placed - 1, schedule.shop.n_machines))


def _explain(schedule: Schedule, position: int, machine: int) -> str:
    shop, finish, job = schedule.shop, schedule.finish, schedule.order[position]
    free = finish[position - 1, machine] if position else 0
    ready = finish[position, machine - 1] if machine else 0
    operation = html.escape(f"{shop.job_label(job)} on {shop.machine_label(machine)}")
    return (
        f"<b>{operation}</b>: the job is ready at {ready} and the machine is free at {free}, so it "
        f"finishes at max({ready}, {free}) + {shop.times[job, machine]} = "
        f"<b>{finish[position, machine]}</b>."
    )
