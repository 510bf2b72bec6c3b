"""The mean of each cell of a grid of runs, and how far the seeds alone can move it."""

import math
import warnings

import pandas as pd

from pfsplab.experiments.tables import usable_rows
from pfsplab.problem.checks import one_of


def cell_means(runs: pd.DataFrame, x: str, y: str, column: str) -> pd.DataFrame:
    """A row for each pair of values of the columns `x` and `y`.

    `mean` weighs all instances alike. `margin` is half of its 95% interval over seeds: it says
    what other seeds would give on these instances, not what other instances would. `near_best`
    is whether the cell's distance from the lowest is within their two margins, added as
    independent errors are. With one seed the margin is NaN, and only the lowest is near the best.
    """
    runs = usable_rows(runs, column)
    for axis in x, y:
        one_of("the parameter", axis, list(runs.columns))
    if x == y:
        raise ValueError(f"a map needs two different parameters, but both are {x!r}")
    rows, partial, n_instances = [], [], runs.instance.nunique()
    for (x_value, y_value), cell in runs.groupby([x, y], sort=False):
        if cell.method.nunique() > 1:
            first, second = cell.method.unique()[:2]
            raise ValueError(
                f"one cell would mix {first!r} with {second!r}: "
                f"select rows that differ only in {x} and {y}"
            )
        if cell.instance.nunique() < n_instances:
            partial.append(cell.method.iloc[0])
            continue
        rows.append((x_value, y_value, *_mean_and_margin(cell, column), len(cell)))
    if not rows:
        raise ValueError("no cell has runs on every instance, so the cells cannot be compared")
    if partial:
        warnings.warn(
            f"{len(partial)} cells are left out, such as {partial[0]}: they lack some instances",
            stacklevel=3,
        )
    cells = pd.DataFrame(rows, columns=["x", "y", "mean", "margin", "runs"])
    best = cells.iloc[int(cells["mean"].argmin())]
    noise = ((cells.margin**2 + best.margin**2) ** 0.5).fillna(0)
    return cells.assign(near_best=cells["mean"] - best["mean"] <= noise)


def _mean_and_margin(cell: pd.DataFrame, column: str) -> tuple[float, float]:
    from scipy import stats  # slow to import

    by_instance = cell.groupby("instance")[column].agg(["mean", "var", "size"])
    mean = float(by_instance["mean"].mean())
    if by_instance["size"].min() < 2:
        return mean, math.nan
    variances = by_instance["var"] / by_instance["size"]  # of each instance's mean
    if not variances.any():
        return mean, 0.0
    # Welch and Satterthwaite's degrees of freedom: some instances are much noisier than others.
    freedom = variances.sum() ** 2 / (variances**2 / (by_instance["size"] - 1)).sum()
    standard_error = math.sqrt(variances.sum()) / len(by_instance)
    return mean, float(stats.t.ppf(0.975, freedom)) * standard_error
