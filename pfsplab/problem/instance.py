"""A shop: how long each job takes on each machine."""

import hashlib
import html
import os
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.general.rules import WAITING, Rules
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import one_of, real_number, size_in_words
from pfsplab.problem.rules import (
    FOR_EACH_JOB,
    OBJECTIVES,
    exact_setups,
    exact_values,
    one_for_each_job,
    read_only,
    rules_in_ticks,
)
from pfsplab.problem.ticks import from_tick_count, from_ticks, to_ticks

MOST_JOBS = 5_000
MOST_MACHINES = 1_000
MOST_OPERATIONS = 500_000
BOUNDS = ("best_known", "known_lower_bound")
RULES = ("objective", *FOR_EACH_JOB, "setups", "waiting")
FIELDS = ("times", "name", "job_names", "machine_names", *BOUNDS, *RULES)


class Instance:
    """A permutation flowshop: every job visits machines 0, 1, … in that order.

    Parameters
    ----------
    times : lists, array or DataFrame, jobs × machines
        Processing times, zero or more, in any unit. A DataFrame's labels become the names.
    name : str
    job_names, machine_names : sequence of str, optional
    best_known, known_lower_bound : number, optional
        Published bounds on the cost. They are for display; no search reads them.
    objective
        What is minimised, where C is when a job leaves the last machine. "makespan": the largest C.
        "flowtime": Σ weight × (C − release date). "tardiness": Σ weight × max(0, C − due date).
    due_dates, weights, release_dates : a number for each job, optional
        A job does not start before its release date. Weights are 1 unless given.
    setups : setups[machine][previous job][next job], optional
        A setup begins once the previous job has left the machine, and need not wait for the next
        to arrive. The first job has none.
    waiting
        "free": jobs queue between machines. "blocking": a finished job stays on its machine until
        it starts on the next. "no-wait": a job starts just late enough never to pause.

    Attributes
    ----------
    ticks, tick
        The times as whole numbers, and the length of one: `times == ticks * tick`.
        Kernels work in ticks; everything that is reported is in the unit of `times`.
    rules, cost_tick
        The whole problem in ticks, and what one tick of cost is worth.
    reading
        How `load` read the shop from a table, or None.

    Examples
    --------
    >>> shop = Instance([[3, 2], [1, 4], [2, 2]])
    >>> shop.n_jobs, shop.n_machines
    (3, 2)
    """

    reading: Any = None

    def __init__(
        self,
        times: Any,
        *,
        name: str = "shop",
        job_names: Iterable[Any] | None = None,
        machine_names: Iterable[Any] | None = None,
        best_known: float | None = None,
        known_lower_bound: float | None = None,
        objective: str = "makespan",
        due_dates: Any = None,
        weights: Any = None,
        release_dates: Any = None,
        setups: Any = None,
        waiting: str = "free",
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

        self._objective = one_of("objective", objective, OBJECTIVES)
        self._waiting = one_of("waiting", waiting, WAITING)
        if objective == "tardiness" and due_dates is None:
            raise ValueError("objective='tardiness' needs due_dates: one for each job")
        more = {"due_dates": due_dates, "weights": weights, "release_dates": release_dates}
        self._take_numbers(rows, more | {"setups": setups})
        # (best known, lower bound) of these times alone, by (objective, waiting): see `replace`.
        self.records: dict[tuple[str, str], tuple[float | None, float | None]] = {}

    def replace(self, **changes: Any) -> "Instance":
        """A new shop, with `changes` to any arguments of `Instance`. None takes one away.

        It gets the published bounds that belong to its own problem, or none.

        Examples
        --------
        >>> Instance([[3, 2], [1, 4]], best_known=7).replace(objective="flowtime")
        shop: 2 jobs × 2 machines, flowtime
        """
        given = {field: getattr(self, field) for field in FIELDS}
        for field in changes:
            one_of("what to replace", field, FIELDS)
        for field, exact in self._exact.items():
            given[field] = np.array(exact, object).reshape(given[field].shape)
        given.update(dict.fromkeys(BOUNDS), **changes)
        shop = Instance(**given)
        own = self.best_known, self.known_lower_bound
        if np.array_equal(shop.times, self.times):
            shop.reading = self.reading
            shop.records = self.records | ({self.record_key: own} if self.record_key else {})
        if changes.keys().isdisjoint(BOUNDS):
            same = shop.problem_key() == self.problem_key()
            known = shop.records.get(shop.record_key) if shop.record_key else None
            shop.best_known, shop.known_lower_bound = own if same else known or (None, None)
        return shop

    def problem_key(self) -> str:
        """A hash of all that decides the cost of an order, and of nothing else."""
        rules = self._rules
        about = self.objective, self.waiting, self._tick, self._cost_tick, rules.times.shape
        tables = (table.astype("<i8").tobytes() for table in rules[:5])
        return hashlib.sha256(b"|".join([str(about).encode(), *tables])).hexdigest()

    @property
    def record_key(self) -> tuple[str, str] | None:
        """(objective, waiting), if those and the times are all that decides the costs."""
        rules = self._rules
        weighted = self._cost_tick != self._tick or (rules.weights != 1).any()
        more = self.objective == "tardiness" or rules.setups.size or rules.release.any()
        return None if weighted or more else (self.objective, self.waiting)

    @property
    def times(self) -> Array:
        """The processing times, jobs × machines. Read-only, as are the other arrays."""
        return self._numbers["times"]

    @property
    def due_dates(self) -> Array | None:
        return self._numbers.get("due_dates")

    @property
    def weights(self) -> Array | None:
        return self._numbers.get("weights")

    @property
    def release_dates(self) -> Array | None:
        return self._numbers.get("release_dates")

    @property
    def setups(self) -> Array | None:
        return self._numbers.get("setups")

    @property
    def objective(self) -> str:
        return self._objective

    @property
    def waiting(self) -> str:
        return self._waiting

    @property
    def is_plain(self) -> bool:
        """Whether this is the paper's problem: the makespan, with no further rules."""
        return self._is_plain

    @property
    def variant(self) -> str:
        """How the problem differs from the paper's, in a few words. Empty if it does not."""
        rules = self._rules
        weighted = "weighted " * (rules.sums and self.weights is not None)
        words = [weighted + self.objective] * rules.sums + [self.waiting] * bool(rules.waiting)
        words += ["setups"] * bool(rules.setups.size) + ["release dates"] * bool(
            rules.release.any()
        )
        return ", ".join(words)

    @property
    def cost_column(self) -> str:
        """What tables call a column of costs: "makespan" if they are makespans, or else "cost"."""
        return "cost" if self._rules.sums else "makespan"

    @property
    def rules(self) -> Rules:
        return self._rules

    @property
    def ticks(self) -> Array:
        return self._rules.times

    @property
    def tick(self) -> float:
        return float(self._tick)

    @property
    def cost_tick(self) -> float:
        return float(self._cost_tick)

    @property
    def n_jobs(self) -> int:
        return self._rules.times.shape[0]

    @property
    def n_machines(self) -> int:
        return self._rules.times.shape[1]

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
        return from_tick_count(ticks, self._tick)

    def to_times(self, ticks: Array) -> Array:
        """`to_time` for a whole array of `ticks`."""
        return from_ticks(ticks, self._tick)

    def to_cost(self, ticks: int) -> float:
        """Convert a cost from the kernels' `ticks`. It is `to_time`, unless there are weights."""
        return from_tick_count(ticks, self._cost_tick)

    def to_costs(self, ticks: Array) -> Array:
        """`to_cost` for a whole array of `ticks`."""
        return from_ticks(ticks, self._cost_tick)

    def to_cost_list(self, ticks: Array) -> list[float]:
        """`to_costs` of `ticks` as a list, with no work in the usual case."""
        return (ticks if self._cost_tick == 1 else self.to_costs(ticks)).tolist()

    def to_frame(self) -> pd.DataFrame:
        """The times as a table with a row for each job."""
        return pd.DataFrame(
            self.times.copy(),
            index=pd.Index(self.job_names or range(self.n_jobs), name="job"),
            columns=pd.Index(self.machine_names or range(self.n_machines), name="machine"),
        )

    def _take_numbers(self, rows: list[list[Any]], more: dict[str, Any]) -> None:
        shape = n_jobs, n_machines = len(rows), len(rows[0])

        def operation(index: int) -> str:
            job, machine = divmod(index, n_machines)
            return f"time of {self.job_label(job)} on {self.machine_label(machine)}"

        exact = {"times": exact_values([time for row in rows for time in row], operation)}
        shapes = {"times": shape, "setups": (n_machines, n_jobs, n_jobs)}
        for field, values in more.items():
            if field == "setups" and values is not None:
                exact[field] = exact_setups(values, shape, self.job_label, self.machine_label)
            elif values is not None:
                exact[field] = one_for_each_job(field, values, n_jobs, self.job_label)
        self._rules, self._tick, self._cost_tick = rules_in_ticks(
            shape, exact, self._objective, self._waiting
        )
        self._numbers = {
            field: read_only(from_ticks(*to_ticks(values, field)).reshape(shapes.get(field, -1)))
            for field, values in exact.items()
        }
        # Thirds, or a Decimal's twentieth digit, would not survive the floats in `replace`.
        self._exact = {f: exact[f] for f, shown in self._numbers.items() if shown.dtype.kind == "f"}
        rules = self._rules
        self._is_plain = not (
            rules.sums or rules.waiting or rules.setups.size or rules.release.any()
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_rules" not in state:  # pickled before shops had rules
            about = {name: value for name, value in state.items() if not name.startswith("_")}
            state = vars(Instance(state["_ticks"].astype(object) * state["_tick"], **about))
        self.__dict__.update(state)
        # Pickling forgets that an array was read-only, and numba would compile for both kinds.
        for part in *self._rules, *self._numbers.values():
            if isinstance(part, np.ndarray):
                part.flags.writeable = False

    def __repr__(self) -> str:
        text = f"{self.name}: {size_in_words(self.n_jobs, self.n_machines)}"
        if self.variant:
            text += f", {self.variant}"
        if self.best_known is not None:
            text += f", {'optimum' if self.proven_optimal else 'best known'} {self.best_known}"
        return text

    def _repr_html_(self) -> str:
        listed = {word: self._numbers[f] for f, word in FOR_EACH_JOB.items() if f in self._numbers}
        table = self.to_frame().assign(**listed).to_html(max_rows=12, max_cols=20, border=0)
        return f"<p class='tex2jax_ignore'><b>{html.escape(repr(self))}</b></p>{table}"


def check_size(n_jobs: int, n_machines: int) -> None:
    """Refuse a shop that is empty or beyond the limits."""
    if n_jobs < 1 or n_machines < 1:
        raise ValueError("a shop needs at least one job and one machine")
    if n_jobs > MOST_JOBS or n_machines > MOST_MACHINES or n_jobs * n_machines > MOST_OPERATIONS:
        raise ValueError(
            f"{size_in_words(n_jobs, n_machines)} is too large: the limits are "
            f"{MOST_JOBS:,} jobs, {MOST_MACHINES:,} machines and {MOST_OPERATIONS:,} operations"
        )


def check_shop(shop: Any) -> Instance:
    """Return `shop` if it is an Instance."""
    if not isinstance(shop, Instance):
        fix = f"pf.load({shop!r})" if isinstance(shop, str) else "pf.Instance(times)"
        if isinstance(shop, pd.DataFrame | os.PathLike):
            fix = "pf.load on it, which tells the times from names, due dates and totals"
        raise ValueError(f"shop must be an Instance, not a {type(shop).__name__}: use {fix}")
    return shop


def check_plain(shop: Any, subject: str, advice: str = "") -> Instance:
    """Return `shop` if it is the plain makespan problem, or refuse with "`subject` only for …"."""
    if not check_shop(shop).is_plain:
        raise ValueError(
            f"{subject} only for the plain makespan, and {shop.name} has {shop.variant}"
            + (f": {advice}" if advice else "")
        )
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
