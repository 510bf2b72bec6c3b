"""Methods side by side, from the rows of an experiment."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.experiments.statistics import compare_pairs, confidence_interval, paired_differences
from pfsplab.experiments.tables import completed, instance_means, objective_of, usable_rows
from pfsplab.plots.theme import BLUE, GREY, INK, as_text, figure
from pfsplab.problem.checks import one_of
from pfsplab.search.methods import Method, method_name


def spread(runs: pd.DataFrame, *, column: str = "gap", title: str = "") -> go.Figure:
    """A dot for each run, and each method's mean with its `confidence_interval`.

    Parameters
    ----------
    runs
        Rows from `run_experiment`.
    column
        What to draw: "cost" for shops whose best known value is missing or 0.
    title : str
    """
    runs = usable_rows(runs, column)
    seeds = runs.seed.tolist() if "seed" in runs else [np.nan] * len(runs)
    labels = [
        str(name) if pd.isna(seed) else f"{name}, seed {int(seed)}"
        for name, seed in zip(runs.instance, seeds, strict=True)
    ]
    by_method = runs.set_axis(labels).groupby("method", sort=False)[column]
    rows = {str(method): values for method, values in by_method}
    rows = dict(sorted(rows.items(), key=lambda row: row[1].mean()))
    goal = as_text(objective_of(runs))
    axes = {"gap": f"% above the best known {goal}", "cost": goal.capitalize()}
    axis = (axes | {"makespan": "Makespan"}).get(column, column)
    return _dots_and_intervals(rows, confidence_interval, "one run", axis, title)


def differences(
    runs: pd.DataFrame,
    baseline: Method,
    *,
    methods: Sequence[Method] | None = None,
    column: str = "gap",
    title: str = "",
    by: str | None = None,
    dot: str = "one instance",
) -> go.Figure:
    """Each method minus `baseline`: a dot for each instance, and the interval of `paired_test`.

    Parameters
    ----------
    runs
        Rows from `run_experiment`.
    baseline
        The label of the method to compare with.
    methods
        The labels to draw. The default is all the others.
    column
        What to compare: "cost" for shops whose best known value is missing or 0.
    title : str
    by
        A column such as "temperature". The comparison is then made at each of its values.
    dot
        What the legend says that a dot is.
    """
    base, chosen = method_name(baseline), [method_name(method) for method in methods or ()]
    if by is None:
        rows = _minus_baseline(runs, base, chosen, column)
        rows = dict(sorted(rows.items(), key=lambda row: row[1].mean()))
    else:
        rows = {}
        for value, part in completed(runs).groupby(one_of("by", by, list(runs.columns))):
            found = _minus_baseline(part, base, chosen, column)
            name = f"{value:g}" if isinstance(value, float) else str(value)
            for method, values in found.items():
                rows[name if len(found) == 1 else f"{name}, {method}"] = values
    unit = " (percentage points)" * (column == "gap")
    what = as_text(objective_of(completed(runs))) if column == "cost" else column
    axis = f"← better    {what.capitalize()} minus that of {as_text(base)}{unit}    worse →"
    chart = _dots_and_intervals(rows, compare_pairs, dot, axis, title)
    chart.update_yaxes(title_text=as_text(by or "Method"))
    return chart.update_xaxes(zeroline=True, zerolinecolor=GREY, rangemode="tozero")


def _minus_baseline(
    runs: pd.DataFrame, base: str, chosen: list[str], column: str
) -> dict[str, pd.Series]:
    means = instance_means(runs, column, [base, *chosen] if chosen else None)
    others = chosen or [method for method in means.columns if method != base]
    return {str(method): paired_differences(means, method, base) for method in others}


def _dots_and_intervals(
    rows: dict[str, pd.Series],
    interval: Callable[[pd.Series], Sequence[float]],
    dot: str,
    axis: str,
    title: str,
) -> go.Figure:
    if not rows:
        raise ValueError("there are no runs to draw")
    names = list(rows)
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
    alone = np.array([0, np.nan, np.nan])
    found = [interval(rows[n])[:3] if len(rows[n]) > 1 else rows[n].mean() + alone for n in names]
    mean, low, high = np.where(np.isfinite(found), found, np.nan).T
    unbounded = np.isnan(low).all()
    means = go.Scatter(
        name="mean (too few for an interval)" if unbounded else "mean, with its 95% interval",
        x=mean,
        y=np.arange(len(names)) + 0.1,
        error_x={"array": high - mean, "arrayminus": mean - low, "thickness": 2, "width": 4},
        customdata=np.column_stack([low, high]),
        mode="markers",
        marker={"color": INK, "size": 9, "symbol": "diamond"},
        hovertemplate="%{x:.5~g}"
        + " (%{customdata[0]:.5~g} to %{customdata[1]:.5~g})" * (not unbounded)
        + "<extra></extra>",
    )
    rows_axis = {
        "tickvals": list(range(len(names))),
        "ticktext": [as_text(name) for name in names],
        "range": [len(names) - 0.5, -0.6],
        "showgrid": False,
    }
    height = 150 + 46 * len(names)
    return figure([dots, means], title=title, x=axis, y="Method", height=height, yaxis=rows_axis)
