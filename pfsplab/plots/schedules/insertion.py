"""A job between the heads of the jobs before it and the tails of those after it."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.schedules.marked_gantt import tails_of
from pfsplab.plots.theme import GREY, INK, PALE, PURPLE, RED, as_text, figure, job_colour, moving
from pfsplab.problem.schedule import Schedule

HEIGHT = 232
_ABOVE, _BELOW = 56, 40
_ROOM_FOR_SUMS = 1.7  # the axis runs on this far, so that four-digit sums fit in a narrow window


def insertion_parts(schedule: Schedule, position: int) -> Array:
    """A row for each machine: its head, its wait for the job at `position`, that job, its tail."""
    shop, zeros = schedule.shop, np.zeros(schedule.shop.n_machines)
    head = schedule.finish[position - 1] if position else zeros
    tail = tails_of(schedule)[position + 1] if position + 1 < shop.n_jobs else zeros
    wait = schedule.start[position] - head
    return np.column_stack([head, wait, shop.times[schedule.order[position]], tail])


def insertion_sums(schedule: Schedule, position: int, until: float) -> go.Figure:
    """Each machine's `insertion_parts` end to end, and their sum. Time runs to `until`."""
    shop, parts = schedule.shop, insertion_parts(schedule, position)
    job, machines, until = schedule.order[position], range(shop.n_machines), until or 1
    ends = parts.cumsum(axis=1)
    row = (HEIGHT - _ABOVE - _BELOW) / shop.n_machines
    thick, font_size = min(20, 0.7 * row), 13 if row >= 20 else min(11, int(row) + 1)
    styles = ("head", GREY, thick), ("wait", PALE, 2), ("job", job_colour(job), thick)
    traces: list[dict[str, Any]] = [
        {
            "name": name,
            "mode": "lines",
            "x": [x for k in machines for x in (ends[k, at] - parts[k, at], ends[k, at], None)],
            "y": [y for k in machines for y in (k, k, None)],
            "line": {"color": colour, "width": width},
        }
        for at, (name, colour, width) in enumerate([*styles, ("tail", PURPLE, thick)])
    ]
    # An edge, as in the Gantt chart: the job's colour may be near the head's or the tail's.
    edge = {"name": "edge", "line": {"color": INK, "width": thick + 3}, "showlegend": False}
    traces.insert(2, traces[2] | edge)
    longest = np.isclose(ends[:, -1], schedule.makespan)
    for name, chosen, colour, weight in ("sum", ~longest, INK, 400), ("largest", longest, RED, 700):
        traces.append(
            {
                "name": name,
                "mode": "text",
                "x": [1.01 * until] * chosen.sum(),
                "y": np.flatnonzero(chosen).tolist(),
                "text": [_written(each) for each in parts[chosen]],
                "textposition": "middle right",
                "textfont": {"color": colour, "weight": weight, "size": font_size},
                "showlegend": False,
            }
        )
    line = {"color": RED, "dash": "dot", "width": 2}
    across = {"x": [schedule.makespan] * 2, "y": [-0.5, shop.n_machines - 0.5]}
    traces.append(across | {"name": "the largest sum", "mode": "lines", "line": line})
    labelled = machines[:: int(np.ceil(13 / row))]
    return figure(
        [moving(trace | {"type": "scatter", "hoverinfo": "skip"}) for trace in traces],
        title="On each machine: head + wait + job + tail",
        x="time",
        y="machine",
        height=HEIGHT,
        margin={"t": _ABOVE, "r": 4, "b": _BELOW},
        legend={"itemclick": False, "itemdoubleclick": False},
        xaxis={"range": [0, _ROOM_FOR_SUMS * until], "showgrid": False, "fixedrange": True},
        yaxis={
            "range": [shop.n_machines - 0.5, -0.5],
            "tickvals": list(labelled),
            "ticktext": [as_text(shop.machine_label(k)) for k in labelled],
            "showgrid": False,
            "fixedrange": True,
        },
    )


def _written(parts: Array) -> str:
    return f"{' + '.join(f'{part:.8g}' for part in parts)} = {parts.sum():.8g}"
