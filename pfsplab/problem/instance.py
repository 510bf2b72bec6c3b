"""A shop: how long each job takes on each machine."""

import html
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import real_number
from pfsplab.problem.ticks import exact_time, to_ticks

MOST_JOBS = 5_000
MOST_MACHINES = 1_000
MOST_OPERATIONS = 500_000


class Instance:
    """A permutation flowshop: every job visits machines 0, 1, … in that order.

    Parameters
    ----------
    times : lists, array or DataFrame, jobs × machines
        Processing times, zero or more, in any unit. A DataFrame's labels become the names.
    name : str
    job_names, machine_names : sequence of str, optional
    best_known, known_lower_bound : number, optional
        Published bounds on the makespan. They are for display; no search reads them.

    Attributes
    ----------
    ticks, tick
        The times as whole numbers, and the length of one: `times == ticks * tick`.
        Kernels work in ticks; everything that is reported is in the unit of `times`.

    Examples
    --------
    >>> shop = Instance([[3, 2], [1, 4], [2, 2]])
    >>> shop.n_jobs, shop.n_machines
    (3, 2)
    """

    def __init__(
        self,
        times: Any,
        *,
        name: str = "shop",
        job_names: Iterable[Any] | None = None,
        machine_names: Iterable[Any] | None = None,
        best_known: float | None = None,
        known_lower_bound: float | None = None,
    ) -> None:
        if isinstance(times, pd.DataFrame):
            job_names = _labels(times.index) if job_names is None else job_names
            machine_names = _labels(times.columns) if machine_names is None else machine_names
        rows = _rows(times)
        self.name = str(name)
        self.job_names = _names("job_names", job_names, len(rows))
        self.machine_names = _names("machine_names", machine_names, len(rows[0]))
        for label, bound in ("best_known", best_known), ("known_lower_bound", known_lower_bound):
            if bound is not None:
                real_number(label, bound)
        self.best_known = best_known
        self.known_lower_bound = known_lower_bound

        ticks, self._tick = to_ticks(self._exact_times(rows))
        self._ticks = ticks.reshape(len(rows), -1)
        self._times = self.to_times(self._ticks)
        self._ticks.flags.writeable = self._times.flags.writeable = False

    @property
    def times(self) -> Array:
        """The processing times, jobs × machines. Read-only."""
        return self._times

    @property
    def ticks(self) -> Array:
        return self._ticks

    @property
    def tick(self) -> float:
        return float(self._tick)

    @property
    def n_jobs(self) -> int:
        return self._ticks.shape[0]

    @property
    def n_machines(self) -> int:
        return self._ticks.shape[1]

    @property
    def proven_optimal(self) -> bool:
        """Whether `best_known` is known to be the optimum."""
        return self.best_known is not None and self.best_known == self.known_lower_bound

    def job_label(self, job: int) -> str:
        """The name of `job` if it has one, otherwise "job 3"."""
        return self.job_names[job] if self.job_names else f"job {job}"

    def machine_label(self, machine: int) -> str:
        """The name of `machine` if it has one, otherwise "machine 3"."""
        return self.machine_names[machine] if self.machine_names else f"machine {machine}"

    def to_time(self, ticks: int) -> float:
        """Convert `ticks` to the shop's unit: an int if all of the shop's times are whole."""
        numerator, denominator = self._tick.as_integer_ratio()
        return int(ticks) * numerator if denominator == 1 else int(ticks) * numerator / denominator

    def to_time_list(self, ticks: Array) -> list[float]:
        """`to_times` of `ticks` as a list, with no work in the usual case."""
        return (ticks if self._tick == 1 else self.to_times(ticks)).tolist()

    def to_times(self, ticks: Array) -> Array:
        """`to_time` for a whole array of `ticks`."""
        ticks = np.asarray(ticks, dtype=np.int64)
        numerator, denominator = self._tick.as_integer_ratio()
        largest = max(int(np.abs(ticks).max(initial=1)) * numerator, denominator)
        if denominator == 1:
            return (ticks if largest < 2**63 else ticks.astype(object)) * numerator
        # Beyond 2**53 a float product would round before the division does.
        exact = ticks if largest < 2**53 else ticks.astype(object)
        return (exact * numerator / denominator).astype(np.float64)

    def to_frame(self) -> pd.DataFrame:
        """The times as a table with a row for each job."""
        return pd.DataFrame(
            self.times.copy(),
            index=pd.Index(self.job_names or range(self.n_jobs), name="job"),
            columns=pd.Index(self.machine_names or range(self.n_machines), name="machine"),
        )

    def _exact_times(self, rows: list[list[Any]]) -> list[Any]:
        exact = []
        for job, row in enumerate(rows):
            for machine, value in enumerate(row):
                try:
                    exact.append(exact_time(value))
                except ValueError as fault:
                    place = f"{self.job_label(job)} on {self.machine_label(machine)}"
                    raise ValueError(f"the time of {place} {fault}") from None
        return exact

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Pickling forgets that an array was read-only, and numba would compile for both kinds.
        self.__dict__.update(state)
        self._ticks.flags.writeable = self._times.flags.writeable = False

    def __repr__(self) -> str:
        text = f"{self.name}: {self.n_jobs} jobs × {self.n_machines} machines"
        if self.best_known is not None:
            text += f", {'optimum' if self.proven_optimal else 'best known'} {self.best_known}"
        return text

    def _repr_html_(self) -> str:
        table = self.to_frame().to_html(max_rows=12, max_cols=20, border=0)
        return f"<p class='tex2jax_ignore'><b>{html.escape(repr(self))}</b></p>{table}"


def check_size(n_jobs: int, n_machines: int) -> None:
    """Refuse a shop that is empty or beyond the limits."""
    if n_jobs < 1 or n_machines < 1:
        raise ValueError("a shop needs at least one job and one machine")
    if n_jobs > MOST_JOBS or n_machines > MOST_MACHINES or n_jobs * n_machines > MOST_OPERATIONS:
        raise ValueError(
            f"{n_jobs:,} jobs × {n_machines:,} machines is too large: the limits are "
            f"{MOST_JOBS:,} jobs, {MOST_MACHINES:,} machines and {MOST_OPERATIONS:,} operations"
        )


def check_shop(shop: Any) -> Instance:
    """Return `shop` if it is an Instance."""
    if not isinstance(shop, Instance):
        fix = f"pf.load({shop!r})" if isinstance(shop, str) else "pf.Instance(times)"
        raise ValueError(f"shop must be an Instance, not a {type(shop).__name__}: use {fix}")
    return shop


def _rows(times: Any) -> list[list[Any]]:
    if isinstance(times, pd.DataFrame):
        check_size(*times.shape)
        # Column by column, or one column of floats would round the large integers of another.
        columns = [_row(column.to_numpy()) for _, column in times.items()]
        return [list(row) for row in zip(*columns, strict=True)]
    if isinstance(times, np.ndarray) and times.ndim == 2:
        check_size(*times.shape)
    rows = [_row(row) for row in _row(times)]
    check_size(len(rows), len(rows[0]) if rows else 0)
    for job, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(
                f"job {job} has {len(row)} times but job 0 has {len(rows[0])}: a time is missing"
            )
    return rows


def _row(values: Any) -> list[Any]:
    if isinstance(values, str | bytes | Set | Mapping) or not np.iterable(values):
        raise ValueError(
            f"times must be a table with a row for each job, such as [[3, 2], [1, 4]]; "
            f"found {values!r:.40} where a list should be"
        )
    if isinstance(values, np.ndarray) and values.dtype.kind in "iub":
        return values.tolist()
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        raise ValueError("times must be plain numbers: convert durations to minutes or seconds")
    return list(values)


def _labels(index: pd.Index) -> list[Any] | None:
    return None if list(index) == list(range(len(index))) else list(index)


def _names(field: str, names: Iterable[Any] | None, count: int) -> tuple[str, ...] | None:
    if names is None:
        return None
    if isinstance(names, str) or not np.iterable(names):
        raise ValueError(f"{field} must be a list of names, not {names!r}")
    listed = tuple(map(str, names))
    if len(listed) != count:
        raise ValueError(f"{field} has {len(listed)} names, but {count} are needed")
    return listed
