"""The shops that come with the package: Taillard's 120, and a few small ones for teaching."""

import csv
import functools
import re

import numpy as np
import pandas as pd

from pfsplab.files.bundled import INSTANCES
from pfsplab.files.errors import ReadError
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import suggestion
from pfsplab.problem.instance import Instance


def benchmarks() -> dict[str, dict[str, int]]:
    """For each Taillard instance: jobs, machines, seed, lower_bound and best_known."""
    return _table("bounds.csv")


@functools.cache
def _table(file_name: str) -> dict[str, dict[str, int]]:
    with (INSTANCES / file_name).open(encoding="utf-8", newline="") as file:
        return {
            row["name"]: {field: int(value) for field, value in row.items() if field != "name"}
            for row in csv.DictReader(file)
        }


def names() -> list[str]:
    """Every name that `load` knows, the teaching shops first."""
    return sorted(file.stem for file in (INSTANCES / "shops").glob("*.csv")) + list(benchmarks())


def load_named(name: str) -> Instance:
    """The bundled shop called `name`, in any letter case."""
    key = name.strip().lower()
    if key in benchmarks():
        shop = Instance(
            _benchmark_times(key),
            name=key,
            best_known=benchmarks()[key]["best_known"],
            known_lower_bound=benchmarks()[key]["lower_bound"],
        )
        other = _table("other_records.csv")[key]
        proved = other["no_wait"] if other["no_wait_proved"] else None
        shop.records = {
            ("flowtime", "free"): (other["flowtime"], None),
            ("makespan", "blocking"): (other["blocking"], None),
            ("makespan", "no-wait"): (other["no_wait"], proved),
        }
        return shop
    if key in names():
        return Instance(pd.read_csv(INSTANCES / "shops" / f"{key}.csv", index_col=0), name=key)
    teaching = ", ".join(known for known in names() if known not in benchmarks())
    raise ReadError(
        f"there is no instance or file called {name!r}.{_suggestion(key)} "
        f"The bundled instances are ta001 … ta120, {teaching}"
    )


def recognise(times: Array) -> Instance | None:
    """The benchmark that has exactly these times, jobs × machines, if there is one."""
    for name, entry in benchmarks().items():
        same_size = times.shape == (entry["jobs"], entry["machines"])
        if same_size and np.array_equal(times, _benchmark_times(name)):
            return load_named(name)
    return None


def catalogue() -> pd.DataFrame:
    """A row for each bundled shop: its size and, for Taillard's, the published bounds."""
    rows = []
    for name in names():
        if name in benchmarks():
            rows.append({"name": name, **benchmarks()[name]})
        else:
            shop = load_named(name)
            rows.append({"name": name, "jobs": shop.n_jobs, "machines": shop.n_machines})
    columns = ["jobs", "machines", "lower_bound", "best_known"]
    return pd.DataFrame(rows).set_index("name")[columns].astype("Int64")


@functools.cache
def _benchmark_times(name: str) -> Array:
    return np.loadtxt(INSTANCES / "taillard" / f"{name}.txt", np.int64, skiprows=1).T


def _suggestion(typed: str) -> str:
    # By spelling alone "ta51" is as near to ta051 as to ta015, so go by the number.
    if numbered := re.fullmatch(r"[a-z]*[ _-]?(\d{1,4})", typed):
        padded = f"ta{int(numbered[1]):03}"
        if padded in benchmarks():
            return f" Did you mean {padded!r}?"
    return suggestion(typed, names())
