"""Times as whole numbers of ticks, so that decimal times add up exactly."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from pfsplab.kernels.jit import Array

MOST_TICKS = 2**62  # the sum of all times stays below this, so no kernel can overflow
FLOAT_DIGITS = 15  # what a float holds for certain: 0.1 + 0.2 is read as 0.3


def exact_time(value: Any) -> int | Fraction:
    """Return one time as an exact number. The ValueError's text follows "the time ..."."""
    if type(value) is int and value >= 0:
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        missing = value is None or str(value).strip() in ("", "<NA>", "NaT")
        raise ValueError("is missing" if missing else f"is not a number: {value!r}")
    if isinstance(value, numbers.Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
    elif math.isnan(value):
        raise ValueError("is missing (NaN)")
    elif math.isinf(value):
        raise ValueError("is infinite")
    elif isinstance(value, np.float32 | np.float16):
        exact = Fraction(str(value))
    elif isinstance(value, Decimal) or value == math.floor(value):
        exact = Fraction(value)  # type: ignore[arg-type]
    else:
        exact = Fraction(f"{value:.{FLOAT_DIGITS}g}")
    if exact < 0:
        raise ValueError(f"is negative: {value}")
    return exact.numerator if exact.denominator == 1 else exact


def to_ticks(
    times: list[int | Fraction], name: str = "times", most: int = MOST_TICKS
) -> tuple[Array, Fraction]:
    """Return (ticks, tick), with `times == ticks * tick` for the longest tick possible.

    Fractions too fine for the ticks to add up to less than `most`, such as random floats, are
    rounded: by default at about the eighteenth digit of their sum, finer than a float can report.
    """
    per_unit = math.lcm(*{time.denominator for time in times})
    scaled = [time.numerator * (per_unit // time.denominator) for time in times]
    common = math.gcd(*scaled) or 1
    total = sum(scaled)
    if total // common < most:
        return np.array([time // common for time in scaled], np.int64), Fraction(common, per_unit)
    if total // per_unit >= most // 100:
        raise ValueError(
            f"the {name} are too large to add exactly: their sum must stay below {most:.1e}. "
            "Give them in a larger unit"
        )
    digits = math.floor(math.log10(most / 2))
    tick = Fraction(10) ** math.ceil(math.log10(total) - math.log10(per_unit) - digits)
    return np.array([round(time / tick) for time in times], np.int64), tick


def from_tick_count(ticks: int, tick: Fraction) -> float:
    """An int if `tick` is whole."""
    numerator, denominator = tick.as_integer_ratio()
    return int(ticks) * numerator if denominator == 1 else int(ticks) * numerator / denominator


def from_ticks(ticks: Array, tick: Fraction) -> Array:
    """`from_tick_count` for a whole array."""
    ticks = np.asarray(ticks, dtype=np.int64)
    numerator, denominator = tick.as_integer_ratio()
    largest = max(int(np.abs(ticks).max(initial=1)) * numerator, denominator)
    if denominator == 1:
        return (ticks if largest < 2**63 else ticks.astype(object)) * numerator
    # Beyond 2**53 a float product would round before the division does.
    exact = ticks if largest < 2**53 else ticks.astype(object)
    return (exact * numerator / denominator).astype(np.float64)
