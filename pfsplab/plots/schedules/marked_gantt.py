"""Gantt charts of small shops, marked to show one idea each."""

from collections.abc import Collection
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.plots.schedules.gantt import HALF_BAR, MOST_BARS, gantt
from pfsplab.plots.theme import INK, RED
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.problem.schedule import Schedule

MOST_JOBS = 25


def check_small(shop: Instance) -> Instance:
    """Return `shop` if each of its operations can be seen and clicked."""
    if check_shop(shop).n_jobs > MOST_JOBS or shop.times.size > MOST_BARS:
        raise ValueError(
            f"{shop.name} is too large for this picture, which shows up to {MOST_JOBS} jobs and "
            f"{MOST_BARS} operations: try printshop or ta011"
        )
    return shop


def check_small_schedule(schedule: Schedule) -> Schedule:
    """Return `schedule`, or a Result's, if its shop is small."""
    schedule = getattr(schedule, "schedule", schedule)
    if not isinstance(schedule, Schedule):
        raise ValueError("this picture needs a Schedule: use pf.Schedule(shop, order)")
    check_small(schedule.shop)
    return schedule


def highlighted_gantt(schedule: Schedule, jobs: Collection[int], **options: Any) -> go.Figure:
    """`gantt`, with all but `jobs` paler."""
    chart = gantt(check_small_schedule(schedule), **options)
    chosen = np.repeat([job in jobs for job in schedule.order], schedule.shop.n_machines)
    edges = {"color": chosen * 1, "colorscale": [[0, "white"], [1, INK]], "cmin": 0, "cmax": 1}
    chart.data[0].marker.update(opacity=np.where(chosen, 1, 0.55), line=edges | {"width": 1.2})
    return chart


def mark_time(chart: go.Figure, time: float, label: str, *, colour: str, dash: str) -> None:
    """Add an upright line to a Gantt chart, and name it in the legend."""
    line = {"color": colour, "dash": dash, "width": 2}
    rows = chart.layout.yaxis.range
    chart.add_scatter(x=[time, time], y=rows, mode="lines", line=line, name=label, hoverinfo="skip")
    chart.layout.showlegend = True


def heads_and_tails(schedule: Schedule, *, split: int) -> go.Figure:
    """The first `split` jobs as early as they can be, and the rest as late as they can be.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations.
    split
        From 1 to one less than the number of jobs.
    """
    schedule = check_small_schedule(schedule)
    shop = schedule.shop
    split = whole_number("split", split, 1, shop.n_jobs - 1)
    mirror = Schedule(Instance(shop.times[:, ::-1]), schedule.order[::-1])
    latest = schedule.makespan - mirror.finish[::-1, ::-1]
    title = f"The first {split} jobs pushed left, and the others pushed right"
    chart = gantt(schedule, critical_path=False, title=title, height=130 + 60 * shop.n_machines)
    starts = np.vstack([schedule.start[:split], latest[split:]])
    chart.data[0].update(base=starts.ravel(), hoverinfo="skip", width=HALF_BAR)
    for machine, (head, resumes) in enumerate(
        zip(schedule.finish[split - 1], latest[split], strict=True)
    ):
        tail, colour = schedule.makespan - resumes, RED if np.isclose(head, resumes) else INK
        for name, length, ends in (
            ("head", head, [0, head]),
            ("tail", tail, [resumes, schedule.makespan]),
        ):
            level = machine + 0.27
            chart.add_scatter(
                x=ends,
                y=[level, level],
                line={"color": colour, "width": 1.5},
                marker={"symbol": "line-ns-open", "size": 8},
                hovertemplate=f"{name} {length:g}<extra></extra>",
            )
            chart.add_annotation(
                x=np.mean(ends),
                y=level,
                yanchor="top",
                text=f"{name} {length:g}",
                font={"color": colour},
                showarrow=False,
            )
    chart.layout.yaxis.range = [shop.n_machines - 0.3, -0.4]
    return chart
