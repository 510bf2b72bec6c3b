"""Walks over a cloud of local optima (the paper's Figure 4), and the choice at one step.

A cloud has a row for each optimum and a route a row for each step. Both have the columns
makespan, distance (to the guide), and x and y (on the map).
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import GREY, INK, MAGENTA, OPERATOR_COLOURS, ORANGE, figure

CLOUD = "local optima"
_HOVER = "makespan %{customdata[1]}<br>%{customdata[2]} from the guide<extra></extra>"


class Scene(NamedTuple):
    cloud: pd.DataFrame
    parent: int  # rows of the cloud
    guide: int


class Walk(NamedTuple):
    operator: str
    route: pd.DataFrame
    child_step: int


def walk_from_above(
    scene: Scene,
    walk: Walk,
    step: int | None = None,
    *,
    title: str = "From above",
    frame: pd.DataFrame | None = None,
    height: int = 370,
) -> go.Figure:
    """The walk on the map, up to `step`. The axes also cover `frame`, to match other figures."""
    shown = pd.concat([scene.cloud, walk.route, frame])
    return figure(
        _walk_traces(scene, walk, step, "x", "y"),
        title=title,
        x="map, first axis",
        y="map, second axis",
        height=height,
        margin={"l": 45, "r": 8, "t": 36},
        xaxis={"range": _padded(shown.x), "showgrid": False},
        yaxis={"range": _padded(shown.y), "showgrid": False, "scaleanchor": "x"},
        showlegend=False,
    )


def walk_from_the_side(scene: Scene, walk: Walk, step: int, d_min: float) -> go.Figure:
    """Makespan against distance to the guide, with the band in which MSMF replaces MSXF."""
    shown = pd.concat([scene.cloud, walk.route])
    band = {"type": "rect", "x0": 0, "x1": d_min, "yref": "paper", "y0": 0, "y1": 1}
    band |= {"fillcolor": ORANGE, "opacity": 0.2, "line": {"width": 0}, "layer": "below"}
    label = {"x": d_min, "yref": "paper", "y": 1, "text": "d_min", "showarrow": False}
    return figure(
        _walk_traces(scene, walk, step, "distance", "makespan"),
        title="From the side",
        x="distance to the guide",
        y="makespan",
        height=370,
        margin={"r": 8, "t": 36},
        xaxis={"range": _padded(shown.distance), "nticks": 8},
        yaxis={"range": _padded(shown.makespan)},
        shapes=[band],
        annotations=[label | {"xanchor": "left"}],
        showlegend=False,
    )


def _padded(values: pd.Series) -> list[float]:
    margin = 0.14 * (values.max() - values.min()) or 1
    return [values.min() - margin, values.max() + margin]


def _walk_traces(scene: Scene, walk: Walk, step: int | None, x: str, y: str) -> list[Any]:
    def points(name: str, rows: pd.DataFrame, noun: str, **style: Any) -> dict[str, Any]:
        return {
            "name": name,
            "x": rows[x].to_numpy(),
            "y": rows[y].to_numpy(),
            "mode": "markers",
            "customdata": np.column_stack([rows.index, rows.makespan, rows.distance]),
            "hovertemplate": f"{noun} %{{customdata[0]}}<br>{_HOVER}",
        } | style

    def landmark(name: str, row: pd.DataFrame, noun: str, side: str, **marker: Any) -> Any:
        outline = {"line": {"color": "white", "width": 1}}
        halo = {"weight": "bold", "shadow": "0 0 3px white, 0 0 3px white, 0 0 3px white"}
        text = {"mode": "markers+text", "text": name, "textposition": side, "textfont": halo}
        return points(name, row, noun, marker=marker | outline, cliponaxis=False, **text)

    cloud, route, colour = scene.cloud, walk.route, OPERATOR_COLOURS[walk.operator]
    shades = {"color": cloud.makespan.to_numpy(), "colorscale": [[0, "#888888"], [1, "#e4e4e4"]]}
    line: dict[str, Any] = {
        "mode": "lines",
        "line": {"color": colour, "width": 1.5, "simplify": False},
    }
    line |= {"hoverinfo": "skip", "hovertemplate": None}  # a click reaches the optimum underneath
    so_far = route if step is None else route[: step + 1]
    parent, guide = cloud.iloc[[scene.parent]], cloud.iloc[[scene.guide]]
    gap, sides = guide[x].item() - parent[x].item(), ["top center"] * 2
    if abs(gap) < np.ptp(cloud[x].to_numpy()) / 4:  # close labels point away from each other
        sides = ["top left", "top right"] if gap > 0 else ["top right", "top left"]
    traces = [
        points(CLOUD, cloud, "optimum", marker=shades | {"size": 6}),
        points("still to come", route[len(so_far) - 1 :], "step", opacity=0.25, **line),
        points("walk", so_far, "step", **line),
        landmark("parent", parent, "optimum", sides[0], color=INK, size=12),
        landmark("guide", guide, "optimum", sides[1], color=INK, size=12, symbol="square"),
    ]
    if walk.child_step < len(so_far):
        child = route.iloc[[walk.child_step]]
        star = {"color": MAGENTA, "size": 15, "symbol": "star"}
        traces.append(landmark("child", child, "step", "bottom center", **star))
    if step is not None:
        ring = {"color": colour, "size": 17, "symbol": "circle-open", "line": {"width": 3}}
        traces.append(points("now", so_far.tail(1), "step", marker=ring))
    return traces


def ranked_neighbours(moves: pd.DataFrame, operator: str) -> go.Figure:
    """Three rows of bars for `Replay.neighbours`, with the move that was taken picked out."""
    notes = [
        f"shift job {job} from position {source} to {target}<br>"
        f"distance {change:+}, makespan {rise:+g}<br>"
        f"proposed first: {proposed:.1%}, accepted if proposed: {accepted:.1%}"
        for job, source, target, change, rise, proposed, accepted in moves[
            ["job", "source", "target", "change", "rise", "proposed", "accepted"]
        ].itertuples(index=False)
    ]
    bars = {"type": "bar", "x": moves.index, "hovertext": notes, "hoverinfo": "text"}
    bars["marker"] = {"color": OPERATOR_COLOURS[operator]}
    taken: list[dict[str, Any]] = [
        {"type": "rect", "x0": rank - 0.5, "x1": rank + 0.5, "yref": "paper", "y0": 0, "y1": 1}
        | {"line": {"color": INK, "width": 1.5}, "name": "taken"}
        for rank in moves.index[moves.taken]
    ]
    labels = [
        {"x": box["x0"] + 0.5, "yref": "paper", "y": 1, "yanchor": "bottom"}
        | {"text": "taken", "showarrow": False}
        for box in taken
    ]

    first = "farthest from" if operator == "MSMF" else "nearest to"

    def axis(title: str, bottom: float, **options: Any) -> dict[str, Any]:
        heading = {"text": title, "font": {"size": 12}}
        return {"title": heading, "domain": [bottom, bottom + 0.28], "fixedrange": True} | options

    return figure(
        [
            bars | {"y": moves.change, "yaxis": "y"},
            bars | {"y": moves.proposed, "yaxis": "y2"},
            bars | {"y": moves.accepted, "yaxis": "y3"},
        ],
        title="The neighbours at this step",
        height=340,
        margin={"t": 52, "l": 80},
        xaxis={
            "title": {"text": f"rank ({first} the guide first)"},
            "anchor": "y3",
            "range": [0.3, len(moves) + 0.7],
        },
        yaxis=axis("change in<br>distance", 0.72, zeroline=True, zerolinecolor=GREY),
        yaxis2=axis("chance of<br>proposal", 0.36, tickformat=".0%", nticks=4),
        yaxis3=axis("chance of<br>acceptance", 0, tickformat=".0%", range=[0, 1]),
        shapes=taken,
        annotations=labels,
        hovermode="x",
        showlegend=False,
    )


def walks_by_step(routes: Mapping[str, pd.DataFrame], column: str, title: str) -> go.Figure:
    """One column of each operator's route, against the step."""
    dashes = {"MSXF": "solid", "MSMF": "dash", "local search": "dot"}
    lines = [
        {
            "name": operator,
            "y": route[column].to_numpy(),
            "mode": "lines" if len(route) > 1 else "markers",
            "line": {"color": OPERATOR_COLOURS[operator], "dash": dashes[operator]},
            "hovertemplate": "step %{x}: %{y}",
        }
        for operator, route in routes.items()
    ]
    return figure(lines, x="step", y=title, height=270, margin={"t": 36})
