"""Several small charts in one figure."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from pfsplab.plots.theme import figure

_ROW = 380  # pixels, with the room for a title above and an axis below
_ABOVE, _BELOW = 40, 50
_GUTTER = 0.1  # of the width


class Panel(NamedTuple):
    traces: list[dict[str, Any]]
    title: str
    x: str
    y: str


def panels(charts: Sequence[Panel], *, columns: int) -> go.Figure:
    """Lay the charts out in rows. The nth has the axes `xaxis{n}` and `yaxis{n}`, from 1."""
    height = _ROW * -(-len(charts) // columns)
    inner, width = height - _ABOVE - _BELOW, (1 + _GUTTER) / columns
    traces, titles, axes = [], [], {}
    for index, chart in enumerate(charts):
        row, column = divmod(index, columns)
        left, top = column * width, 1 - row * _ROW / inner
        across = [left, min(1, left + width - _GUTTER)]
        up = [max(0, top - (_ROW - _ABOVE - _BELOW) / inner), top]
        n = index + 1 if index else ""
        axes[f"xaxis{n}"] = {"title": {"text": chart.x}, "domain": across, "anchor": f"y{n}"}
        axes[f"yaxis{n}"] = {"title": {"text": chart.y}, "domain": up, "anchor": f"x{n}"}
        traces += [trace | {"xaxis": f"x{n}", "yaxis": f"y{n}"} for trace in chart.traces]
        titles.append(
            {"text": chart.title, "font": {"size": 13}, "showarrow": False}
            | {"xref": "paper", "x": left, "xanchor": "left"}
            | {"yref": "paper", "y": top, "yanchor": "bottom"}
        )
    layout: dict[str, Any] = axes | {"margin": {"t": _ABOVE, "b": _BELOW}}
    return figure(traces, height=height, annotations=titles, showlegend=False, **layout)
