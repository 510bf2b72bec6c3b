"""A shop's due dates, weights, release dates and setups: checked, and turned into ticks."""

from collections.abc import Callable, Mapping, Set
from fractions import Fraction
from typing import Any

import numpy as np

from pfsplab.kernels.general.rules import WAITING, Rules
from pfsplab.kernels.jit import Array
from pfsplab.problem.ticks import MOST_TICKS, exact_time, to_ticks

OBJECTIVES = ("makespan", "flowtime", "tardiness")
FOR_EACH_JOB = {"due_dates": "due date", "weights": "weight", "release_dates": "release date"}
MOST_SETUPS = 5_000_000
_MOST_COST = MOST_TICKS // 2  # in ticks; tabu search adds MOST_TICKS to a forbidden move

Exact = list[int | Fraction]
Label = Callable[[int], str]


def exact_values(values: list[Any], subject: Label) -> Exact:
    """`exact_time` of each value. An error names it as `subject(index)`."""
    exact = []
    for index, value in enumerate(values):
        try:
            exact.append(exact_time(value))
        except ValueError as fault:
            raise ValueError(f"the {subject(index)} {fault}") from None
    return exact


def one_for_each_job(field: str, values: Any, n_jobs: int, job_label: Label) -> Exact:
    listed = _listed(field, values, n_jobs, "job")
    return exact_values(listed, lambda job: f"{FOR_EACH_JOB[field]} of {job_label(job)}")


def check_setup_count(n_jobs: int, n_machines: int) -> None:
    if n_machines * n_jobs**2 > MOST_SETUPS:
        raise ValueError(
            f"setups for {n_jobs:,} jobs on {n_machines:,} machines are too many: "
            f"the limit is {MOST_SETUPS:,}"
        )


def exact_setups(setups: Any, shape: tuple[int, ...], job: Label, machine: Label) -> Exact:
    """`setups[machine][previous][next]` as one flat list."""
    n_jobs, n_machines = shape
    check_setup_count(n_jobs, n_machines)
    flat = []
    for index, table in enumerate(_listed("setups", setups, n_machines, "machine")):
        for previous, row in enumerate(_listed(f"setups[{index}]", table, n_jobs, "previous job")):
            flat += _listed(f"setups[{index}][{previous}]", row, n_jobs, "next job")

    def subject(index: int) -> str:
        on, previous, following = map(int, np.unravel_index(index, (n_machines, n_jobs, n_jobs)))
        return f"setup on {machine(on)} from {job(previous)} to {job(following)}"

    return exact_values(flat, subject)


def _listed(field: str, values: Any, count: int, each: str) -> list[Any]:
    needed = f"{field} must be a list with an entry for each {each}"
    if isinstance(values, str | bytes | Set | Mapping) or not np.iterable(values):
        raise ValueError(f"{needed}, not {values!r:.40}")
    values = values.to_numpy() if hasattr(values, "to_numpy") else values
    is_whole = isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iub"
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        raise ValueError(f"{field} must be plain numbers, in the unit of the times, not dates")
    listed = values.tolist() if is_whole else list(values)
    if len(listed) != count:
        raise ValueError(f"{needed}: it has {len(listed)}, but {count} are needed")
    return listed


def rules_in_ticks(
    shape: tuple[int, ...], exact: dict[str, Exact], objective: str, waiting: str
) -> tuple[Rules, Fraction, Fraction]:
    """The kernels' `Rules`, the length of a tick, and what one tick of cost is worth.

    What the objective does not use is left out, so that it cannot change the ticks.
    """
    (n_jobs, n_machines), sums = shape, objective != "makespan"
    used = ["times", "setups", "release_dates"] + ["due_dates"] * (objective == "tardiness")
    parts = {field: exact.get(field, []) for field in used}
    times = [time for part in parts.values() for time in part]
    ones: Exact = [1] * n_jobs
    given_weights = exact.get("weights", ones) if sums else ones

    (ticks, tick), (weights, weight) = to_ticks(times), to_ticks(given_weights, "weights")
    if sums and int(ticks.sum()) * int(weights.sum()) >= _MOST_COST:
        # Finishes times weights must add up exactly too, so the two share the digits.
        most = max(2**30, _MOST_COST // int(ticks.sum()))
        weights, weight = to_ticks(given_weights, "weights", most)
        ticks, tick = to_ticks(times, "times", _MOST_COST // int(weights.sum()))

    ends = np.cumsum([len(part) for part in parts.values()])
    found = {
        f: part for f, part in zip(parts, np.split(ticks, ends[:-1]), strict=True) if part.any()
    }
    release = found.get("release_dates", np.zeros(n_jobs, np.int64))
    due = release if objective == "flowtime" else found.get("due_dates", 0 * release)
    setups = found.get("setups", release[:0]).reshape(n_machines, -1, n_jobs).transpose(1, 2, 0)
    rules = Rules(
        times=read_only(ticks[: n_jobs * n_machines].reshape(shape)),
        setups=read_only(setups),
        release=read_only(release),
        due=read_only(due),
        weights=read_only(weights),
        waiting=WAITING.index(waiting),
        sums=sums,
    )
    return rules, tick, tick * weight


def read_only(values: Array) -> Array:
    values = np.array(values, order="C")
    values.flags.writeable = False
    return values
