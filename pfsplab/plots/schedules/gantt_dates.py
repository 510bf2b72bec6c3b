"""Release dates in a lane above a Gantt chart's machines, and due dates in a lane below."""

from typing import Any

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import GREY, INK, RED, as_text, job_colour
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule

MOST_JOINED = 60  # jobs; more lines from a date to its bar would hide each other
FARTHEST_DUE = 1.3  # makespans; a later due date waits at the edge of the chart


def date_lanes(shop: Instance) -> dict[str, float]:
    """The row of each lane that `shop` needs, by its label."""
    gap, lanes = max(1, shop.n_machines / 10), {}
    if shop.rules.release.any():
        lanes["release"] = -gap
    if shop.due_dates is not None:
        lanes["due"] = shop.n_machines - 1 + gap
    return lanes


def last_time_in_view(schedule: Schedule) -> float:
    """The makespan, or a due date that is not much later."""
    dates = [] if schedule.shop.due_dates is None else schedule.shop.due_dates.tolist()
    return max([schedule.makespan, *(d for d in dates if d <= FARTHEST_DUE * schedule.makespan)])


def date_notes(schedule: Schedule) -> list[str]:
    """For each position, the lines of hover text about the dates of its job."""
    shop, order = schedule.shop, schedule.order
    notes = [""] * shop.n_jobs
    if shop.release_dates is not None and "release" in date_lanes(shop):
        notes = [f"<br>released at {date}" for date in shop.release_dates[order].tolist()]
    if shop.due_dates is not None:
        for position, late in enumerate(schedule.tardiness.tolist()):
            verdict = f"late by {written(late)}" if late else "on time"
            notes[position] += f"<br>due at {shop.due_dates[order[position]]}, {verdict}"
    return notes


def written(number: float) -> str:
    """A sum or difference of times, without the noise that floats leave in the last digits."""
    return f"{number:.10g}" if isinstance(number, float) else str(number)


def date_traces(schedule: Schedule, edge: float, half_bar: float) -> list[dict[str, Any]]:
    """A mark at each date, joined to its job's bar. No mark is drawn to the right of `edge`."""
    shop, order, lanes = schedule.shop, np.array(schedule.order), date_lanes(schedule.shop)
    jobs = zip(schedule.order, date_notes(schedule), strict=True)
    hover = np.array([as_text(shop.job_label(job)) + note for job, note in jobs])
    is_few, traces = shop.n_jobs <= MOST_JOINED, []

    def add(name: str, symbol: str, chosen: Array, dates: Array, lane: str) -> None:
        if not chosen.any():
            return
        x, is_late = np.minimum(dates[chosen], edge), symbol == "x-thin"
        bar, row = (schedule.start[:, 0], -half_bar)
        if lane == "due":
            bar, row = schedule.finish[:, -1], shop.n_machines - 1 + half_bar
        shared = {"type": "scatter", "legendgroup": name}
        if is_few and symbol != "triangle-right":
            ends = np.column_stack([x, bar[chosen].astype(float), np.full(len(x), np.nan)])
            line = {"color": RED} if is_late else {"color": GREY, "dash": "2px,2px"}
            joins = {"x": ends.ravel(), "y": [lanes[lane], row, None] * len(x), "mode": "lines"}
            quiet = {"hoverinfo": "skip", "showlegend": False}
            traces.append(shared | joins | quiet | {"line": line | {"width": 1}})
        marker = {
            "symbol": symbol,
            "size": 10 if is_few else 7,
            "color": [job_colour(job) for job in order[chosen]],
            "line": {"color": RED if is_late else INK, "width": 1 + is_late},
        }
        marks = {"name": name, "mode": "markers", "x": x, "y": [lanes[lane]] * len(x)}
        told = {"hovertext": hover[chosen], "hoverinfo": "text", "cliponaxis": False}
        traces.append(shared | marks | told | {"marker": marker})

    if shop.release_dates is not None and "release" in lanes:
        release = shop.release_dates[order].astype(float)
        add("release date", "triangle-down", np.full(shop.n_jobs, True), release, "release")
    if shop.due_dates is not None:
        due, late = shop.due_dates[order].astype(float), schedule.tardiness > 0
        add("due date met", "triangle-up", ~late & (due <= edge), due, "due")
        add("due later", "triangle-right", due > edge, due, "due")
        add(
            f"missed: {late.sum()} late job{'s' * int(late.sum() != 1)}", "x-thin", late, due, "due"
        )
    return traces
