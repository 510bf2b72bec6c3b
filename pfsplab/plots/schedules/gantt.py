"""The Gantt chart: machines down, time across, a bar for each operation."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import (
    INK,
    JOB_COLOURS,
    LABEL,
    PAPER,
    as_text,
    figure,
    job_colour,
    job_tag,
)
from pfsplab.problem.schedule import Schedule

MOST_BARS = 500  # a browser draws each bar separately; beyond this, draw one outline per colour
HALF_BAR = 0.38


def gantt(
    schedule: Schedule,
    *,
    critical_path: bool = True,
    title: str | None = None,
    until: float | None = None,
    height: int | None = None,
) -> go.Figure:
    """A row for each machine, with a bar for each operation.

    Parameters
    ----------
    schedule : Schedule or Result
    critical_path
        Whether to draw a line under the critical operations.
    title
        The default gives the shop and the makespan.
    until
        The time axis reaches at least this far, so that two charts can be compared by eye.
    height
        In pixels. The default grows with the number of machines.
    """
    schedule = getattr(schedule, "schedule", schedule)
    if not isinstance(schedule, Schedule):
        raise ValueError("gantt needs a Schedule or a Result: use pf.Schedule(shop, order)")
    shop = schedule.shop
    start, finish = schedule.start.astype(float), schedule.finish.astype(float)
    draw = _bars if start.size <= MOST_BARS else _outlines
    traces = draw(schedule, start, finish)
    if critical_path:
        traces.append(_critical_path(schedule, start, finish))
    machines = range(0, shop.n_machines, 1 + shop.n_machines // 45)
    names = shop.machine_names or [str(machine) for machine in range(shop.n_machines)]
    return figure(
        traces,
        title=f"{as_text(shop.name)}: makespan {schedule.makespan}" if title is None else title,
        x="time",
        y="machine",
        height=height or min(780, 110 + shop.n_machines * max(15, min(44, 240 // shop.n_machines))),
        xaxis={"range": [0, 1.01 * max(until or 0, schedule.makespan) or 1]},
        yaxis={
            "range": [shop.n_machines - 0.5, -0.5],
            "tickvals": list(machines),
            "ticktext": [as_text(names[machine]) for machine in machines],
            "showgrid": False,
        },
        legend={"x": 1, "xanchor": "right"},
        showlegend=critical_path,
        barmode="overlay",
        uniformtext={"minsize": 9, "mode": "hide"},
    )


def _hover(schedule: Schedule) -> list[str]:
    shop = schedule.shop
    machines = [as_text(shop.machine_label(machine)) for machine in range(shop.n_machines)]
    jobs = [as_text(shop.job_label(job)) for job in schedule.order]
    starts, finishes = schedule.start.tolist(), schedule.finish.tolist()
    return [
        f"{job} on {machine}<br>position {position}, from {start} to {finish}"
        for position, job in enumerate(jobs)
        for machine, start, finish in zip(
            machines, starts[position], finishes[position], strict=True
        )
    ]


def _bars(schedule: Schedule, start: Array, finish: Array) -> list[dict[str, Any]]:
    n_jobs, n_machines = start.shape
    jobs = np.repeat(schedule.order, n_machines)
    return [
        {
            "type": "bar",
            "name": "operations",
            "orientation": "h",
            "base": start.ravel().tolist(),
            "x": (finish - start).ravel().tolist(),
            "y": list(range(n_machines)) * n_jobs,
            "width": 2 * HALF_BAR,
            "marker": {
                "color": list(map(job_colour, jobs)),
                "line": {"color": PAPER, "width": 0.5},
            },
            "text": np.repeat([job_tag(schedule.shop, job) for job in schedule.order], n_machines),
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textangle": 0,
            "textfont": {"color": LABEL},
            "hovertext": np.array(_hover(schedule)),
            "hoverinfo": "text",
            "showlegend": False,
        }
    ]


def _outlines(schedule: Schedule, start: Array, finish: Array) -> list[dict[str, Any]]:
    rows = np.indices(start.shape)[1]
    shades = np.array(schedule.order) % len(JOB_COLOURS)
    unmarked = {"type": "scatter", "mode": "lines", "line": {"width": 0}, "showlegend": False}
    traces = []
    for shade in np.unique(shades):
        chosen = shades == shade
        left, right, row = start[chosen].ravel(), finish[chosen].ravel(), rows[chosen].ravel()
        # One unbroken path: it travels along the middle of a row, and only the bars enclose area.
        by_row = np.lexsort((left, row))
        left, right, row = left[by_row], right[by_row], row[by_row]
        top, bottom = row - HALF_BAR, row + HALF_BAR
        x = np.column_stack([0 * left, left, left, right, right, left, left, 0 * left])
        y = np.column_stack([row, row, top, top, bottom, bottom, row, row])
        path = {"x": x.ravel().astype(np.float32), "y": y.ravel().astype(np.float32)}
        fill = {"fill": "toself", "fillcolor": job_colour(shade), "hoverinfo": "skip"}
        traces.append(unmarked | path | fill | {"line": {"width": 0, "simplify": False}})
    middles = {"x": ((start + finish) / 2).ravel(), "y": rows.ravel()}
    hover = {"hovertext": np.array(_hover(schedule)), "hoverinfo": "text"}
    return [*traces, unmarked | middles | hover | {"name": "operations"}]


def _critical_path(schedule: Schedule, start: Array, finish: Array) -> dict[str, Any]:
    """A line under the critical operations, dropping where the path changes machine."""
    positions, machines = np.transpose(schedule.critical_path)
    times = np.column_stack([start[positions, machines], finish[positions, machines]])
    return {
        "type": "scatter",
        "name": "critical path",
        "mode": "lines",
        "x": times.ravel(),
        "y": np.repeat(machines, 2) + HALF_BAR,
        "line": {"color": INK, "width": 3 if start.size <= MOST_BARS else 2},
        "hoverinfo": "skip",
    }
