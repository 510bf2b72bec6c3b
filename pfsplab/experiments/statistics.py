"""Comparing random algorithms, with methods that assume no particular distribution."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import one_of, real_number

RESAMPLES = 10_000


class Interval(NamedTuple):
    mean: float
    low: float
    high: float


class Comparison(NamedTuple):
    """`difference` is the first method's mean minus the second's: negative means shorter."""

    difference: float
    low: float
    high: float
    p_value: float
    wins: int
    ties: int
    losses: int

    def __repr__(self) -> str:
        return (
            f"difference {self.difference:+.3f} (95% interval {self.low:+.3f} to {self.high:+.3f})"
            f", p = {self.p_value:.3g}; {self.wins} won, {self.ties} tied, {self.losses} lost"
        )


def confidence_interval(values: Any, *, level: float = 0.95, seed: int = 0) -> Interval:
    """The mean, with a percentile bootstrap interval. On under ten values it is too narrow."""
    sample = _sample(values)
    tail = (1 - real_number("level", level, 0, 1)) / 2
    rng = np.random.default_rng(seed)
    means = [rng.choice(sample, (100, len(sample))).mean(axis=1) for _ in range(RESAMPLES // 100)]
    low, high = np.quantile(means, [tail, 1 - tail])
    return Interval(float(sample.mean()), float(low), float(high))


def paired_test(runs: pd.DataFrame, first: str, second: str, *, column: str = "gap") -> Comparison:
    """Compare two methods of an experiment, instance by instance.

    Seeds are averaged first, so the pairs are instances: more seeds make each pair more exact, but
    only more instances say more about shops in general. If the methods were alike, each difference
    could as well have the other sign. The p-value is the share of sign patterns whose mean is as
    far from zero as ours: all of them up to 16 instances, and 10,000 at random beyond.
    """
    differences = paired_differences(runs, first, second, column).to_numpy()
    n_pairs = len(differences)
    if n_pairs < 2:
        raise ValueError("a paired test needs at least two instances that both methods ran on")
    if n_pairs <= 16:
        flips = np.arange(2**n_pairs)[:, None] >> np.arange(n_pairs) & 1
    else:
        flips = np.random.default_rng(0).integers(2, size=(RESAMPLES, n_pairs))
        flips[0] = 0  # the pattern that was seen counts too
    as_extreme = np.abs((1 - 2 * flips) @ differences) >= abs(differences.sum()) - 1e-9
    counts = (int((np.sign(differences) == sign).sum()) for sign in (-1, 0, 1))
    return Comparison(*confidence_interval(differences), float(as_extreme.mean()), *counts)


def paired_differences(runs: pd.DataFrame, first: str, second: str, column: str) -> pd.Series:
    """For each instance that both ran on, the first method's mean minus the second's."""
    means = runs.pivot_table(checked_column(runs, column), "instance", "method")
    for name in first, second:
        one_of("the method", name, list(means.columns))
    return (means[first] - means[second]).dropna().round(12)


def checked_column(runs: pd.DataFrame, column: str) -> str:
    if runs[one_of("column", column, list(runs.columns))].isna().all():
        raise ValueError(f"{column} is empty: without best known values, pass column='makespan'")
    return column


def _sample(values: Any) -> Array:
    try:
        sample = np.array(list(values), float)
    except (TypeError, ValueError):
        raise ValueError("values must be a list of numbers") from None
    if sample.ndim != 1 or len(sample) < 2 or not np.isfinite(sample).all():
        raise ValueError("an interval needs at least two values, and none may be missing")
    return sample
