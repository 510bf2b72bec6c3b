"""Gantt charts of small shops, marked to show one idea each."""

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.schedules.gantt import HALF_BAR, MOST_BARS, gantt
from pfsplab.plots.theme import INK, RED
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance, check_plain, check_shop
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


def tails_of(schedule: Schedule) -> Array:
    """[position][machine]: the least time from the start of that operation to the very end."""
    mirror = Schedule(Instance(schedule.shop.times[:, ::-1]), schedule.order[::-1])
    return mirror.finish[::-1, ::-1]


def heads_and_tails(schedule: Schedule, *, split: int) -> go.Figure:
    """The first `split` jobs as early as they can be, and the rest as late as they can be.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, for the plain makespan.
    split
        From 1 to one less than the number of jobs.
    """
    schedule = check_small_schedule(schedule)
    shop = check_plain(schedule.shop, "heads and tails add up to the cost")
    schedule = Schedule(shop.replace(due_dates=None), schedule.order)  # pushed jobs only look late
    split = whole_number("split", split, 1, shop.n_jobs - 1)
    latest = schedule.makespan - tails_of(schedule)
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
