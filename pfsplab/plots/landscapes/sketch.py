"""Two made-up landscapes of one dimension, to show what the big valley's scatter looks for."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import BLUE, GREY, MAGENTA, figure

N_HOLLOWS = 17
_POINTS_IN_A_HOLLOW = 20


def craters_and_valley() -> go.Figure:
    """A sketch: hollows of the same depths, scattered like craters or arranged in one valley.

    Beside each landscape, every hollow's cost is drawn against its mean distance to the others.
    """
    rng = np.random.default_rng(3)
    places = np.arange(N_HOLLOWS) + 0.5
    from_the_middle = np.abs(places / N_HOLLOWS - 0.5)
    valley = 4 * from_the_middle**2 + 0.14 * rng.random(N_HOLLOWS)
    # Rolled so that the deepest crater is off centre, where it cannot be taken for a valley.
    craters = np.roll(rng.permutation(valley), 3)
    mean_distances = np.abs(np.subtract.outer(places, places)).sum(axis=1) / (N_HOLLOWS - 1)

    traces: list[dict[str, Any]] = []
    layout: dict[str, Any] = {"annotations": []}
    cases = [
        ("Craters: a deep hollow can be anywhere", craters, np.full(N_HOLLOWS, 1.35), 0),
        ("One big valley: the deep hollows are central", valley, valley + 0.3, 0.52),
    ]
    for index, (title, floors, rims, left) in enumerate(cases):
        landscape, scatter = 2 * index + 1, 2 * index + 2
        ground = _ground(floors, rims) | {"fill": "tozeroy", "fillcolor": "rgba(128,128,128,0.15)"}
        traces += [_on(landscape, trace) for trace in (ground, *_optima(places, floors))]
        traces += [_on(scatter, trace) for trace in _optima(mean_distances, floors)]
        layout |= _axes(landscape, [left, left + 0.32], "all the orders, side by side", "makespan")
        layout |= _axes(scatter, [left + 0.34, left + 0.46], "mean distance", "")
        heading = {"text": f"<b>{title}</b>", "x": left, "xanchor": "left", "showarrow": False}
        layout["annotations"].append(
            heading | {"xref": "paper", "yref": "paper", "y": 1, "yanchor": "bottom"}
        )
    margin = {"l": 30, "r": 10, "t": 28, "b": 30}
    return figure(traces, height=180, margin=margin, showlegend=False, hovermode=False, **layout)


def _ground(floors: Array, rims: Array) -> dict[str, Any]:
    """A smooth line through each floor, and over a ridge between each two."""
    x = np.linspace(0, N_HOLLOWS, N_HOLLOWS * _POINTS_IN_A_HOLLOW + 1)
    hollow = np.minimum(x.astype(int), N_HOLLOWS - 1)
    ridges = np.maximum(np.r_[rims[0], rims], np.r_[rims, rims[-1]])
    rise = np.cos(np.pi * x) ** 2  # 0 in the middle of a hollow, and 1 on a ridge
    y = floors[hollow] + rise * (ridges[x.round().astype(int)] - floors[hollow])
    return {"x": x, "y": y + 0.1, "mode": "lines", "line": {"color": GREY, "width": 1.5}}


def _optima(x: Array, floors: Array) -> list[dict[str, Any]]:
    best = [floors.argmin()]
    diamond = {"color": MAGENTA, "size": 11, "symbol": "diamond"}
    return [
        {"x": x, "y": floors + 0.1, "mode": "markers", "marker": {"color": BLUE, "size": 7}},
        {"x": x[best], "y": floors[best] + 0.1, "mode": "markers", "marker": diamond},
    ]


def _on(number: int, trace: dict[str, Any]) -> dict[str, Any]:
    return trace | {"xaxis": f"x{_suffix(number)}", "yaxis": f"y{_suffix(number)}"}


def _axes(number: int, domain: list[float], across: str, up: str) -> dict[str, Any]:
    n = _suffix(number)
    bare = {"showticklabels": False, "showgrid": False, "showline": True, "fixedrange": True}
    return {
        f"xaxis{n}": bare | {"domain": domain, "anchor": f"y{n}", "title": {"text": across}},
        f"yaxis{n}": bare | {"anchor": f"x{n}", "title": {"text": up}, "range": [0, 1.55]},
    }


def _suffix(number: int) -> str:
    """Plotly's first axes have no number."""
    return "" if number == 1 else str(number)
