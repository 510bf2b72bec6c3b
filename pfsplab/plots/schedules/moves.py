"""One job's shifts, clusters and representatives (after Figure 1 of the paper)."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import BLUE, GREY, INK, ORANGE, as_text, figure, job_colour, job_tag
from pfsplab.problem.schedule import Schedule

COLOURS = {"backward": ORANGE, "forward": BLUE}
SYMBOLS = {"backward": "triangle-left", "forward": "triangle-right"}


def job_moves(schedule: Schedule, source: int, moves: pd.DataFrame, shown: int) -> go.Figure:
    """Above, the order with its blocks and an arc for each move of a cluster. Below, makespans.

    `moves` has a row for each target: makespan, cluster ("forward", "backward" or "") and
    representative. The target `shown` is ringed.
    """
    shop = schedule.shop
    dots = [_dots(moves[moves.cluster == ""].drop(source), "in no cluster", GREY, "circle-open", 7)]
    arcs = []
    for direction, colour in COLOURS.items():
        cluster = moves[moves.cluster == direction]
        dots.append(_dots(cluster, f"{direction} cluster", colour, SYMBOLS[direction], 12))
        for target, best in zip(cluster.index, cluster.representative, strict=True):
            arcs.append(_arc(source, target, shop.n_jobs, colour, best))
    stars = _dots(moves[moves.representative], "representative", INK, "star", 17)
    stars["marker"] |= {
        "color": [COLOURS[cluster] for cluster in moves.cluster[moves.representative]],
        "line": {"color": INK, "width": 1},
    }
    ring = _dots(moves.loc[[shown]], "drawn below", INK, "circle-open", 26)
    present = {
        "type": "scatter",
        "name": f"now: {schedule.makespan}",
        "mode": "lines",
        "x": [-0.5, shop.n_jobs - 0.5],
        "y": [schedule.makespan] * 2,
        "line": {"color": GREY, "dash": "dash", "width": 1},
        "hoverinfo": "skip",
    }
    margin = 0.2 * np.ptp(moves.makespan) or 1
    return figure(
        [*_blocks(schedule), *arcs, _jobs(schedule, source), present, *dots, stars, ring],
        x=f"target position of {as_text(shop.job_label(schedule.order[source]))}",
        y="makespan after",
        height=430,
        margin={"t": 56},
        xaxis={"range": [-0.6, shop.n_jobs - 0.4], "dtick": 1, "fixedrange": True},
        yaxis={
            "domain": [0, 0.46],
            "range": [moves.makespan.min() - margin, moves.makespan.max() + margin],
            "fixedrange": True,
        },
        yaxis2={
            "domain": [0.48, 1],
            "range": [-2.2, 2.5],
            "tickvals": [0, -1.25],
            "ticktext": ["order", "blocks"],
            "showgrid": False,
            "fixedrange": True,
        },
        barmode="overlay",
    )


def _dots(moves: pd.DataFrame, name: str, colour: str, symbol: str, size: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": name,
        "mode": "markers",
        "x": moves.index.tolist(),
        "y": moves.makespan.tolist(),
        "marker": {"color": colour, "symbol": symbol, "size": size},
        "hovertemplate": "to position %{x}: makespan %{y}<extra></extra>",
    }


def _jobs(schedule: Schedule, source: int) -> dict[str, Any]:
    shop, order = schedule.shop, schedule.order
    return {
        "type": "bar",
        "name": "jobs",
        "yaxis": "y2",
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
        "textfont": {"color": INK},
        "hovertemplate": "position %{x}: click to pick this job<extra></extra>",
        "showlegend": False,
    }


def _blocks(schedule: Schedule) -> list[dict[str, Any]]:
    """A bracket under each block. Neighbours share a job, so they take turns on two levels."""
    shop, brackets = schedule.shop, []
    for index, (first, last, machine) in enumerate(schedule.critical_blocks):
        level, left, right = -0.8 - 0.75 * (index % 2), first - 0.4, last + 0.4
        name = as_text(shop.machine_label(machine))
        brackets.append(
            {
                "type": "scatter",
                "yaxis": "y2",
                "mode": "lines+text",
                "x": [left, left, right, right, None, (left + right) / 2],
                "y": [level + 0.2, level, level, level + 0.2, None, level - 0.25],
                "text": [""] * 5 + [name],
                "textfont": {"size": 11},
                "line": {"color": INK, "width": 1.5},
                "hovertemplate": f"positions {first}–{last} on {name}<extra></extra>",
                "showlegend": False,
            }
        )
    return brackets


def _arc(source: int, target: int, n_jobs: int, colour: str, best: bool) -> dict[str, Any]:
    angles = np.linspace(0, np.pi, 30)
    height = 0.4 + 1.4 * abs(target - source) / n_jobs
    return {
        "type": "scatter",
        "yaxis": "y2",
        "mode": "lines+markers",
        "x": source + (target - source) * (1 - np.cos(angles)) / 2,
        "y": 0.6 + height * np.sin(angles),
        "line": {"color": colour, "width": 3 if best else 1, "dash": "solid" if best else "dot"},
        "marker": {"symbol": "triangle-down", "size": [0] * 29 + [13 if best else 9], "opacity": 1},
        "hoverinfo": "skip",
        "showlegend": False,
    }
