"""The time line of a run of MSXF-GA."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.searches.costs import evenly_spaced
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    INK,
    OPERATOR_COLOURS,
    ORANGE,
    PALE,
    PURPLE,
    RED,
    as_text,
    figure,
)
from pfsplab.search.genetic_local_search import TUNABLE

MOST_POINTS = 700  # of a line or a row of markers; more would only slow the browser
SYMBOLS = {"temperature": "T", "d_min": "d_min", "crossover_rate": "P_x"}


def time_line(history: pd.DataFrame, best_known: float | None = None) -> go.Figure:
    """Makespans, diversity and operators by generation in a run of MSXF-GA.

    Parameters
    ----------
    history
        That of a Result from `msxf_ga`.
    best_known
        A makespan to draw as a dashed line.
    """
    own = [name for name in history.operator.unique() if name not in (*OPERATOR_COLOURS, "start")]
    operators = [*own, "local search"] if own else list(OPERATOR_COLOURS)
    rows = evenly_spaced(history, MOST_POINTS)
    end = max(20, history.generation.iloc[-1])

    def line(column: str, colour: str, axis: str = "y", dash: str = "solid") -> dict[str, Any]:
        return {
            "name": column,
            "x": rows.generation.to_numpy(),
            "y": rows[column].to_numpy(float),
            "yaxis": axis,
            "mode": "lines" if len(rows) > 1 else "markers",
            "line": {"color": colour, "shape": "hv", "dash": dash},
            "hovertemplate": "generation %{x}: %{y:.6~g}",
        }

    traces = [line("best", BLUE), line("mean", GREY, dash="dot"), line("worst", ORANGE)]
    if best_known is not None:
        level = {"x": [0, end], "y": [best_known] * 2, "mode": "lines"}
        traces.append(
            level | {"name": "best known", "line": {"color": INK, "dash": "dash", "width": 1}}
        )
    traces += [line("diversity", PURPLE, "y2")] + [line("d_min", RED, "y2", "dash")] * (not own)
    traces += [*_operator_marks(history.tail(MOST_POINTS), operators), *_change_marks(history)]

    # The random first population is so bad that it would flatten everything after it.
    top = history.worst.iloc[len(history) // 3 if len(history) > 40 else 0 :].max()
    bottom = min(history.best.min(), best_known or np.inf)
    margin = 0.06 * (top - bottom) or 1
    return figure(
        traces,
        height=430,
        margin={"t": 50},
        xaxis={"title": {"text": "generation"}, "anchor": "y3", "range": [-0.01 * end, 1.02 * end]},
        y="makespan",
        yaxis={"domain": [0.5, 1], "range": [bottom - margin, top + margin]},
        yaxis2={"domain": [0.21, 0.45], "title": {"text": "distance"}, "rangemode": "tozero"},
        yaxis3={
            "domain": [0, 0.16],
            "tickvals": list(range(len(operators))),
            "ticktext": [as_text(name) for name in operators],
            "range": [len(operators) - 0.4, -0.6],
            "showgrid": False,
        },
        yaxis4={"range": [0, 1], "visible": False, "overlaying": "y", "fixedrange": True},
        legend={"itemwidth": 30, "font": {"size": 11}},
    )


def _operator_marks(history: pd.DataFrame, operators: list[str]) -> list[dict[str, Any]]:
    """A dot for a child that got in, a thin tick for one that did not."""
    children = history[history.generation > 0]
    row = children.operator.map({name: row for row, name in enumerate(operators)})
    notes = "makespan " + children.child.astype(str).str.removesuffix(".0") + ", "
    notes = children.operator.map(as_text).astype(str) + ": " + notes + children.outcome.astype(str)
    got_in = (children.outcome == "inserted").to_numpy()
    x, y, text = children.generation.to_numpy(), row.to_numpy(float), notes.to_numpy(str)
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
    changes = []
    for name in TUNABLE:
        changed = history[history[name].diff().fillna(0) != 0]
        settled = changed[~(changed.generation.diff(-1).abs() <= close)]
        changes += [
            (generation, f"{SYMBOLS.get(name, name)} = {value:g}")
            for generation, value in zip(settled.generation, settled[name], strict=True)
        ]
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
