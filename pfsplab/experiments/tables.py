"""Summaries of an experiment's rows. A row is either used, or left out with a warning."""

import warnings
from collections.abc import Sequence

import pandas as pd

from pfsplab.files.catalogue import benchmarks, load_named
from pfsplab.problem.checks import one_of

_ABOUT_THE_SHOP = ("jobs", "machines", "best_known")


def gaps_by_size(runs: pd.DataFrame) -> pd.DataFrame:
    """Each method's mean gap in percent, for each size of shop and over "all" runs.

    Parameters
    ----------
    runs
        Rows from `run_experiment`. One that you add needs only `instance`, `method` and
        `makespan`, if that instance is bundled or has other rows.
    """
    runs = usable_rows(runs, "gap", "jobs", "machines")
    table = runs.pivot_table("gap", ["jobs", "machines"], "method", sort=False).sort_index()
    table.index = pd.Index([f"{n:.0f}×{m:.0f}" for n, m in table.index], name="size")
    table.loc["all"] = runs.groupby("method").gap.mean()
    return table


def instance_means(
    runs: pd.DataFrame, column: str, methods: Sequence[str] | None = None
) -> pd.DataFrame:
    """The mean of `column` over the seeds: instances × methods."""
    runs = completed(runs)
    if methods is not None:
        known = list(runs.method.dropna().unique())
        runs = runs[runs.method.isin([one_of("the method", name, known) for name in methods])]
    return _with(runs, column).pivot_table(column, "instance", "method")


def usable_rows(runs: pd.DataFrame, *needed: str) -> pd.DataFrame:
    """The rows that have, or can be given, an instance, a method and the `needed` columns."""
    return _with(completed(runs), *needed)


def _with(runs: pd.DataFrame, *needed: str) -> pd.DataFrame:
    for column in ("instance", "method", *needed):
        lacking = runs[one_of("column", column, list(runs.columns))].isna()
        why = f"no {column}"
        if column == "gap":
            why += ", for want of a makespan or of a best known value to compare it with"
        if lacking.all():
            advice = ". Give best_known, or compare column='makespan'" * (column == "gap")
            raise ValueError(f"{column} is empty: the rows have {why}{advice}")
        runs = leave_out(runs, lacking, f"they have {why}")
    if "stopped" in runs:
        failed = runs.stopped.isin(["error"])
        runs = leave_out(runs, failed, "they ended in an error")
    return runs


def leave_out(runs: pd.DataFrame, unusable: pd.Series, why: str) -> pd.DataFrame:
    """`runs` without the `unusable` rows, and a warning if there are any."""
    if unusable.any():
        first = runs[unusable].iloc[0]
        warnings.warn(
            f"{unusable.sum()} of {len(runs)} rows are left out, such as {first.method} on "
            f"{first.instance}: {why}",
            stacklevel=5,
        )
    return runs[~unusable]


def completed(runs: pd.DataFrame) -> pd.DataFrame:
    """Fill in what follows from a row's instance and makespan."""
    if not isinstance(runs, pd.DataFrame) or not {"instance", "method"} <= set(runs.columns):
        raise ValueError("runs must be a DataFrame with the columns instance and method")
    if runs.empty:
        raise ValueError("there are no runs")
    runs = runs.reset_index(drop=True)
    for column in (*_ABOUT_THE_SHOP, "makespan", "gap"):
        try:
            runs[column] = pd.to_numeric(runs[column]) if column in runs else float("nan")
        except (TypeError, ValueError) as fault:
            raise ValueError(f"the column {column} must hold numbers: {fault}") from None
    about = runs.groupby("instance")[list(_ABOUT_THE_SHOP)].first().astype(float)
    for name in about.index[about.jobs.isna()].intersection(pd.Index(benchmarks())):
        shop = load_named(name)
        bundled = [shop.n_jobs, shop.n_machines, shop.best_known]
        about.loc[name] = about.loc[name].fillna(pd.Series(bundled, about.columns))
    for column in _ABOUT_THE_SHOP:
        runs[column] = runs[column].fillna(runs.instance.map(about[column]))
    best_known = runs.best_known.where(runs.best_known > 0)
    return runs.assign(gap=runs.gap.fillna(100 * (runs.makespan - best_known) / best_known))
