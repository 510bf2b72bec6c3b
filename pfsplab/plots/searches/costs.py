"""The course of any search: the cost of each order that it gave, and the best so far."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import BLUE, GREY, INK, figure

MOST_POINTS = 600


def cost_by_iteration(history: pd.DataFrame, best_known: float | None, height: int) -> go.Figure:
    """`history` counts iterations in its first column. It has `best`, and may have `makespan`."""
    count = len(history)
    rows = history.iloc[np.unique(np.linspace(0, count - 1, min(count, MOST_POINTS)).astype(int))]
    counter = history.columns[0]
    end = max(10, history[counter].max() if count else 0)
    traces: list[dict[str, Any]] = [
        {
            "name": name,
            "x": rows[counter].to_numpy(float),
            "y": rows[column].to_numpy(float),
            "mode": "lines+markers" if count <= 60 else "lines",
            "line": line,
            "marker": {"size": 5},
            "hovertemplate": f"{counter} %{{x}}: %{{y}}",
        }
        for name, column, line in [
            ("current", "makespan", {"color": GREY, "width": 1}),
            ("best", "best", {"color": BLUE, "shape": "hv"}),
        ]
        if column in history
    ]
    if best_known is not None:
        level = {"x": [0, end], "y": [best_known] * 2, "mode": "lines"}
        line = {"color": INK, "dash": "dash", "width": 1}
        traces.append(level | {"name": "best known", "line": line})
    return figure(
        traces,
        x=counter,
        y="makespan",
        height=height,
        showlegend=True,
        xaxis={"range": [0, 1.02 * end]},
    )
