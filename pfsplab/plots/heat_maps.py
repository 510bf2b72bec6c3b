"""Two parameters of a method as a map, from the rows of `run_grid`."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.experiments.cells import cell_means
from pfsplab.experiments.tables import completed, objective_of
from pfsplab.plots.theme import LABEL, as_text, figure

# All pale enough for black labels, on white paper or black.
_GOOD_TO_POOR = [[0, "#5FB8E6"], [0.35, "#CFE8F3"], [0.6, "#F7E8C3"], [1, "#EE9A6B"]]
_ROW_HEIGHT = 56


def heat_map(
    runs: pd.DataFrame, x: str, y: str, *, column: str | None = None, title: str = ""
) -> go.Figure:
    """The mean result for each pair of values of two parameters, with its noise.

    Each cell gives its mean, ± the half-width of a 95% interval over the seeds. Cells that the
    seeds cannot tell from the lowest are boxed. The lowest of many is partly the luckiest, so try
    it on new seeds before you believe a small lead.

    Parameters
    ----------
    runs
        Rows from `run_grid`.
    x, y
        The parameters to draw across and up.
    column
        What to draw. The default is "gap", or "cost" if a shop has no best known value.
    title
        The default says what is drawn.
    """
    runs = completed(runs)
    if column is None:
        column = "gap" if runs.gap.notna().all() else "cost"
    x, y = (f"grid_{name}" if f"grid_{name}" in runs else name for name in (x, y))
    cells = cell_means(runs, x, y, column)
    across, up = _in_order(cells.x), _in_order(cells.y)
    cells["column"], cells["row"] = cells.x.map(across.index), cells.y.map(up.index)

    # The square root leaves some colours for the small differences among the good cells.
    shades = np.full((len(up), len(across)), np.nan)
    shades[cells.row, cells.column] = np.sqrt(cells["mean"] - cells["mean"].min())
    colours = {"type": "heatmap", "z": shades, "colorscale": _GOOD_TO_POOR, "showscale": False}
    colours |= {"zmin": 0, "zmax": np.nanmax(shades) or 1, "xgap": 3, "ygap": 3}

    digits = 2 if cells["mean"].abs().max() < 100 else 1
    texts = [
        f"<b>{mean:.{digits}f}</b>" + ("" if np.isnan(margin) else f"<br>± {margin:.{digits}f}")
        for mean, margin in zip(cells["mean"], cells.margin, strict=True)
    ]
    numbers = {
        "name": "cells",
        "x": cells.column,
        "y": cells.row,
        "mode": "text",
        "text": texts,
        "textfont": {"color": LABEL, "size": 13},
        "customdata": cells[["mean", "margin", "runs"]].to_numpy(float),
        "hovertemplate": "%{customdata[0]:.6~g}, from %{customdata[2]} runs<extra></extra>",
    }
    near_best = cells[cells.near_best]
    if cells.margin.isna().any():
        note = "Boxed: the lowest. With one seed, the noise is unknown."
    else:
        note = "± is how far other seeds could move a mean (95%). Boxed: as good as the lowest,"
        note += " within that noise."
    return figure(
        [colours | {"hoverinfo": "skip"}, numbers],
        title=f"{as_text(title) or _what_is_drawn(runs, column)}<br><sub>{note}</sub>",
        x=as_text(x.removeprefix("grid_")),
        y=as_text(y.removeprefix("grid_")),
        height=130 + _ROW_HEIGHT * len(up),
        margin={"t": 72},
        xaxis=_axis(across),
        yaxis=_axis(up),
        shapes=list(map(_box, near_best.column, near_best.row)),
        showlegend=False,
    ).update_layout(title_pad_t=24)


def _what_is_drawn(runs: pd.DataFrame, column: str) -> str:
    goal, count = as_text(objective_of(runs)), runs.instance.nunique()
    what = {"gap": f"% above the best known {goal}", "cost": goal}.get(column, as_text(column))
    where = as_text(str(runs.instance[0])) if count == 1 else f"{count} shops"
    return f"Mean {what}, on {where}"


def _in_order(values: pd.Series) -> list[Any]:
    """Numbers from small to large, and anything else as it was given."""
    distinct = list(dict.fromkeys(values))
    return sorted(distinct) if pd.api.types.is_numeric_dtype(values) else distinct


def _axis(values: list[Any]) -> dict[str, Any]:
    labels = [f"{value:g}" if isinstance(value, float) else as_text(str(value)) for value in values]
    return {
        "tickvals": list(range(len(values))),
        "ticktext": labels,
        "range": [-0.5, len(values) - 0.5],
        "showgrid": False,
        "fixedrange": True,
    }


def _box(column: int, row: int) -> dict[str, Any]:
    corners = {"x0": column - 0.47, "x1": column + 0.47, "y0": row - 0.43, "y1": row + 0.43}
    return corners | {"type": "rect", "line": {"color": LABEL, "width": 2}}
