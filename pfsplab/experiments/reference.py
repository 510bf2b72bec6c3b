"""Experiments too long for a notebook, run once and kept, and the published figures beside them.

`benchmarks/stored.py` makes the runs; docs/results.md credits the published figures.
"""

import functools
import re
from pathlib import Path

import pandas as pd

from pfsplab.experiments.experiment import tidy_table
from pfsplab.experiments.grid import with_setting_columns
from pfsplab.experiments.labels import bundled_shop
from pfsplab.experiments.store import read_runs
from pfsplab.experiments.tables import completed, leave_out, usable_rows
from pfsplab.files.catalogue import load_named
from pfsplab.problem.checks import one_of
from pfsplab.problem.generators import random_shop
from pfsplab.problem.instance import Instance

DATA = Path(__file__).with_name("data")
# The stores that `run_grid` made, and the parameters of their grids.
GRIDS = {
    "sliders": ["temperature", "d_min"],
    "guide": ["temperature", "crossover_rate"],
    "guide_unseen": ["temperature", "crossover_rate"],
    "guide_again": ["temperature", "crossover_rate"],
    "guide_timed": ["temperature", "crossover_rate"],
}


def stored_runs(name: str) -> pd.DataFrame:
    """The rows of a stored experiment, as `run_experiment` gave them.

    Parameters
    ----------
    name
        "table1", "race", "solve", "ablations" (at equal generations), "timed_ablations" (at equal
        time), "crossover" (with and without it, by size of shop and length of walk),
        "crossover_again" and "crossover_unseen" (its best cases, on new seeds and new shops), and
        "crossover_goals" (under flowtime, blocking and no-wait). These have the columns of
        `run_grid` too: "sliders" (temperature × d_min), "guide" (temperature × crossover_rate),
        "guide_unseen" and "guide_again" (the same on new shops) and "guide_timed" (at equal time).
    """
    one_of("name", name, sorted(file.stem for file in DATA.glob("*.jsonl")))
    shop_called = functools.cache(stored_shop)
    rows = read_runs(DATA / f"{name}.jsonl")
    runs = tidy_table([(shop_called(row["instance"]), row["label"], row) for row in rows])
    settings = {row["label"]: row["settings"]["parameters"] for row in rows}
    runs = with_setting_columns(runs, GRIDS.get(name, []), settings)
    return runs.sort_values(["instance", "seed"], kind="stable", ignore_index=True)


def stored_shop(name: str) -> Instance:
    """The shop behind a stored row: a bundled one, or "random 200×20 7" for that size and seed."""
    if generated := re.fullmatch(r"random (\d+)×(\d+) (\d+)", name):
        n_jobs, n_machines, seed = map(int, generated.groups())
        return Instance(random_shop(n_jobs, n_machines, seed=seed).times, name=name)
    return bundled_shop(name) or load_named(name)


def table1(runs: pd.DataFrame) -> pd.DataFrame:
    """The best and mean on each instance, beside the paper's Table 1 and today's bounds.

    Parameters
    ----------
    runs
        The rows of one method, on any of ta051–ta060, ta081–ta090 and ta101–ta110.
    """
    runs = completed(runs)
    is_other = runs.variant != ""
    if is_other.all():
        raise ValueError(f"Table 1 is only for the plain makespan, not for {runs.instance[0]}")
    runs = leave_out(runs, is_other, "Table 1 is only for the plain makespan")
    runs = usable_rows(runs, "makespan")
    if runs.method.nunique() != 1:
        raise ValueError("table1 needs the runs of exactly one method")
    table = runs.groupby("instance").makespan.agg(runs="size", our_best="min", our_mean="mean")
    table = table.join(pd.read_csv(DATA / "paper.csv", index_col="instance"), how="inner")
    if table.empty:
        raise ValueError("Table 1 has only ta051–ta060, ta081–ta090 and ta101–ta110")
    leave_out(runs, ~runs.instance.isin(table.index), "Table 1 does not have their instances")
    shops = [load_named(name) for name in table.index]
    table["best_known"] = [shop.best_known for shop in shops]
    table["lower_bound"] = [shop.known_lower_bound for shop in shops]
    table.insert(0, "size", [f"{shop.n_jobs}×{shop.n_machines}" for shop in shops])
    return table


def published_gaps() -> pd.DataFrame:
    """Gaps by size from the runs of Libralesso, Focke, Secardin and Jost (2022), on their machine.

    They are for the plain makespan. IGbob, an iterated greedy, had n × m × 15 ms a run; the beam
    searches had three times that.
    """
    return pd.read_csv(DATA / "published.csv", index_col="size")
