"""Walks over a cloud of local optima (the paper's Figure 4), and the choice at one step.

A cloud has an entry for each optimum and a route one for each step. Both are columns by name:
cost, distance (to the guide), and x and y (on the map). All but the cloud is `moving`.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import GREY, INK, MAGENTA, OPERATOR_COLOURS, ORANGE, PAPER, figure, moving
from pfsplab.problem.instance import Instance

CLOUD = "local optima"
HEIGHT = 385
_SHADES = [[0, "rgba(128,128,128,0.9)"], [1, "rgba(128,128,128,0.2)"]]  # fading into any paper


class Scene(NamedTuple):
    cloud: dict[str, Array]
    parent: int  # entries of the cloud
    guide: int
    objective: str


class Walk(NamedTuple):
    operator: str
    route: dict[str, Array]
    child_step: int


def walk_from_above(
    scene: Scene,
    walk: Walk,
    step: int | None = None,
    *,
    title: str = "From above",
    others: Sequence[Walk] = (),
    height: int = HEIGHT,
) -> go.Figure:
    """The walk on the map, up to `step`. The axes also cover the `others`, to match theirs."""
    across, up = (_span(scene, [walk, *others], axis) for axis in "xy")
    return figure(
        [_cloud(scene, "x", "y"), *_walk_marks(scene, walk, step, "x", "y")],
        title=title,
        x="map, first axis",
        y="map, second axis",
        height=height,
        margin={"l": 45, "r": 8, "t": 36, "b": 42},
        xaxis={"range": across, "showgrid": False},
        yaxis={"range": up, "showgrid": False, "scaleanchor": "x"},
        showlegend=False,
    )


def walk_from_the_side(scene: Scene, walk: Walk, step: int, d_min: float) -> go.Figure:
    """Cost against distance to the guide, with the band in which MSMF replaces MSXF."""
    across, x = _span(scene, [walk], "distance"), scene.cloud["x"]
    mirrored = x[scene.parent] < x[scene.guide]  # the parent keeps the side that it has on the map
    band = {"type": "rect", "x0": 0, "x1": d_min, "yref": "paper", "y0": 0, "y1": 1}
    band |= {"fillcolor": ORANGE, "opacity": 0.2, "line": {"width": 0}, "layer": "below"}
    label = {"x": min(d_min, across[1]), "yref": "paper", "y": 1, "text": "d_min"}
    label |= {"xanchor": "left" if mirrored else "right", "showarrow": False}
    axes = "distance", "cost"
    return figure(
        [_cloud(scene, *axes, "<br>%{x} from the guide"), *_walk_marks(scene, walk, step, *axes)],
        title="From the side",
        x="distance to the guide",
        y=scene.objective,
        height=HEIGHT,
        margin={"r": 8, "t": 36, "b": 42},
        xaxis={"range": across[::-1] if mirrored else across, "nticks": 8},
        yaxis={"range": _span(scene, [walk], "cost")},
        shapes=[band],
        annotations=[label],
        showlegend=False,
    )


def _span(scene: Scene, walks: Sequence[Walk], column: str) -> list[float]:
    """The cloud's range and a margin. It grows only for a walk that would leave the picture."""
    low, high = scene.cloud[column].min(), scene.cloud[column].max()
    margin = 0.16 * (high - low) or 1
    walked = np.concatenate([walk.route[column] for walk in walks])
    return [
        min(low - margin, walked.min() - margin / 4),
        max(high + margin, walked.max() + margin / 4),
    ]


def _cloud(scene: Scene, x: str, y: str, hover: str = "") -> dict[str, Any]:
    return {
        "name": CLOUD,
        "x": scene.cloud[x],
        "y": scene.cloud[y],
        "mode": "markers",
        "marker": {"color": scene.cloud["cost"], "colorscale": _SHADES, "size": 6},
        "hovertemplate": f"optimum %{{pointNumber}}<br>{scene.objective} %{{marker.color:.10~g}}"
        f"{hover}<extra></extra>",
    }


def _walk_marks(scene: Scene, walk: Walk, step: int | None, x: str, y: str) -> list[Any]:
    """Always the same traces, some perhaps empty, so that a lab need not redraw the cloud."""

    def mark(name: str, points: dict[str, Array], rows: Any, **style: Any) -> dict[str, Any]:
        return moving({"name": name, "x": points[x][rows], "y": points[y][rows]} | style)

    def landmark(name: str, points: dict[str, Array], rows: Any, side: str, **marker: Any) -> Any:
        text = {"text": name, "textposition": side, "textfont": {"weight": "bold"}}
        marker["line"] = {"color": PAPER, "width": 1}
        return mark(name, points, rows, mode="markers+text", marker=marker, **text)

    cloud, route, colour = scene.cloud, walk.route, OPERATOR_COLOURS[walk.operator]
    now = len(route[x]) - 1 if step is None else step
    line = {"mode": "lines", "line": {"color": colour, "width": 1.5}}
    ring = {"color": colour, "size": 17, "symbol": "circle-open", "line": {"width": 3}}
    star = {"color": MAGENTA, "size": 15, "symbol": "star"}
    sides = ["top center", "bottom center"]  # the labels point away from each other
    if cloud[y][scene.parent] < cloud[y][scene.guide]:
        sides.reverse()
    ahead = slice(now, None if now else 0)  # at step 0, the way is left to be guessed
    child = [walk.child_step] * (walk.child_step <= now)
    return [
        mark("still to come", route, ahead, opacity=0.25, **line),
        mark("walk", route, slice(now + 1), **line),
        landmark("parent", cloud, [scene.parent], sides[0], color=INK, size=12),
        landmark("guide", cloud, [scene.guide], sides[1], color=INK, size=12, symbol="square"),
        landmark("child", route, child, "middle right", **star),
        mark("now", route, [now] * (step is not None), mode="markers", marker=ring),
    ]


def ranked_neighbours(moves: pd.DataFrame, operator: str, shop: Instance) -> go.Figure:
    """Three rows of bars for `Replay.neighbours`, on axes that suit every step of a walk."""
    names = "job", "source", "target", "change", "rise", "proposed", "accepted"
    notes = [
        f"shift job {job} from position {source} to {target}<br>"
        f"distance {change:+}, {shop.objective} {rise:+.10g}<br>"
        f"proposed first: {proposed:.1%}<br>accepted if proposed: {accepted:.1%}"
        for job, source, target, change, rise, proposed, accepted in zip(
            *(moves[name].tolist() for name in names), strict=True
        )
    ]
    ranks = moves.index.to_numpy()
    bars = {"type": "bar", "x": ranks, "hovertext": notes, "hoverinfo": "text"}
    bars["marker"] = {"color": OPERATOR_COLOURS[operator]}
    box = np.add.outer(ranks[moves.taken.to_numpy()], [-0.5, -0.5, 0.5, 0.5, -0.5]).ravel()
    taken = {"name": "taken", "x": box, "y": [0, 1, 1, 0, 0][: len(box)], "yaxis": "y4"}
    taken |= {"mode": "lines", "line": {"color": INK, "width": 1.5}, "hoverinfo": "skip"}
    traces = [
        bars | {"y": moves[column].to_numpy(), "yaxis": axis}
        for column, axis in (("change", "y"), ("proposed", "y2"), ("accepted", "y3"))
    ]
    likeliest = 0.4 if (moves.proposed <= 0.4).all() else 1
    first = "farthest from" if operator == "MSMF" else "nearest to"

    def axis(title: str, bottom: float, **options: Any) -> dict[str, Any]:
        heading = {"text": title, "font": {"size": 12}}
        return {"title": heading, "domain": [bottom, bottom + 0.28], "fixedrange": True} | options

    return figure(
        list(map(moving, [*traces, taken])),
        title="The neighbours (boxed: the move taken)",
        height=HEIGHT,
        margin={"t": 40, "l": 80, "r": 4, "b": 42},
        xaxis={
            "fixedrange": True,
            "title": {"text": f"rank ({first} the guide first)"},
            "anchor": "y3",
            "range": [0.3, 2 * shop.n_jobs + 0.7],  # a job has at most two representatives
        },
        yaxis=axis(
            "change in<br>distance",
            0.72,
            range=[-shop.n_jobs, shop.n_jobs],
            zeroline=True,
            zerolinecolor=GREY,
        ),
        yaxis2=axis(
            "chance of<br>proposal", 0.36, tickformat=".0%", range=[0, likeliest], nticks=4
        ),
        yaxis3=axis("chance of<br>acceptance", 0, tickformat=".0%", range=[0, 1]),
        yaxis4={"range": [-0.003, 1.003], "visible": False, "fixedrange": True},
        hovermode="x",
        showlegend=False,
    )


def walks_by_step(scene: Scene, walks: Sequence[Walk], *, height: int) -> go.Figure:
    """Each walk's distance to the guide, and beside it its cost, against the step."""
    dashes = {"MSXF": "solid", "MSMF": "dash", "local search": "dot"}
    lines = [
        {
            "name": walk.operator,
            "y": walk.route[column],
            "xaxis": f"x{panel}",
            "yaxis": f"y{panel}",
            "mode": "lines" if len(walk.route[column]) > 1 else "markers",
            "line": {"color": OPERATOR_COLOURS[walk.operator], "dash": dashes[walk.operator]},
            "hovertemplate": "step %{x}: %{y}",
            "legendgroup": walk.operator,
            "showlegend": not panel,
        }
        for column, panel in (("distance", ""), ("cost", "2"))
        for walk in walks
    ]

    def axis(column: str, low: float) -> dict[str, Any]:
        """It doubles when it must, so most pairs of parents share it and need no redraw."""
        values = np.concatenate([walk.route[column] for walk in walks])
        low = min(low, values.min())
        reach = 10 * 2 ** np.ceil(np.log2((values.max() - low or 1) / 10))
        return {"range": [low - reach / 40, low + 1.025 * reach]}

    steps = {
        "range": [0, max(len(walk.route["x"]) - 1 for walk in walks) or 1],
        "title": {"text": "step"},
    }
    heights = axis("cost", scene.cloud["cost"].min()) | {"title": {"text": scene.objective}}
    return figure(
        list(map(moving, lines)),
        y="distance to the guide",
        height=height,
        margin={"t": 30, "b": 42},
        xaxis=steps | {"domain": [0, 0.45]},
        yaxis=axis("distance", 0),
        xaxis2=steps | {"domain": [0.55, 1], "anchor": "y2"},
        yaxis2=heights | {"anchor": "x2"},
    )
