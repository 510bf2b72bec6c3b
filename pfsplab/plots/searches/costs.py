"""The course of any search: the cost of each order that it gave, and the best so far."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import CYAN, GREY, INK, ORANGE, as_text, figure, waiting_note
from pfsplab.problem.instance import Instance

MOST_POINTS = 600


def cost_by_iteration(
    shop: Instance, history: pd.DataFrame, earlier: dict[str, pd.DataFrame], height: int
) -> go.Figure:
    """A history counts iterations in its first column. It has `best`, and perhaps each cost.

    `earlier` names the histories of runs to compare with.
    """
    counter = history.columns[0]
    end = max(10, history[counter].max() if len(history) else 0)
    traces = [
        _line(as_text(name), before, "best", {"color": ORANGE, "shape": "hv", "dash": "dot"})
        for name, before in earlier.items()
    ]
    traces.append(_line("best", history, "best", {"color": CYAN, "shape": "hv", "width": 4}))
    if shop.cost_column in history:
        traces.append(_line("current", history, shop.cost_column, {"color": INK, "width": 1}))
    if shop.best_known is not None:
        level = {"x": [0, end], "y": [shop.best_known] * 2, "mode": "lines"}
        line = {"color": GREY, "dash": "dash", "width": 1}
        traces.append(level | {"name": "best known", "line": line})
    is_empty = not len(history) and not earlier
    return figure(
        traces,
        x=counter,
        y=shop.objective,
        height=height,
        showlegend=True,
        xaxis={"range": [0, 1.02 * end]},
        yaxis={"showticklabels": not is_empty, "tickformat": "~f"},
        annotations=[waiting_note("No order yet")] if is_empty else [],
    )


def cost_format(largest: float) -> str:
    """For hover text: six digits, unless a sum of many finishes would then need an exponent."""
    return ".6~g" if largest < 999_999 else ".0f"


def evenly_spaced(history: pd.DataFrame, most: int) -> pd.DataFrame:
    """At most this many rows, from the first to the last."""
    return history.iloc[np.linspace(0, len(history) - 1, min(len(history), most)).astype(int)]


def _line(name: str, history: pd.DataFrame, column: str, style: dict[str, Any]) -> dict[str, Any]:
    rows = evenly_spaced(history, MOST_POINTS)
    return {
        "name": name,
        "x": rows.iloc[:, 0].to_numpy(float),
        "y": rows[column].to_numpy(float),
        "mode": "lines+markers" if len(history) <= 60 else "lines",
        "line": style,
        "marker": {"size": 3 + style.get("width", 1)},
        "hovertemplate": f"{history.columns[0]} %{{x}}: %{{y}}",
    }
