"""The time line of a run of MSXF-GA."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.searches.costs import cost_format, evenly_spaced
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    INK,
    OPERATOR_COLOURS,
    PALE,
    PURPLE,
    RED,
    as_text,
    figure,
    moving,
)
from pfsplab.search.genetic_local_search import TUNABLE
from pfsplab.search.result import Result

MOST_POINTS = 700  # of a line or a row of markers; more would only slow the browser
SYMBOLS = {"temperature": "T", "d_min": "d_min", "crossover_rate": "P_x"}


def time_line(
    history: pd.DataFrame | Result,
    best_known: float | None = None,
    *,
    height: int = 430,
    hover: bool = True,
) -> go.Figure:
    """The population's costs and diversity, and each child, in a run of MSXF-GA.

    Parameters
    ----------
    history
        A Result from `msxf_ga`, or only its history.
    best_known
        A cost to draw as a dashed line.
    height
        In pixels.
    hover
        Whether the marks have hover text. A lab draws them far sooner without.
    """
    if isinstance(history, Result):
        history = history.history
    objective = history.attrs.get("objective", "makespan")
    own = [name for name in history.operator.unique() if name not in (*OPERATOR_COLOURS, "start")]
    operators = [*own, "local search"] if own else list(OPERATOR_COLOURS)
    rows = evenly_spaced(history, MOST_POINTS)
    # The axes end at round numbers, so that most generations leave them as they are.
    last = max(20, history.generation.iloc[-1])
    end = _rounded(last, last, math.ceil)

    def line(column: str, colour: str, axes: str = "", dash: str = "solid") -> dict[str, Any]:
        x, y = rows.generation.to_numpy(), rows[column].to_numpy(float)
        corners = np.unique([0, *np.flatnonzero(np.diff(y)) + 1, len(y) - 1])
        return {
            "name": column,
            "x": np.repeat(x[corners], 2)[1:],
            "y": np.repeat(y[corners], 2)[:-1],
            "xaxis": f"x{axes}",
            "yaxis": f"y{axes}",
            "mode": "lines" if len(rows) > 1 else "markers",
            "line": {"color": colour, "dash": dash, "width": 1.5},
            "marker": {"color": colour},
            "hovertemplate": f"generation %{{x}}: %{{y:{cost_format(y.max())}}}",
        }

    # The random first population is so bad that it would flatten everything after it.
    top = history.worst.iloc[len(history) // 2 if len(history) > 40 else 0 :].max()
    bottom = min(history.best.min(), np.inf if best_known is None else best_known)
    if depth := top - bottom:
        top, bottom = _rounded(top, depth, math.ceil), _rounded(bottom, depth / 4, math.floor)
    margin = 0.06 * (top - bottom) or 1
    recent = history[history.generation > 0].tail(MOST_POINTS)

    traces = [line("best", INK), line("mean", GREY, dash="dot"), line("worst", GREY)]
    if best_known is not None:
        level = {"x": [0, end], "y": [best_known] * 2, "mode": "lines"}
        traces.append(
            level | {"name": "best known", "line": {"color": INK, "dash": "dash", "width": 1}}
        )
    traces += _child_marks(recent, operators, top + margin)
    traces += [*_operator_marks(recent, operators, objective), *_change_marks(history)]
    traces += [line("diversity", PURPLE, "2") | {"showlegend": False}]
    traces += [line("d_min", RED, "2", "dash")] * (not own)
    if not hover:
        traces = [moving(trace | {"hovertext": ""}) for trace in traces]

    widest = max(1, history.diversity.max(), 0 if own else history.d_min.max())
    generations = {"title": {"text": "generation"}, "range": [-0.01 * end, 1.02 * end]}
    return figure(
        traces,
        height=height,
        margin={"l": 84, "r": 12, "t": 26, "b": 38},
        xaxis=generations | {"anchor": "y3", "domain": [0, 0.74]},
        xaxis2=generations | {"anchor": "y2", "domain": [0.82, 1]},
        y=objective,
        yaxis={"domain": [0.28, 1], "range": [bottom - margin, top + 2 * margin]},
        yaxis2={"anchor": "x2", "title": {"text": "diversity"}, "range": [0, 1.08 * widest]},
        yaxis3={
            "domain": [0, 0.25],
            "tickvals": list(range(len(operators))),
            "ticktext": [as_text(_shortened(name)) for name in operators],
            "range": [len(operators) - 0.4, -0.6],
            "showgrid": False,
        },
        yaxis4={"range": [0, 1], "visible": False, "overlaying": "y", "fixedrange": True},
        legend={"itemwidth": 30, "font": {"size": 11}},
    )


def _rounded(value: float, size: float, way: Callable[[float], int]) -> float:
    """`value` as a multiple of a round number that is a twentieth to a half of `size`."""
    unit = 10.0 ** math.floor(math.log10(size)) / 2
    return way(value / unit) * unit


def _shortened(name: str) -> str:
    return name if len(name) <= 16 else f"{name[:15]}…"


def _child_marks(
    children: pd.DataFrame, operators: list[str], ceiling: float
) -> list[dict[str, Any]]:
    """Each child's cost, in its operator's colour. The rows below have the hover text."""
    x, y = children.generation.to_numpy(), children.child.to_numpy(float)
    makers, size = children.operator.to_numpy(str), 5 if len(children) < 200 else 3.5
    colours = OPERATOR_COLOURS  # a student's crossover takes that of MSXF

    def marks(name: str, chosen: Array, **marker: Any) -> dict[str, Any]:
        points = {"x": x[chosen], "y": np.minimum(y[chosen], ceiling)}
        style = {"mode": "markers", "marker": marker, "hoverinfo": "skip"}
        return moving({"name": as_text(_shortened(name))} | points | style)

    return [
        *(
            marks(name, (makers == name) & (y <= ceiling), color=colours.get(name, BLUE), size=size)
            for name in operators
        ),
        marks("off the top", y > ceiling, color=GREY, size=size + 1, symbol="triangle-up"),
    ]


def _operator_marks(
    children: pd.DataFrame, operators: list[str], objective: str
) -> list[dict[str, Any]]:
    """A dot for a child that got in, a thin tick for one that did not."""
    makers, outcomes = children.operator.tolist(), children.outcome.tolist()
    notes = zip(makers, children.child.tolist(), outcomes, strict=True)
    text = np.array(
        [f"{as_text(by)}: {objective} {cost:.10g}, {end}" for by, cost, end in notes], str
    )
    x, y = children.generation.to_numpy(), np.array([operators.index(by) for by in makers], float)
    got_in = np.array([outcome == "inserted" for outcome in outcomes], bool)
    # The ticks are one broken line: a browser draws that far faster than hundreds of markers.
    ticks = {
        "name": "child refused",
        "showlegend": False,  # its sample would be a level line
        "x": np.repeat(x[~got_in], 3),
        "y": (y[~got_in, None] + [-0.3, 0.3, np.nan]).ravel(),
        "hovertext": np.repeat(text[~got_in], 3),
        "mode": "lines",
        "line": {"color": PALE, "width": 1},
    }
    dots = {
        "name": "child got in",
        "showlegend": False,
        "x": x[got_in],
        "y": y[got_in],
        "hovertext": text[got_in],
        "mode": "markers",
        "marker": {"color": INK, "size": 5},
    }
    return [marks | {"yaxis": "y3", "hoverinfo": "x+text"} for marks in (ticks, dots)]


def parameter_changes(history: pd.DataFrame) -> list[tuple[int, str]]:
    """(generation, "T = 8") for each change. One drag of a slider counts as one."""
    close = max(2, len(history) // 40)
    generations, changes = history.generation.to_numpy(), []
    for name in TUNABLE:
        values = history[name].to_numpy()
        changed = np.flatnonzero(np.diff(values)) + 1
        settled = changed[np.diff(generations[changed], append=np.inf) > close]
        label = SYMBOLS.get(name, name)
        changes += [(int(generations[at]), f"{label} = {values[at]:g}") for at in settled]
    return sorted(changes)


def _change_marks(history: pd.DataFrame) -> list[dict[str, Any]]:
    changes = parameter_changes(history)
    at = [generation for generation, _ in changes]
    shared = {"yaxis": "y4", "showlegend": False}
    rules = {
        "x": [x for generation in at for x in (generation, generation, None)],
        "y": [0, 1, None] * len(at),
        "mode": "lines",
        "line": {"color": GREY, "width": 1},
        "hoverinfo": "skip",
    }
    labels = {
        "name": "parameter change",
        "x": at,
        "y": [0.13 + 0.1 * (index % 4) for index in range(len(at))],
        "text": [f" {label} " for _, label in changes],
        "mode": "text",
        "textposition": [
            "middle left" if generation > len(history) / 2 else "middle right" for generation in at
        ],
    }
    return [shared | rules, shared | labels]
