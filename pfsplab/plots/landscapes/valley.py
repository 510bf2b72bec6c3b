"""Local optima from the side (the paper's Figure 2), from above, and in relief."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.landscape.correlation import Correlation
from pfsplab.landscape.distance_matrix import Distance, checked_distance
from pfsplab.landscape.optima import MEASURES, LocalOptima, check_optima, correlate, with_variant
from pfsplab.plots.panels import Panel, panels
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    INK,
    MAGENTA,
    ORANGE,
    PAPER,
    RED,
    as_text,
    figure,
    moving,
)
from pfsplab.problem.checks import true_or_false

OPTIMA = "local optima"  # the trace with a point for each row of the sample
HEIGHT = 470
_LOW_TO_HIGH = [[0, "#4257C9"], [0.35, "#21918C"], [0.7, "#6CBF4B"], [1, "#DDC21A"]]  # on any paper


def valley_scatter(*valleys: LocalOptima, distance: Distance = "precedence") -> go.Figure:
    """The paper's Figure 2: a row for each sample, with the cost against both of its distances.

    Parameters
    ----------
    *valleys : LocalOptima
        One or more results of `pf.sample_local_optima`.
    distance
        "precedence", "position", "shift", or your own function of two lists of jobs.
    """
    if not valleys:
        raise ValueError("valley_scatter needs one or more results of pf.sample_local_optima")
    found = []
    for valley in map(check_optima, valleys):
        for measure in MEASURES:
            panel, test = _side_view(valley, measure, distance)
            name = as_text(with_variant(valley.shop)) + ", scrambled" * valley.scrambled
            gap = " " if valley.shop.is_plain else "<br>"  # the rules can fill a line
            found.append(panel._replace(title=f"<b>{name}</b>:{gap}{as_text(repr(test))}"))
    return panels(found, columns=len(MEASURES))


def _side_view(valley: LocalOptima, measure: str, distance: Distance) -> tuple[Panel, Correlation]:
    """One scatter with its trend line, and the test of that trend."""
    distance = checked_distance(distance)
    x, y = valley.distances(measure, distance=distance), valley.costs - valley.best_cost
    test = correlate(valley, measure, x)
    cloud = _cloud(valley, "distance %{x:.4~g}<br>", x=x, y=y)
    # Not `opacity`, which gives each point a layer of its own and slows every click on the page.
    cloud["marker"] = {"color": f"rgba{(*bytes.fromhex(BLUE[1:]), 0.45)}", "size": 5}
    traces = [cloud, _best(valley, cloud)]
    if test.line:
        fitted = x[len(x) - test.count :]  # the best come first, and may have been left out
        ends = np.array([fitted.min(), fitted.max()])
        heights = np.polyval(test.line, ends) - valley.best_cost
        style = {"mode": "lines", "line": {"color": INK, "width": 2}, "hoverinfo": "skip"}
        traces.append({"name": "trend", "x": ends, "y": heights} | style)
    label = distance_label(measure, distance)
    title = f"{valley.shop.objective.capitalize()} against distance"
    return Panel(traces, title, label, _height_label(valley)), test


def distance_label(measure: str, distance: Distance) -> str:
    """What the scatter's horizontal axis shows."""
    name = f"{distance} distance" if isinstance(distance, str) else "distance"
    return f"mean {name} to the others" if measure == "mean_distance" else f"{name} to the best"


def valley_map(
    valley: LocalOptima, *, distance: Distance = "precedence", relief: bool = False
) -> go.Figure:
    """The optima on a map, coloured by cost.

    Parameters
    ----------
    valley : LocalOptima
    distance
        As for `valley_scatter`.
    relief
        Whether to show the cost as height too, in 3-D. That needs WebGL.
    """
    relief = true_or_false("relief", relief)
    flat = check_optima(valley).map(distance=distance)
    x, y = flat.points.T
    above = valley.costs - valley.best_cost
    cloud = _cloud(valley, "", x=x, y=y)
    cloud["marker"] = {
        "color": above,
        "colorscale": _LOW_TO_HIGH,
        "cmin": 0,
        "cmax": np.quantile(above, 0.97) or above.max() or 1,  # a few strays would take the scale
        "colorbar": {"thickness": 8, "title": {"text": _height_label(valley), "side": "right"}},
        "size": 2.5 if relief else 5,
    }
    if relief:
        cloud |= {"type": "scatter3d", "z": above}
    axes = "map, first axis", "map, second axis", "above the best"
    grey = {"color": GREY}  # the dark theme cannot reach into WebGL
    scene: dict[str, Any] = {
        f"{axis}axis": {"title": {"text": text, "font": grey}, "tickfont": grey}
        | {"gridcolor": "#999999", "showspikes": False}
        for axis, text in zip("xyz", axes, strict=True)
    }
    camera = {"eye": {"x": 0.65, "y": -2.3, "z": 0.4}, "center": {"x": 0, "y": 0, "z": -0.17}}
    scene |= {"aspectmode": "cube", "camera": camera}
    return figure(
        [cloud, _best(valley, cloud)],
        title=f"This map keeps {flat.kept:.0%} of the distance",
        x=axes[0],
        y=axes[1],
        height=HEIGHT,
        margin={"t": 38} | ({"l": 0, "b": 0} if relief else {}),
        xaxis={"showgrid": False},
        yaxis={"showgrid": False, "scaleanchor": "x"},
        scene=scene,
        showlegend=False,
    )


def mark_optima(chart: go.Figure, selected: Sequence[int], shown: Sequence[int]) -> None:
    """Pick out rows of the sample, in place of the last ones. The first trace must be its cloud."""
    cloud = {axis: chart.data[0][axis] for axis in "xyz" if axis in chart.data[0]}
    solid = {"color": ORANGE, "size": 7, "line": {"color": PAPER, "width": 0.5}}
    ring = {"color": INK, "size": 16, "symbol": "circle-open", "line": {"width": 3}}
    if "z" in cloud:
        ring = {"color": RED, "size": 18}  # a ring would be too thin to find
    marks = [_overlay("selected", cloud, selected, solid), _overlay("shown", cloud, shown, ring)]
    chart.data = [trace for trace in chart.data if trace.name not in ("selected", "shown")]
    chart.add_traces(marks if "z" in cloud else list(map(moving, marks)))


def shuffle_histogram(test: Correlation, *, height: int = 260) -> go.Figure:
    """The r of each shuffle in a randomisation test, and the real one.

    Parameters
    ----------
    test : Correlation
        From `LocalOptima.correlation` or `randomisation_test`.
    height
        In pixels.
    """
    if not isinstance(test, Correlation):
        raise ValueError("shuffle_histogram needs a test: use valley.correlation()")
    traces, notes = [], []
    if test.r is not None:
        counts, edges = np.histogram(test.shuffled, np.linspace(-1, 1, 101))
        bars = {"type": "bar", "x": edges[:-1] + 0.01, "y": counts, "marker": {"color": GREY}}
        line = {"x": [test.r] * 2, "y": [0, counts.max()], "line": {"color": MAGENTA, "width": 2}}
        traces = [
            bars | {"hovertemplate": "r near %{x:.2f}: %{y} shuffles<extra></extra>"},
            line | {"mode": "lines", "hovertemplate": "the real r: %{x:.3f}<extra></extra>"},
        ]
        notes = [{"x": test.r, "y": counts.max(), "yanchor": "bottom", "text": "real r"}]
    return figure(
        traces,
        title=f"What {len(test.shuffled):,} shuffles give" if traces else "Nothing to test",
        x="correlation r",
        y="shuffles",
        height=height,
        margin={"t": 38, "l": 45},
        xaxis={"range": [-1.05, 1.05]},
        yaxis={"rangemode": "nonnegative", "showticklabels": bool(traces)},
        annotations=[note | {"showarrow": False} for note in notes],
        bargap=0,
        showlegend=False,
    )


def _height_label(valley: LocalOptima) -> str:
    best = "optimum" if valley.proven else "best found"
    return f"{valley.shop.objective} above the {best}, {valley.best_cost}"


def _cloud(valley: LocalOptima, hover: str, **coordinates: Array) -> dict[str, Any]:
    return coordinates | {
        "name": OPTIMA,
        "mode": "markers",
        "customdata": np.column_stack([np.arange(len(valley)), valley.costs, valley.found]),
        "hovertemplate": "optimum %{customdata[0]}<br>"
        + f"{valley.shop.objective} %{{customdata[1]:.10~g}}<br>"
        + hover
        + "times found: %{customdata[2]}<extra></extra>",
    }


def _best(valley: LocalOptima, cloud: dict[str, Any]) -> dict[str, Any]:
    rows = np.flatnonzero(valley.costs == valley.best_cost)
    marker = {"color": MAGENTA, "size": 11 if len(rows) < 20 else 6, "symbol": "diamond"}
    return _overlay("best", cloud, rows, marker)


def _overlay(name: str, cloud: dict[str, Any], rows: Any, marker: dict[str, Any]) -> dict[str, Any]:
    """Markers on some of the cloud's points. Hovers and clicks pass through them."""
    trace: dict[str, Any] = {axis: cloud[axis][rows] for axis in "xyz" if axis in cloud}
    if "z" in cloud:  # there, markers come out twice the size
        trace["type"], marker = "scatter3d", marker | {"size": marker["size"] / 2}
    return trace | {"name": name, "mode": "markers", "marker": marker, "hoverinfo": "skip"}
