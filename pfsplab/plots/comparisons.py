"""Methods side by side, from the rows of an experiment."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.experiments.statistics import (
    checked_column,
    confidence_interval,
    paired_differences,
)
from pfsplab.plots.theme import BLUE, GREY, INK, as_text, figure

_UNITS = {"gap": "% above the best known makespan", "makespan": "Makespan"}


def spread(runs: pd.DataFrame, *, column: str = "gap", title: str = "") -> go.Figure:
    """A dot for each run, and each method's mean with its 95% interval."""
    labelled = runs.set_index(runs.instance + ", seed " + runs.seed.astype(str))
    by_method = labelled.groupby("method", sort=False)[checked_column(runs, column)]
    rows = {str(method): values.dropna() for method, values in by_method}
    return _dots_and_intervals(rows, "one run", _UNITS.get(column, column), title)


def differences(
    runs: pd.DataFrame,
    baseline: str,
    *,
    methods: Sequence[str] | None = None,
    column: str = "gap",
    title: str = "",
) -> go.Figure:
    """Each method minus `baseline`: a dot for each instance, and the mean with its 95% interval."""
    others = methods or [method for method in runs.method.unique() if method != baseline]
    rows = {method: paired_differences(runs, method, baseline, column) for method in others}
    unit = " (percentage points)" * (column == "gap")
    axis = f"← better    {column.capitalize()} minus that of {as_text(baseline)}{unit}    worse →"
    chart = _dots_and_intervals(rows, "one instance", axis, title)
    return chart.update_xaxes(zeroline=True, zerolinecolor=GREY, rangemode="tozero")


def _dots_and_intervals(rows: dict[str, pd.Series], dot: str, axis: str, title: str) -> go.Figure:
    if not rows:
        raise ValueError("there are no runs to draw")
    names = sorted(rows, key=lambda name: rows[name].mean())
    # The dots of a row are fanned out, so that equal values do not hide each other.
    heights = [row + np.linspace(-0.36, -0.12, len(rows[name])) for row, name in enumerate(names)]
    values = pd.concat([rows[name] for name in names])
    dots = go.Scatter(
        name=dot,
        x=values.to_numpy(),
        y=np.concatenate(heights),
        text=[as_text(label) for label in values.index],
        mode="markers",
        marker={"color": BLUE, "size": 6, "opacity": 0.55},
        hovertemplate="%{text}: %{x:.6~g}<extra></extra>",
    )
    mean, low, high = np.array(
        [
            confidence_interval(rows[name]) if len(rows[name]) > 1 else [rows[name].mean()] * 3
            for name in names
        ]
    ).T
    means = go.Scatter(
        name="mean, with its 95% interval",
        x=mean,
        y=np.arange(len(names)) + 0.1,
        error_x={"array": high - mean, "arrayminus": mean - low, "thickness": 2, "width": 4},
        customdata=np.column_stack([low, high]),
        mode="markers",
        marker={"color": INK, "size": 9, "symbol": "diamond"},
        hovertemplate="%{x:.5~g} (%{customdata[0]:.5~g} to %{customdata[1]:.5~g})<extra></extra>",
    )
    rows_axis = {
        "tickvals": list(range(len(names))),
        "ticktext": [as_text(name) for name in names],
        "range": [len(names) - 0.5, -0.6],
        "showgrid": False,
    }
    height = 150 + 46 * len(names)
    return figure([dots, means], title=title, x=axis, y="Method", height=height, yaxis=rows_axis)
