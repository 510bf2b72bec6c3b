"""Checks on what callers pass in. Each raises a ValueError that names the argument."""

import difflib
import math
import numbers
from collections import Counter
from collections.abc import Collection, Mapping, Sequence, Set
from typing import Any, TypeAlias

import numpy as np

from pfsplab.kernels.jit import Array

Order: TypeAlias = Sequence[int] | Sequence[str] | Array
LARGEST_COUNT = 2**62


def whole_number(name: str, value: Any, least: int = 0, most: int = LARGEST_COUNT) -> int:
    """Return `value` as an int between `least` and `most`."""
    if type(value) is int and least <= value <= most:
        return value
    if not _is_number(value) or value != int(value):
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    _check_range(name, value, least, most)
    return int(value)


def real_number(name: str, value: Any, least: float = 0, most: float = 1e300) -> float:
    """Return `value` as a finite float between `least` and `most`."""
    if not _is_number(value):
        raise ValueError(f"{name} must be a finite number, not {value!r}")
    _check_range(name, value, least, most)
    return float(value)


def true_or_false(name: str, value: Any) -> bool:
    """Return `value` as a bool, refusing the likes of "no", which Python counts as true."""
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    """Return `value` if it is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ValueError(
            f"{name} must be one of {listed}, not {value!r}.{suggestion(str(value), choices)}"
        )
    return value


def suggestion(typed: str, choices: Collection[str]) -> str:
    """Return " Did you mean ...?" for the choice nearest to `typed`, or "" if none is near."""
    nearest = difflib.get_close_matches(typed.lower(), list(choices), n=1)
    return f" Did you mean {nearest[0]!r}?" if nearest else ""


def as_order(order: Any, shop: Any = None, name: str = "order") -> Array:
    """`as_job_list`, as a new int64 array."""
    return np.array(as_job_list(order, shop, name), dtype=np.int64)


def as_job_list(order: Any, shop: Any = None, name: str = "order") -> list[int]:
    """Return a new list holding each of the jobs 0 … n_jobs − 1 exactly once.

    `shop` is an Instance, whose jobs may then go by name, or a number of jobs. Without it, the
    length decides. A Schedule or a Result stands for its order.
    """
    jobs = _job_numbers(order, shop, name)
    n_jobs = len(jobs) if shop is None else getattr(shop, "n_jobs", shop)
    if len(jobs) != n_jobs:
        missing = sorted(set(range(n_jobs)) - set(jobs))
        raise ValueError(
            f"{name} must be a permutation of all {n_jobs} jobs, but it has {len(jobs)} entries"
            + (f": job {missing[0]} is missing" if len(missing) == 1 else "")
        )
    if not set(jobs).issuperset(range(n_jobs)):
        raise ValueError(f"{name} is not a permutation of 0 … {n_jobs - 1}: {_fault(jobs)}")
    return jobs


def as_partial_order(order: Any, shop: Any, name: str = "partial_order") -> list[int]:
    """Return a new list holding some of the jobs 0 … n_jobs − 1, none of them twice."""
    jobs, n_jobs = _job_numbers(order, shop, name), getattr(shop, "n_jobs", shop)
    for job, count in Counter(jobs).items():
        if not 0 <= job < n_jobs:
            raise ValueError(f"{name} holds job {job}, but the jobs are 0 … {n_jobs - 1}")
        if count > 1:
            raise ValueError(f"{name} holds job {job} {count} times")
    return jobs


def job_number(job: Any, shop: Any) -> Any:
    """The number of the job, if `job` is the name of one in `shop`."""
    names = getattr(shop, "job_names", None)
    if not isinstance(job, str) or not names:
        return job
    if names.count(job) > 1:
        raise ValueError(f"{names.count(job)} jobs are called {job!r}: give their numbers")
    if job not in names:
        raise ValueError(f"there is no job called {job!r}.{suggestion(job, names)}")
    return names.index(job)


def _job_numbers(order: Any, shop: Any, name: str) -> list[int]:
    if type(order) is not list:
        order = getattr(order, "order", order)
        if isinstance(order, str | bytes | Set | Mapping) or not np.iterable(order):
            raise ValueError(f"{name} must be a list of job numbers, not {order!r}")
    entries = order.tolist() if isinstance(order, np.ndarray) else list(order)
    if set(map(type, entries)) == {int}:
        return entries
    if len(entries) == 2 and isinstance(entries[0], list) and _is_number(entries[1]):
        raise ValueError(f"{name} must be a list of jobs, not the pair (order, cost): unpack it")
    numbered = (job_number(job, shop) for job in entries)
    return [whole_number(f"each job in {name}", job, -LARGEST_COUNT) for job in numbered]


def _fault(jobs: list[int]) -> str:
    n_jobs = len(jobs)
    if sorted(jobs) == list(range(1, n_jobs + 1)):
        return f"it runs from 1 to {n_jobs}, but jobs count from 0"
    for job in jobs:
        if not 0 <= job < n_jobs:
            return f"there is no job {job}"
    counts = np.bincount(jobs, minlength=n_jobs)
    return f"job {counts.argmax()} is repeated and job {counts.argmin()} is missing"


def _is_number(value: Any) -> bool:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return False
    return isinstance(value, numbers.Integral) or math.isfinite(value)


def _check_range(name: str, value: float, least: float, most: float) -> None:
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    if value > most:
        raise ValueError(f"{name} must be at most {most}, not {value}")


def counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def size_in_words(n_jobs: int, n_machines: int) -> str:
    return f"{counted(n_jobs, 'job')} × {counted(n_machines, 'machine')}"
