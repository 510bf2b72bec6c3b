"""Fill in the finish times one operation at a time."""

import html

import ipywidgets as widgets

from pfsplab.plots.schedules.grid import LAB_MAX_HEIGHT, grid_height, recurrence_grid
from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.problem.instance import check_plain
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import readout, slider
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, row, tabs
from pfsplab.widgets.parts.plot import Plot

MOST_JOBS_BESIDE = 5  # more columns than that need the whole width


class RecurrenceLab(Lab):
    """The table of finish times and the Gantt chart of `schedule`, growing together.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, with free waiting and no setups or release dates.
    """

    def __init__(self, schedule: Schedule) -> None:
        super().__init__()
        self.schedule = schedule = check_small_schedule(schedule)
        timing = schedule.shop.replace(objective="makespan")  # no finish depends on the objective
        check_plain(timing, "this lab's recurrence holds", "use OrderLab or gantt to see it")
        size = schedule.finish.size
        self.placed = slider("Operations placed", min(size, schedule.shop.n_machines + 2), 1, size)
        self.status, self.grid = readout(), Plot(0.5)
        height = grid_height(schedule.shop, LAB_MAX_HEIGHT)
        self.chart = Gantt(0.5, height=height, critical_path=False)
        charts: widgets.Widget = beside(self.grid, self.chart)
        if schedule.shop.n_jobs > MOST_JOBS_BESIDE:
            self.grid.layout.width = self.chart.layout.width = "100%"
            charts = tabs({"Finish times": self.grid, "Gantt chart": self.chart})
        self.arrange(row(self.placed), self.status, charts)
        self._draw()
        self.watch(self.placed, job=self._draw)

    def _draw(self) -> None:
        schedule, placed = self.schedule, self.placed.value
        self.status.value = _explain(schedule, *divmod(placed - 1, schedule.shop.n_machines))
        self.chart.show(schedule, title="The same operations in time", placed=placed)
        self.grid.show(recurrence_grid(schedule, placed))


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
