"""The finish times as a table: positions across, machines down."""

import numpy as np
import plotly.graph_objects as go

from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.plots.theme import LABEL, as_text, figure, job_tag
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule

UNMARKED, MARKED, LATEST = "#dddddd", "#99DDFF", "#EEDD88"
_SHADES = [[0, UNMARKED], [0.5, MARKED], [1, LATEST]]


def path_grid(schedule: Schedule) -> go.Figure:
    """Each operation's finish time and duration, with the critical path in blue.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, for the plain makespan.
    """
    schedule = check_small_schedule(schedule)
    shades = np.zeros(schedule.finish.shape)
    shades[tuple(np.transpose(schedule.critical_path))] = 1
    title = "Finish times (and durations), with the critical path in blue"
    return _grid(schedule, shades, shades.size, title)


def recurrence_grid(schedule: Schedule, placed: int) -> go.Figure:
    """The first `placed` finish times: the latest in yellow, and what it waits for in blue."""
    shades = np.zeros(schedule.finish.shape)
    position, machine = divmod(placed - 1, schedule.shop.n_machines)
    shades[max(position - 1, 0), machine] = shades[position, max(machine - 1, 0)] = 1
    shades[position, machine] = 2
    return _grid(schedule, shades, placed, "Finish times (and durations)")


def grid_height(shop: Instance) -> int:
    return 100 + min(44 * shop.n_machines, 420)


def _grid(schedule: Schedule, shades: np.ndarray, placed: int, title: str) -> go.Figure:
    shop, order = schedule.shop, schedule.order
    between = " " if shop.n_jobs <= 10 else "<br>"
    texts = [
        f"<b>{finish:g}</b>{between}({duration:g})" if index < placed else f"({duration:g})"
        for index, (finish, duration) in enumerate(
            zip(schedule.finish.flat, shop.times[order].flat, strict=True)
        )
    ]
    cells = {
        "type": "heatmap",
        "z": shades.T,
        "zmin": 0,
        "zmax": 2,
        "colorscale": _SHADES,
        "showscale": False,
        "xgap": 3,
        "ygap": 3,
        "text": np.reshape(texts, shades.shape).T.tolist(),
        "texttemplate": "%{text}",
        "textfont": {"color": LABEL, "size": 14 if shop.n_jobs <= 10 else 10},
        "hovertemplate": "%{x} on %{y}<br>%{text}<extra></extra>",
    }
    return figure(
        [cells],
        title=title,
        x="position: job",
        y="machine",
        height=grid_height(shop),
        margin={"t": 42},
        dragmode=False,
        xaxis=_labelled([f"{at}: {job_tag(shop, job)}" for at, job in enumerate(order)]),
        yaxis=_labelled([as_text(shop.machine_label(k)) for k in range(shop.n_machines)])
        | {"autorange": "reversed"},
    )


def _labelled(labels: list[str]) -> dict[str, object]:
    return {"tickvals": list(range(len(labels))), "ticktext": labels, "showgrid": False}
