"""Comparing random algorithms, with methods that assume no particular distribution.

The interval and the p-value come from one argument, so they cannot disagree. If values scatter
evenly about a centre, each could as well lie on the other side of it. The p-value tests the centre
0 by flipping signs, and the interval holds every centre that the same test would not reject.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pfsplab.experiments.tables import instance_means
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import one_of, real_number, whole_number
from pfsplab.search.methods import Method, method_name

RESAMPLES = 10_000
MOST_ENUMERATED = 16  # values; beyond that, sign patterns are drawn at random


class Interval(NamedTuple):
    mean: float
    low: float
    high: float


class Comparison(NamedTuple):
    """`difference` is the first method's mean minus the second's: negative means better."""

    difference: float
    low: float
    high: float
    p_value: float
    wins: int
    ties: int
    losses: int

    def __repr__(self) -> str:
        interval = f"95% interval {self.low:+.3f} to {self.high:+.3f}"
        if math.isinf(self.low):
            interval = "a 95% interval needs six instances"
        return (
            f"difference {self.difference:+.3f} ({interval}), p = {self.p_value:.3g}; "
            f"{self.wins} won, {self.ties} tied, {self.losses} lost"
        )


def confidence_interval(values: Any, *, level: float = 0.95, seed: int = 0) -> Interval:
    """The mean, with the interval of centres that a sign-flip test would not reject.

    It covers the true mean as often as `level` says if the values scatter evenly about it, and
    less often if they are skewed. Under six values have too few sign patterns for 95%. They get
    Student's t interval, which assumes a bell curve.

    Parameters
    ----------
    values
        Two or more numbers.
    level
        The share of experiments in which the interval should hold the true mean.
    seed
        For drawing sign patterns, when there are more than 16 values.

    Examples
    --------
    >>> confidence_interval([1, 2, 3, 4, 5, 9])
    Interval(mean=4.0, low=1.0, high=9.0)
    """
    sample, level = _sample(values), real_number("level", level, 0, 1)
    interval, _ = _flip_signs(sample, level, whole_number("seed", seed, 0, 2**128))
    if math.isfinite(interval.low):
        return interval
    from scipy import stats  # slow to import

    half = float(stats.t.ppf((1 + level) / 2, len(sample) - 1) * stats.sem(sample))
    return Interval(interval.mean, interval.mean - half, interval.mean + half)


def paired_test(
    runs: pd.DataFrame, first: Method, second: Method, *, column: str = "gap"
) -> Comparison:
    """Compare two methods of an experiment, instance by instance.

    Seeds are averaged first, so the pairs are instances: more seeds make each pair more exact, but
    only more instances say more about shops in general. If the methods were alike, each difference
    could as well have the other sign. The p-value is the share of sign patterns whose mean is as
    far from zero as ours: all of them up to 16 instances, and 10,000 at random beyond.

    Parameters
    ----------
    runs
        Rows from `run_experiment`.
    first, second
        Labels in the `method` column. A function stands for its name.
    column
        What to compare: "cost" for shops whose best known value is missing or 0.

    Returns
    -------
    Comparison
        difference, low, high, p_value, wins, ties, losses. The 95% interval leaves out zero exactly
        when p < 0.05. On under six instances p cannot be so small, and the interval is unbounded.
    """
    names = [method_name(first), method_name(second)]
    differences = paired_differences(instance_means(runs, column, names), *names)
    if len(differences) < 2:
        raise ValueError("a paired test needs at least two instances that both methods ran on")
    return compare_pairs(differences)


def paired_differences(means: pd.DataFrame, first: str, second: str) -> pd.Series:
    """For each instance that both ran on, the first method's mean minus the second's."""
    for name in first, second:
        one_of("the method", name, list(means.columns))
    return (means[first] - means[second]).dropna().round(12)


def compare_pairs(differences: pd.Series) -> Comparison:
    """`paired_test`, given a difference for each instance."""
    sample = differences.to_numpy(float)
    interval, p_value = _flip_signs(sample, 0.95, 0)
    wins, ties, losses = (int((np.sign(sample) == sign).sum()) for sign in (-1, 0, 1))
    return Comparison(*interval, p_value, wins, ties, losses)


def _flip_signs(sample: Array, level: float, seed: int) -> tuple[Interval, float]:
    """The interval, and the p-value for the centre 0.

    A sign pattern splits the values in two: flipped and kept. It takes their sum at least as far
    from a centre as it was, exactly when the centre lies between the two groups' means.
    """
    lows, highs = [], []
    for flipped in _sign_patterns(len(sample), seed):
        with np.errstate(invalid="ignore"):  # an empty group has no mean, and bounds nothing
            means = np.array([group @ sample / group.sum(axis=1) for group in (flipped, ~flipped)])
        means[np.abs(means) < 1e-10 * np.abs(sample).max()] = 0  # rounding must not break a tie
        lows.append(np.nan_to_num(means.min(axis=0), nan=-np.inf))
        highs.append(np.nan_to_num(means.max(axis=0), nan=np.inf))
    low, high = np.sort(np.concatenate(lows)), np.sort(np.concatenate(highs))[::-1]
    p_value = min((low <= 0).mean(), (high >= 0).mean())
    rank = max(0, math.ceil(round((1 - level) * len(low), 6)) - 1)
    mean = float(sample.mean())
    return Interval(mean, min(mean, float(low[rank])), max(mean, float(high[rank]))), float(p_value)


def _sign_patterns(count: int, seed: int) -> Iterator[Array]:
    """Rows that say which values are flipped. The pattern that was seen, with none, is first."""
    if count <= MOST_ENUMERATED:
        yield np.arange(2**count)[:, None] >> np.arange(count) & 1 == 1
        return
    rng = np.random.default_rng(seed)
    for done in range(0, RESAMPLES, 100):
        flipped = rng.integers(2, size=(100, count)) == 1
        flipped[0] &= done > 0
        yield flipped


def _sample(values: Any) -> Array:
    try:
        sample = np.array(list(values), float)
    except (TypeError, ValueError):
        raise ValueError("values must be a list of numbers") from None
    if sample.ndim != 1 or len(sample) < 2 or not np.isfinite(sample).all():
        raise ValueError("an interval needs at least two values, and none may be missing")
    return sample
