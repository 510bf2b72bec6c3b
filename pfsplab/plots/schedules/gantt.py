"""The Gantt chart: machines down, time across, a bar for each operation."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.schedules.gantt_dates import (
    date_lanes,
    date_notes,
    date_traces,
    last_time_in_view,
    written,
)
from pfsplab.plots.theme import (
    GREY,
    INK,
    JOB_COLOURS,
    LABEL,
    PAPER,
    RED,
    as_text,
    figure,
    job_colour,
    job_tag,
)
from pfsplab.problem.schedule import Schedule

MOST_BARS = 500  # a browser draws each bar separately; beyond this, draw one outline per colour
HALF_BAR = 0.38
_HATCH = {"shape": "/", "fgcolor": GREY, "bgcolor": "rgba(0,0,0,0)", "size": 5, "solidity": 0.3}
_UNMARKED = {"type": "scatter", "mode": "lines", "line": {"width": 0}, "showlegend": False}


def gantt(
    schedule: Schedule,
    *,
    critical_path: bool = True,
    title: str | None = None,
    until: float | None = None,
    height: int | None = None,
) -> go.Figure:
    """A row for each machine, with a bar for each operation.

    A setup is a thin grey bar, and blocked time is hatched. Release dates are marked above the
    machines and due dates below them. A late job has a cross there, and its last bar is outlined.

    Parameters
    ----------
    schedule : Schedule or Result
    critical_path
        Whether to draw a line under the critical operations. Only the plain makespan has any.
    title
        The default gives the shop and the cost.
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
    hover = np.array(_hover(schedule))
    traces = (_bars if start.size <= MOST_BARS else _outlines)(schedule, start, finish, hover)
    traces += _pauses(schedule, hover)
    if critical_path and shop.is_plain:
        traces += _critical_path(schedule, start, finish)
    edge, lanes = 1.01 * max(until or 0, last_time_in_view(schedule)) or 1, date_lanes(shop)
    traces += date_traces(schedule, edge, HALF_BAR)
    machines = range(0, shop.n_machines, 1 + shop.n_machines // 45)
    names = shop.machine_names or [str(machine) for machine in range(shop.n_machines)]
    rows = shop.n_machines * max(15, min(44, 240 // shop.n_machines))
    return figure(
        traces,
        title=as_text(default_title(schedule)) if title is None else title,
        x="time",
        y="machine",
        height=height or min(780, 110 + rows + 36 * len(lanes)),
        xaxis={"range": [0, edge]},
        yaxis={
            "range": [lanes.get("due", shop.n_machines - 1) + 0.5, lanes.get("release", 0) - 0.5],
            "tickvals": [*machines, *lanes.values()],
            "ticktext": [*(as_text(names[machine]) for machine in machines), *lanes],
            "showgrid": False,
            "ticklabelstandoff": 8 if lanes else None,  # a date of 0 is marked on the axis
        },
        legend={"x": 1, "xanchor": "right"},
        showlegend=any(trace.get("showlegend", True) for trace in traces),
        barmode="overlay",
        uniformtext={"minsize": 9, "mode": "hide"},
    )


def describe_cost(schedule: Schedule) -> str:
    """The cost under its own name, and the makespan if that is something else."""
    objective = schedule.shop.objective
    beside = "" if objective == "makespan" else f" (makespan {schedule.makespan})"
    return f"{objective} {schedule.cost}{beside}"


def default_title(schedule: Schedule) -> str:
    """The shop and the cost, with those rules that the legend does not name."""
    shop = schedule.shop
    named = "", shop.objective, "blocking", "setups", "release dates"
    others = ", ".join(word for word in shop.variant.split(", ") if word not in named)
    variant = f" ({others})" if others else ""
    return f"{shop.name}{variant}: {describe_cost(schedule)}"


def _hover(schedule: Schedule) -> list[str]:
    shop, texts = schedule.shop, []
    machines = [as_text(shop.machine_label(machine)) for machine in range(shop.n_machines)]
    tables = schedule.start, schedule.finish, schedule.leave, _freed(schedule), schedule.setup
    for position, (job, dates) in enumerate(zip(schedule.order, date_notes(schedule), strict=True)):
        name, rows = as_text(shop.job_label(job)), (table[position].tolist() for table in tables)
        for machine, start, finish, leave, freed, setup in zip(machines, *rows, strict=True):
            text = f"{name} on {machine}<br>position {position}, from {start} to {finish}"
            if setup:
                text += f"<br>setup from {freed} to {written(freed + setup)}"
            if leave > finish:
                text += f"<br>blocked until {leave}"
            texts.append(text + dates)
    return texts


def _freed(schedule: Schedule) -> Array:
    """When the job before has left the machine, which is when a setup begins."""
    return np.vstack([0 * schedule.leave[0], schedule.leave[:-1]])


def _bars(schedule: Schedule, start: Array, finish: Array, hover: Array) -> list[dict[str, Any]]:
    n_jobs, n_machines = start.shape
    jobs = np.repeat(schedule.order, n_machines)
    edges: dict[str, Any] = {"color": PAPER, "width": 0.5}
    if (late := _late_bars(schedule).ravel()).any():
        edges = {"color": np.where(late, RED, PAPER).tolist(), "width": np.where(late, 2, 0.5)}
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
                "line": edges,
            },
            "text": np.repeat([job_tag(schedule.shop, job) for job in schedule.order], n_machines),
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textangle": 0,
            "textfont": {"color": LABEL},
            "hovertext": hover,
            "hoverinfo": "text",
            "showlegend": False,
        }
    ]


def _late_bars(schedule: Schedule) -> Array:
    late = np.zeros(schedule.start.shape, bool)
    if schedule.shop.due_dates is not None:
        late[:, -1] = schedule.tardiness > 0
    return late


def _outlines(
    schedule: Schedule, start: Array, finish: Array, hover: Array
) -> list[dict[str, Any]]:
    rows = np.indices(start.shape)[1]
    shades = np.array(schedule.order) % len(JOB_COLOURS)
    traces = []
    for shade in np.unique(shades):
        chosen = shades == shade
        path = _outline(start[chosen].ravel(), finish[chosen].ravel(), rows[chosen].ravel())
        traces.append(path | {"fillcolor": job_colour(shade)})
    if (late := _late_bars(schedule)).any():
        left, right, gap = start[late], finish[late], np.full(late.sum(), np.nan)
        x = np.column_stack([left, right, right, left, left, gap]).ravel()
        y = np.tile(np.array([-1, -1, 1, 1, -1, 0]) * HALF_BAR + rows[0, -1], late.sum())
        line = {"color": RED, "width": 1}
        traces.append(_UNMARKED | {"x": x, "y": y, "line": line, "hoverinfo": "skip"})
    middles = {"x": ((start + finish) / 2).ravel(), "y": rows.ravel()}
    told = {"name": "operations", "hovertext": hover, "hoverinfo": "text"}
    return [*traces, _UNMARKED | middles | told]


def _outline(left: Array, right: Array, row: Array, half: float = HALF_BAR) -> dict[str, Any]:
    """One unbroken path: it travels along the middle of a row, and only the bars enclose area."""
    by_row = np.lexsort((left, row))
    left, right, row = left[by_row], right[by_row], row[by_row]
    top, bottom = row - half, row + half
    x = np.column_stack([0 * left, left, left, right, right, left, left, 0 * left])
    y = np.column_stack([row, row, top, top, bottom, bottom, row, row])
    path = {"x": x.ravel().astype(np.float32), "y": y.ravel().astype(np.float32)}
    fill = {"fill": "toself", "line": {"width": 0, "simplify": False}, "hoverinfo": "skip"}
    return _UNMARKED | path | fill


def _pauses(schedule: Schedule, hover: Array) -> list[dict[str, Any]]:
    """Setups and blocked time, if there are any."""
    traces, clear = [], _HATCH["bgcolor"]
    for name, begins, lengths, half, colour, pattern in (
        ("setup", _freed(schedule), schedule.setup, HALF_BAR / 2.5, GREY, {}),
        ("blocked", schedule.finish, schedule.leave - schedule.finish, HALF_BAR, clear, _HATCH),
    ):
        if not (chosen := lengths > 0).any():
            continue
        left, length = begins[chosen].astype(float), lengths[chosen].astype(float)
        rows = np.nonzero(chosen)[1]
        if chosen.size > MOST_BARS:
            trace = _outline(left, left + length, rows, half)
            trace |= {"fillcolor": colour, "fillpattern": pattern}
        else:
            trace = {
                "type": "bar",
                "orientation": "h",
                "base": left.tolist(),
                "x": length,
                "y": rows,
            }
            marker = {"color": colour, "pattern": pattern, "line": {"width": 0}}
            trace |= {"width": 2 * half, "marker": marker}
            trace |= {"hovertext": hover[chosen.ravel()], "hoverinfo": "text"}
        traces.append(trace | {"name": name, "showlegend": True})
    return traces


def _critical_path(schedule: Schedule, start: Array, finish: Array) -> list[dict[str, Any]]:
    """A line under the critical operations, dropping where the path changes machine."""
    positions, machines = np.transpose(schedule.critical_path)
    times = np.column_stack([start[positions, machines], finish[positions, machines]])
    path = {"x": times.ravel(), "y": np.repeat(machines, 2) + HALF_BAR, "hoverinfo": "skip"}
    path |= {"type": "scatter", "mode": "lines", "legendgroup": "critical path"}
    width = 3 if start.size <= MOST_BARS else 2
    # The dark theme's ink is as pale as the bars, so the line needs an edge to show.
    edge = {"line": {"color": PAPER, "width": width + 3}, "showlegend": False}
    return [path | edge, path | {"name": "critical path", "line": {"color": INK, "width": width}}]
