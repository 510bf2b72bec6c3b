"""The finish times as a table: positions across, machines down."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.plots.theme import INK, LABEL, PAPER, as_text, figure, job_colour, job_tag
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule

LAB_MAX_HEIGHT = 410
_MARGINS = 100  # pixels above and below the cells
_UNCOLOURED = "rgba(128,128,128,0.12)"  # a heat map is a bitmap, which the dark theme cannot alter


def path_grid(schedule: Schedule) -> go.Figure:
    """Each operation's finish time and duration, with the critical path in its jobs' colours.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, for the plain makespan.
    """
    schedule = check_small_schedule(schedule)
    critical = np.zeros(schedule.finish.shape, bool)
    critical[tuple(np.transpose(schedule.critical_path))] = True
    title = "Finish times (and durations), with the critical path in colour"
    outlines = [_outline(*operation) for operation in schedule.critical_path]
    return _grid(schedule, critical, critical.size, outlines, title, grid_height(schedule.shop))


def recurrence_grid(schedule: Schedule, placed: int) -> go.Figure:
    """The first `placed` finish times, each in its job's colour, as in a Gantt chart.

    The latest is outlined, and an arrow leads into it from each operation that it waits for.
    """
    shop = schedule.shop
    is_placed = np.arange(shop.times.size).reshape(shop.times.shape) < placed
    position, machine = divmod(placed - 1, shop.n_machines)
    arrows = {
        "type": "scatter",
        "name": "waits for",
        "mode": "markers",
        "x": [position - 0.5 if position else None, position],
        "y": [machine, machine - 0.5 if machine else None],
        "marker": {
            "symbol": ["triangle-right", "triangle-down"],
            "size": 15 if shop.n_jobs <= 10 else 10,
            "color": INK,
            "line": {"color": PAPER, "width": 1.5},
        },
        "hoverinfo": "skip",
    }
    marks, height = [_outline(position, machine), arrows], grid_height(shop, LAB_MAX_HEIGHT)
    return _grid(schedule, is_placed, placed, marks, "Finish times (and durations)", height)


def grid_height(shop: Instance, max_height: int = 520) -> int:
    return min(_MARGINS + 44 * shop.n_machines, max_height)


def _grid(
    schedule: Schedule,
    coloured: Array,
    placed: int,
    marks: list[dict[str, Any]],
    title: str,
    height: int,
) -> go.Figure:
    shop, order = schedule.shop, schedule.order
    row_height = (height - _MARGINS) / shop.n_machines
    texts = _texts(schedule, placed, row_height)
    size = 14 if shop.n_jobs <= 10 and row_height >= 20 else 10

    # Two lines take less width than one.
    between, x_title = (
        (": ", "position: job") if shop.n_jobs <= 10 else ("<br>", "position, and job")
    )
    machines = shop.machine_names or map(str, range(shop.n_machines))

    def cells(chosen: Array, colours: list[str], text_colour: str) -> dict[str, Any]:
        """The `chosen` cells, with a colour for each position. The others are left out."""
        positions = np.indices(chosen.shape)[0]
        return {
            "type": "heatmap",
            "z": np.where(chosen, positions, np.nan).T,
            "zmin": -0.5,
            "zmax": shop.n_jobs - 0.5,
            "colorscale": [
                [edge / shop.n_jobs, colour]
                for position, colour in enumerate(colours)
                for edge in (position, position + 1)
            ],
            "showscale": False,
            "xgap": 3,
            "ygap": 3,
            "text": np.where(chosen, texts, "").T.tolist(),
            "texttemplate": "%{text}",
            "textfont": {"color": text_colour, "size": size},
            "hovertemplate": "%{x} on %{y}<br>%{text}<extra></extra>",
            "hoverongaps": False,
        }

    return figure(
        [
            cells(coloured, [job_colour(job) for job in order], LABEL),
            cells(~coloured, [_UNCOLOURED] * shop.n_jobs, INK),
            *marks,
        ],
        title=title,
        x=x_title,
        y="machine",
        height=height,
        margin={"t": 42, "l": 40, "r": 6},
        dragmode=False,
        showlegend=False,
        xaxis=_labelled([f"{at}{between}{job_tag(shop, job)}" for at, job in enumerate(order)])
        | {"range": [-0.53, shop.n_jobs - 0.47]},
        yaxis=_labelled([as_text(name) for name in machines])
        | {"range": [shop.n_machines - 0.47, -0.53]},
    )


def _texts(schedule: Schedule, placed: int, row_height: float) -> Array:
    """[position][machine]: the duration, after the finish time of the first `placed`."""
    shop = schedule.shop
    if shop.n_jobs <= 10:
        form = "<b>{finish:g}</b> ({duration:g})"
    elif row_height >= 20:
        form = "<b>{finish:g}</b><br>({duration:g})"
    else:  # there is room for one number
        form = "<b>{finish:g}</b>"
    operations = zip(schedule.finish.flat, shop.times[schedule.order].flat, strict=True)
    texts = [
        form.format(finish=finish, duration=duration) if index < placed else f"({duration:g})"
        for index, (finish, duration) in enumerate(operations)
    ]
    return np.reshape(texts, shop.times.shape)


def _outline(position: int, machine: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": "outline",
        "mode": "lines",
        "x": [position + side for side in (-0.5, 0.5, 0.5, -0.5, -0.5)],
        "y": [machine + side for side in (-0.5, -0.5, 0.5, 0.5, -0.5)],
        "line": {"color": INK, "width": 1.5},
        "hoverinfo": "skip",
    }


def _labelled(labels: list[str]) -> dict[str, object]:
    return {"tickvals": list(range(len(labels))), "ticktext": labels, "showgrid": False}
