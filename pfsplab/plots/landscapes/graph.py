"""Every order of a tiny shop as a graph: neighbours are joined, and the height is the cost."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import BLUE, GREY, INK, ORANGE, PALE, RED, TEAL, figure, moving

MOST_LABELS = 24  # orders; beyond this only the present one and its neighbours are named
_TRIES = 5000  # exchanges of two columns
_ASPECT = 0.3  # roughly the picture's height over its width
_CLEARANCE = 0.016  # between a line and a dot that it does not join, as a share of the width


def columns(heights: Array, neighbours: Sequence[Sequence[int]]) -> Array:
    """A column of its own for each order, so that lines are short and pass clear of other dots."""
    count = len(heights)
    one, other = np.array(_edges(neighbours), int).reshape(-1, 2).T
    up = 1j * _ASPECT * (heights - heights.min()) / (np.ptp(heights) or 1)

    def untidiness(column: Array) -> float:
        dots = column / count + up
        lines = (dots[other] - dots[one])[:, None]
        cost = float((lines.real**2).sum())
        if count <= MOST_LABELS:  # among more dots no line can stay clear
            seen = (dots - dots[one, None]) / lines  # each line now runs from 0 to 1
            between = abs(seen.real - 0.5) < 0.499
            cost += 0.1 * (between & (abs(seen.imag * abs(lines)) < _CLEARANCE)).sum()
        return cost

    column, rng = np.arange(count), np.random.default_rng(0)
    present = untidiness(column)
    for slack in np.linspace(0.15, 0, _TRIES):  # taking small rises at first gets past hollows
        pair = rng.integers(count, size=2)
        tried = column.copy()
        tried[pair] = column[pair[::-1]]
        if (cost := untidiness(tried)) < present + slack:
            column, present = tried, cost
    return column


def landscape_graph(
    names: Sequence[str],
    across: Array,
    heights: Array,
    neighbours: Sequence[Sequence[int]],
    *,
    here: int,
    refused: int | None = None,
    optima: Sequence[int] = (),
    height: int = 340,
    objective: str = "makespan",
) -> go.Figure:
    """Orders go by their index, in clicks too. What `here` and `refused` change is `moving`."""
    xs, ys, near = across.tolist(), heights.tolist(), list(neighbours[here])
    few = len(names) <= MOST_LABELS

    def at(orders: Iterable[int | None], **look: Any) -> dict[str, Any]:
        chosen = list(orders)
        x, y = ([None if o is None else values[o] for o in chosen] for values in (xs, ys))
        return {"type": "scatter", "x": x, "y": y, "hoverinfo": "skip"} | look

    def lines(pairs: Iterable[tuple[int, int]], **line: Any) -> dict[str, Any]:
        ends = (end for pair in pairs for end in (*pair, None))
        return at(ends, mode="lines", line=line, showlegend=False)

    def marks(name: str, orders: Sequence[int], **marker: Any) -> dict[str, Any]:
        return moving(at(orders, name=name, mode="markers", marker=marker))

    def labels(orders: Sequence[int], **font: Any) -> dict[str, Any]:
        sides = dict.fromkeys(orders, "bottom") if few else _free_sides(orders, across, heights)
        places = [f"{side} center" for side in sides.values()]
        text = {"text": [names[order] for order in sides], "textposition": places}
        look = {"mode": "text", "marker": {"size": 18}, "textfont": font, "showlegend": False}
        return moving(at(sides, **text, **look))

    every, edges = range(len(names)), _edges(neighbours)
    dots = at(every, name="orders", mode="markers", showlegend=False)
    dots |= {"marker": {"color": GREY, "size": 9 if few else 5}, "hoverinfo": "text"}
    dots |= {"hovertext": [f"{name}: {objective} {y}" for name, y in zip(names, ys, strict=True)]}
    refusal = lines([] if refused is None else [(here, refused)], color=RED, width=4, dash="dot")
    traces = [
        lines(edges, color=PALE, width=1) | {"opacity": min(1, 7 / (len(edges) + 1) ** 0.5)},
        dots,
        moving(lines([(here, other) for other in near if other != refused], color=BLUE, width=2.5)),
        moving(refusal | {"name": "rejected move", "showlegend": True}),
        marks("you are here", [here], color=ORANGE, size=19, line={"color": INK, "width": 2}),
        marks("neighbour", near, color=BLUE, size=13),
        labels([o for o in every if few and o not in (here, *near)], color=GREY, size=11),
        labels([here, *near], color=INK, size=13, weight="bold"),
    ]
    if optima:
        ring = {"symbol": "diamond-open", "size": 19 if few else 9, "line": {"width": 2}}
        traces.append(marks(f"local optimum ({len(optima)})", optima, color=TEAL, **ring))
    room, side = (0.1 if few else 0.19) * (np.ptp(heights) or 1), 0.3 + len(names) / 26
    return figure(
        traces,
        x="the orders, spread out to keep neighbours close (left and right mean nothing)",
        y=objective,
        height=height,
        margin={"t": 26, "b": 24, "r": 10},
        xaxis={"range": [-side, len(names) - 1 + side], "tickvals": [], "fixedrange": True},
        yaxis={
            "range": [min(ys) - 1.4 * room, max(ys) + room],
            "nticks": 12,
            "showgrid": False,
            "ticks": "outside",
            "fixedrange": True,
        },
        legend={"itemclick": False, "itemdoubleclick": False},
        showlegend=True,
        hoverdistance=28,  # so that a click on a label counts
        dragmode=False,
    )


def _free_sides(orders: Sequence[int], across: Array, heights: Array) -> dict[int, str]:
    """Where each order's label goes. One that would cover an earlier label is left out."""
    xs, ys = across / len(across), heights / (np.ptp(heights) or 1)
    sides: dict[int, str] = {}
    taken: list[tuple[float, float]] = []
    for order in orders:
        for side, lift in ("bottom", -0.12), ("top", 0.12):
            x, y = xs[order], ys[order] + lift
            if all(abs(x - a) > 0.09 or abs(y - b) > 0.11 for a, b in taken):
                sides[order] = side
                taken.append((x, y))
                break
    return sides


def _edges(neighbours: Sequence[Sequence[int]]) -> list[tuple[int, int]]:
    return sorted({(min(a, b), max(a, b)) for a, near in enumerate(neighbours) for b in near})
