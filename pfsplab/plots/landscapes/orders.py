"""How orders differ, and what they share."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.landscape.classical_scaling import as_orders
from pfsplab.plots.theme import (
    GREY,
    INK,
    JOB_COLOURS,
    LABEL,
    MAGENTA,
    PAPER,
    as_text,
    figure,
    job_colour,
    job_tag,
)
from pfsplab.problem.checks import Order, as_order
from pfsplab.problem.distances import position_distance, precedence_distance
from pfsplab.problem.instance import Instance, check_shop

JOBS = "jobs"  # the trace of boxes: the first order's, then the second's
MOST_LABELS = 30  # jobs; beyond this the crossings and the places moved are not marked
_BOX = 0.24  # its height, where the lines run from 0 to 1
# A heat map is a bitmap, which the dark theme cannot recolour. So small shares are transparent.
_SHARES = [
    [0, "rgba(43,147,209,0)"],
    [0.15, "rgba(43,147,209,0.4)"],
    [0.5, "#2B93D1"],
    [1, MAGENTA],
]


def order_comparison(
    shop: Instance,
    first: Order,
    second: Order,
    *,
    names: Sequence[str] = ("A", "B"),
    highlight: int | None = None,
    height: int = 340,
) -> go.Figure:
    """Two orders, with a line joining each job to itself.

    The crossings are the precedence distance. The numbers underneath add up to the position
    distance.

    Parameters
    ----------
    shop : Instance
    first, second : order, Schedule or Result
        Drawn above and below.
    names
        A label for each of the two.
    highlight
        A job to draw boldly, if any.
    height
        In pixels.
    """
    n_jobs = check_shop(shop).n_jobs
    upper, lower = as_order(first, n_jobs, "first"), as_order(second, n_jobs, "second")
    if len(names) != 2:
        raise ValueError("names must be a name for each of the two orders")
    jobs = np.arange(n_jobs)
    moved = np.abs(np.argsort(upper) - np.argsort(lower))
    # Each line leaves its box a little off centre, or three could cross at one point.
    off_centre = 0.7 * ((jobs**2 * 0.618 + 0.5) % 1 - 0.5)
    top, bottom = np.argsort(upper) + off_centre, np.argsort(lower) + off_centre

    def lines(chosen: Array, colour: str, width: float) -> dict[str, Any]:
        ends = np.column_stack([top[chosen], bottom[chosen], np.full(len(chosen), np.nan)])
        style = {"mode": "lines", "line": {"color": colour, "width": width}, "hoverinfo": "skip"}
        return {"x": ends.ravel(), "y": [1, 0, None] * len(chosen)} | style

    labelled, shades = n_jobs <= MOST_LABELS, len(JOB_COLOURS)
    width = 3 if labelled else 1.2
    traces = [lines(jobs[job::shades], job_colour(job), width) for job in jobs[:shades]]
    traces.append(lines(jobs[jobs == highlight], INK, 3))
    boxes = _boxes(shop, upper, lower, highlight)
    traces += [boxes] if labelled else [boxes | {"text": None}, _staggered_labels(boxes)]
    rows = {1 + _BOX / 2: as_text(str(names[0])), -_BOX / 2: as_text(str(names[1]))}
    if labelled:
        rows[-1.6 * _BOX] = "places moved"
        counts = {"x": jobs, "y": [-1.6 * _BOX] * n_jobs, "text": moved[lower].astype(str)}
        counts |= {"mode": "text", "textfont": {"weight": "bold"}, "hoverinfo": "skip"}
        traces += [_crossings(shop, top, bottom), counts]
    return figure(
        traces,
        title=f"Precedence distance {precedence_distance(upper, lower)} · "
        f"position distance {position_distance(upper, lower)}",
        x="position",
        height=height,
        margin={"t": 38},
        xaxis=_counting_axis(n_jobs, 20 if n_jobs <= 20 else 10)
        | {"showline": True, "tickfont": {"color": GREY, "size": 10}},
        yaxis={
            "range": [-(2.1 if labelled else 1.1) * _BOX, 1 + 1.1 * _BOX],
            "tickvals": list(rows),
            "ticktext": [f"{name} " for name in rows.values()],
            "showgrid": False,
            "fixedrange": True,
        },
        showlegend=False,
        barmode="overlay",
        uniformtext={"minsize": 9, "mode": "hide"},
    )


def _boxes(shop: Instance, upper: Array, lower: Array, highlight: int | None) -> dict[str, Any]:
    jobs = np.r_[upper, lower]
    above, below = np.argsort(upper), np.argsort(lower)
    return {
        "type": "bar",
        "name": JOBS,
        "x": np.tile(np.arange(len(upper)), 2),
        "base": [1] * len(upper) + [-_BOX] * len(lower),
        "y": np.full(len(jobs), _BOX),
        "width": 0.92,
        "marker": {
            "color": list(map(job_colour, jobs)),
            "line": {"color": INK, "width": 2 * (jobs == highlight)},
        },
        "text": [job_tag(shop, job) for job in jobs],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": LABEL},
        "hovertext": [
            f"{as_text(shop.job_label(job))}: position {above[job]} above, {below[job]} below"
            for job in jobs
        ],
        "hoverinfo": "text",
    }


def _staggered_labels(boxes: dict[str, Any]) -> dict[str, Any]:
    """The labels of narrow boxes, in their lower and upper halves by turns.

    They are on unseen bars, because a label that is too wide for its bar is left out.
    """
    return boxes | {
        "name": "labels",
        "base": boxes["base"] + boxes["x"] % 2 * _BOX / 2,
        "y": boxes["y"] / 2,
        "width": 1.35,  # of the two positions from one label to the next on its level
        "marker": {"color": "rgba(0,0,0,0)", "line": {"width": 0}},
        "hovertext": None,
        "hoverinfo": "skip",
    }


def _crossings(shop: Instance, top: Array, bottom: Array) -> dict[str, Any]:
    left, right = np.nonzero((top[:, None] < top) & (bottom[:, None] > bottom))
    gap_above, gap_below = top[right] - top[left], bottom[left] - bottom[right]
    down = gap_above / (gap_above + gap_below)
    labels = [as_text(shop.job_label(job)) for job in range(shop.n_jobs)]
    return {
        "name": "crossings",
        "x": top[left] + down * (bottom[left] - top[left]),
        "y": 1 - down,
        "mode": "markers",
        "marker": {
            "color": INK,
            "size": 10 if shop.n_jobs <= 10 else 6,
            "line": {"color": PAPER, "width": 2 if shop.n_jobs <= 10 else 1},  # clear of pale lines
        },
        "hovertext": [
            f"{labels[one]} is before {labels[other]} above, and after it below"
            for one, other in zip(left, right, strict=True)
        ],
        "hoverinfo": "text",
    }


def shared_positions(
    shop: Instance,
    orders: Iterable[Order],
    *,
    reference: Order | None = None,
    title: str | None = None,
    height: int = 440,
) -> go.Figure:
    """For each job and position, the share of `orders` that put it there.

    Parameters
    ----------
    shop : Instance
    orders
        One or more.
    reference
        The jobs are listed in this order, so that agreement with it shows as a strong diagonal. The
        default is the first of `orders`.
    title
        The default says how many orders there are.
    height
        In pixels.
    """
    n_jobs = check_shop(shop).n_jobs
    rows = as_orders(orders, n_jobs)
    listed = rows[0] if reference is None else as_order(reference, n_jobs, "reference")
    counts = np.column_stack([np.bincount(jobs, minlength=n_jobs) for jobs in rows.T])
    tags = [job_tag(shop, job) for job in listed]
    grid = {
        "type": "heatmap",
        "z": (counts[listed] / len(rows)).astype(np.float32),
        "zmin": 0,
        "zmax": 1,
        "colorscale": _SHARES,
        "colorbar": {"thickness": 8, "tickformat": ".0%", "outlinecolor": GREY, "xpad": 4},
        "text": np.repeat(tags, n_jobs).reshape(n_jobs, n_jobs),
        "hovertemplate": "job %{text} in position %{x}: %{z:.0%} of the orders<extra></extra>",
    }
    every = -(-n_jobs * 11 // max(11, height - 90))  # a label needs 11 pixels
    return figure(
        [grid],
        title=f"Where {len(rows):,} orders put each job" if title is None else title,
        x="position",
        y="job",
        height=height,
        margin={"t": 38, "l": 45},
        xaxis=_counting_axis(n_jobs, 10),
        yaxis={
            "range": [n_jobs - 0.5, -0.5],
            "tickvals": list(range(0, n_jobs, every)),
            "ticktext": tags[::every],
            "tickfont": {"size": 10},
            "showgrid": False,
        },
    )


def _counting_axis(count: int, most_ticks: int) -> dict[str, Any]:
    return {"range": [-0.5, count - 0.5], "dtick": -(-count // most_ticks), "showgrid": False}
