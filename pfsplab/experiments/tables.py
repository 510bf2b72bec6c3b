"""Summaries of an experiment's rows. A row is either used, or left out with a warning."""

import warnings
from collections.abc import Sequence
from functools import partial

import pandas as pd

from pfsplab.experiments.labels import bundled_shop, with_variant
from pfsplab.problem.checks import one_of

_NUMBERS = ("jobs", "machines", "best_known")
_WORDS = ("objective", "variant")


def gaps_by_size(runs: pd.DataFrame) -> pd.DataFrame:
    """Each method's mean gap in percent, for each size of shop and over "all" runs.

    Other goals and rules get rows of their own, such as "50×20 (flowtime)" and "all (flowtime)".

    Parameters
    ----------
    runs
        Rows from `run_experiment`. One that you add needs only `instance`, `method` and
        `makespan` or `cost`, if that instance is bundled or has other rows.
    """
    runs = usable_rows(runs, "gap", "jobs", "machines")
    tables = []
    for variant, rows in runs.groupby("variant", sort=False):
        table = rows.pivot_table("gap", ["jobs", "machines"], "method", sort=False).sort_index()
        table.index = pd.Index([f"{n:.0f}×{m:.0f}" for n, m in table.index], name="size")
        table.loc["all"] = rows.groupby("method").gap.mean()
        tables.append(table.set_axis(table.index.map(partial(with_variant, variant=str(variant)))))
    return pd.concat(tables)


def objective_of(runs: pd.DataFrame) -> str:
    """What `completed` rows minimised, or "cost" if that differs among them."""
    return str(runs.objective.iloc[0]) if runs.objective.nunique() == 1 else "cost"


def cost_column_of(runs: pd.DataFrame) -> str:
    return "makespan" if objective_of(runs) == "makespan" else "cost"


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
    costs = cost_column_of(runs)
    if "makespan" in needed and costs != "makespan":
        warnings.warn(
            "this compares makespans, but not every run minimised the makespan: "
            "column='cost' compares what they did minimise",
            stacklevel=4,
        )
    if "gap" in needed:
        is_zero = runs.gap.isna() & (runs.best_known == 0)
        why = "a best known value of 0 gives no gap in percent. Compare column='cost'"
        if is_zero.all():
            raise ValueError(f"gap is empty: {why}")
        runs = leave_out(runs, is_zero, why)
    for column in ("instance", "method", *needed):
        lacking = runs[one_of("column", column, list(runs.columns))].isna()
        why = f"no {column}"
        if column == "gap":
            why += f", for want of a {costs} or of a best known value to compare it with"
        if lacking.all():
            advice = f". Give best_known, or compare column={costs!r}" * (column == "gap")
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
    """Fill in what follows from a row's instance and cost."""
    if not isinstance(runs, pd.DataFrame) or not {"instance", "method"} <= set(runs.columns):
        raise ValueError("runs must be a DataFrame with the columns instance and method")
    if runs.empty:
        raise ValueError("there are no runs")
    runs = runs.reset_index(drop=True)
    for column in (*_NUMBERS, "makespan", "cost", "gap"):
        try:
            runs[column] = pd.to_numeric(runs[column]) if column in runs else float("nan")
        except (TypeError, ValueError) as fault:
            raise ValueError(f"the column {column} must hold numbers: {fault}") from None
    about = _about_instances(runs)
    for column in _NUMBERS:
        runs[column] = runs[column].fillna(runs.instance.map(about[column]).astype(float))
    objective, variant = (runs.instance.map(about[column]).astype(object) for column in _WORDS)
    has_only_cost = runs.makespan.isna() & runs.cost.notna()
    unstated = has_only_cost.map({True: "cost", False: "makespan"})
    runs["objective"] = objective.where(objective.notna(), unstated)
    runs["variant"] = variant.where(variant.notna(), runs.objective.replace("makespan", ""))
    makespans = runs.makespan.where(runs.objective == "makespan")
    best_known = runs.best_known.where(runs.best_known > 0)
    gap = 100 * (makespans.fillna(runs.cost) - best_known) / best_known
    return runs.assign(cost=runs.cost.fillna(makespans), gap=runs.gap.fillna(gap))


def _about_instances(runs: pd.DataFrame) -> pd.DataFrame:
    """What is known of each instance, from any of its rows or else from the bundled shop."""
    facts = runs.reindex(columns=[*_NUMBERS, *_WORDS, "problem"]).astype(object)
    groups = facts.groupby(runs.instance)
    kinds = groups[[*_WORDS, "problem"]].nunique().max(axis=1)
    if (kinds > 1).any():
        raise ValueError(
            f"the rows of {kinds.idxmax()} are of different problems, which cannot be compared as "
            "one: give each shop its own name="
        )
    about = groups.first().astype(object)
    for label, known in about[about.jobs.isna()].iterrows():
        shop = bundled_shop(str(label))
        if shop and (pd.isna(known.objective) or known.objective == shop.objective):
            bundled = shop.n_jobs, shop.n_machines, shop.best_known, shop.objective, shop.variant
            for column, value in zip((*_NUMBERS, *_WORDS), bundled, strict=True):
                if pd.isna(known[column]):
                    about.at[label, column] = value
    return about
