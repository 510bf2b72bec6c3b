"""One job's shifts, clusters and representatives (after Figure 1 of the paper)."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    INK,
    LABEL,
    ORANGE,
    as_text,
    figure,
    job_colour,
    job_tag,
    moving,
)
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import check_plain
from pfsplab.problem.neighbourhoods import moves as moves_of
from pfsplab.problem.schedule import Schedule

COLOURS = {"backward": ORANGE, "forward": BLUE}
SYMBOLS = {"backward": "triangle-left", "forward": "triangle-right"}


def job_clusters(schedule: Schedule, *, position: int) -> go.Figure:
    """The order with its critical blocks, and an arrow for each shift in one job's clusters.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, for the plain makespan.
    position
        Where that job stands.
    """
    schedule = check_small_schedule(schedule)
    shop = check_plain(schedule.shop, "clusters come from critical blocks, which exist")
    source = whole_number("position", position, 0, shop.n_jobs - 1)
    targets = [to for at, to, _ in moves_of(shop, schedule.order, "block") if at == source]
    clusters = {
        "backward": [target for target in targets if target < source],
        "forward": [target for target in targets if target > source],
    }
    arrows = [_arrows(source, ends, way, shop.n_jobs) for way, ends in clusters.items() if ends]
    return figure(
        [*_blocks(schedule), *arrows, _jobs(schedule, source)],
        title=f"The clusters of {as_text(shop.job_label(schedule.order[source]))}",
        x="position",
        height=250,
        margin={"l": 10, "r": 10, "t": 36},
        showlegend=True,
        legend={"x": 0.5, "xanchor": "center"},
        xaxis=_positions(shop.n_jobs),
        yaxis={"range": [-2.2, 2.3], "visible": False, "fixedrange": True},
    )


def job_moves(schedule: Schedule, source: int, moves: pd.DataFrame, shown: int) -> go.Figure:
    """The makespan with one job at each position, in columns that match a movable Gantt's jobs.

    `moves` has a row for each target: makespan, cluster ("forward", "backward" or "") and
    representative. The target `shown` is ringed.
    """
    n_jobs, spans = schedule.shop.n_jobs, moves.makespan
    margin = np.ptp(spans) or 1
    bottom, top = spans.min() - 0.2 * margin, spans.max() + 0.45 * margin
    unclustered = _dots(moves[moves.cluster == ""], "in no cluster", GREY, "circle", 7)
    bands, dots = [], [unclustered | {"showlegend": False}]  # or the legend takes two lines
    for way, colour in COLOURS.items():
        if len(cluster := moves[moves.cluster == way]):
            left, right = cluster.index[0] - 0.5, cluster.index[-1] + 0.5
            band = {"type": "rect", "x0": left, "x1": right, "y0": bottom, "y1": top}
            fill = {"fillcolor": colour, "opacity": 0.15, "layer": "below", "line": {"width": 0}}
            bands.append(band | fill)
            dots.append(_dots(cluster, f"{way} cluster", colour, SYMBOLS[way], 11))
    dots.append(_dots(moves[moves.representative], "representative", INK, "star", 16))
    labels = {
        "type": "scatter",
        "mode": "text",
        "x": list(range(n_jobs)),
        "y": (spans + 0.28 * margin).tolist(),
        "text": [f"{span:.10g}" for span in spans],
        "textfont": {"size": 12 if n_jobs <= 12 else 10},
        "hovertemplate": "position %{x}<extra></extra>",
        "showlegend": False,
    }
    before = {
        "type": "scatter",
        "name": f"before the shift: {schedule.makespan}",
        "mode": "lines",
        "x": [-0.5, n_jobs - 0.5],
        "y": [spans[source]] * 2,
        "line": {"color": GREY, "dash": "dash", "width": 1},
        "hoverinfo": "skip",
    }
    ring = _dots(moves.loc[[shown]], "now", INK, "circle-open", 26)
    return figure(
        [before, *dots, labels, moving(ring)],
        title="The makespan with the picked job at each position",
        height=196,
        margin={"l": 4, "r": 4, "t": 56, "b": 20},
        shapes=bands,
        legend={"itemclick": False, "itemdoubleclick": False},
        xaxis=_positions(n_jobs) | {"automargin": False},
        yaxis={"range": [bottom, top], "visible": False, "fixedrange": True},
    )


def _positions(n_jobs: int) -> dict[str, Any]:
    return {"range": [-0.5, n_jobs - 0.5], "dtick": 1, "showgrid": False, "fixedrange": True}


def _dots(moves: pd.DataFrame, name: str, colour: str, symbol: str, size: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": name,
        "mode": "markers",
        "x": moves.index.tolist(),
        "y": moves.makespan.tolist(),
        "marker": {"color": colour, "symbol": symbol, "size": size},
        "hovertemplate": "position %{x}<extra></extra>",
    }


def _jobs(schedule: Schedule, source: int) -> dict[str, Any]:
    shop, order = schedule.shop, schedule.order
    return {
        "type": "bar",
        "name": "jobs",
        "x": list(range(len(order))),
        "y": [0.9] * len(order),
        "base": -0.45,
        "width": 0.88,
        "marker": {
            "color": [job_colour(job) for job in order],
            "line": {"color": INK, "width": [3 * (at == source) for at in range(len(order))]},
        },
        "text": [job_tag(shop, job) for job in order],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textfont": {"color": LABEL},
        "hovertemplate": "position %{x}<extra></extra>",
        "showlegend": False,
    }


def _blocks(schedule: Schedule) -> list[dict[str, Any]]:
    """A bracket under each block. Neighbours share a job, so they take turns on two levels."""
    shop, brackets = schedule.shop, []
    for index, (first, last, machine) in enumerate(schedule.critical_blocks):
        level, left, right = -0.8 - 0.7 * (index % 2), first - 0.4, last + 0.4
        name = as_text(shop.machine_label(machine))
        brackets.append(
            {
                "type": "scatter",
                "mode": "lines+text",
                "x": [left, left, right, right, None, (left + right) / 2],
                "y": [level + 0.2, level, level, level + 0.2, None, level - 0.3],
                "text": [""] * 5 + [f"block on {name}" if shop.n_jobs <= 10 else name],
                "line": {"color": INK, "width": 1.5},
                "hovertemplate": f"positions {first}–{last} on {name}<extra></extra>",
                "showlegend": False,
            }
        )
    return brackets


def _arrows(source: int, targets: list[int], way: str, n_jobs: int) -> dict[str, Any]:
    angles = np.append(np.linspace(0, np.pi, 30), np.nan)  # nan lifts the pen
    reach = np.subtract(targets, source)[:, None]
    return {
        "type": "scatter",
        "name": f"{way} cluster",
        "mode": "lines+markers",
        "x": (source + reach * (1 - np.cos(angles)) / 2).ravel(),
        "y": (0.65 + (0.3 + 1.4 * abs(reach) / n_jobs) * np.sin(angles)).ravel(),
        "line": {"color": COLOURS[way], "width": 2},
        "marker": {
            "symbol": "triangle-down",
            "size": ([0] * 29 + [12, 0]) * len(targets),
            "opacity": 1,
            "line": {"width": 0},
        },
        "hoverinfo": "skip",
    }
