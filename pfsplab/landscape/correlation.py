"""A correlation, and whether chance could have produced it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import whole_number
from pfsplab.search.support.parameters import checked_seed

REPLICATIONS = 1000


@dataclass(frozen=True, repr=False, eq=False)
class Correlation:
    """Pearson's `r`, and the `p` of its randomisation test.

    Attributes
    ----------
    count : int
        How many points there are.
    shuffled : array
        The r of each replication.
    r, p : float
    line
        The slope and intercept of the trend.
    why_not : str
        Why there is no correlation to compute. Then `r`, `p` and `line` are None.
    """

    count: int
    shuffled: Array
    r: float | None = None
    p: float | None = None
    line: tuple[float, float] | None = None
    why_not: str = ""

    def __repr__(self) -> str:
        if self.r is None:
            return f"No correlation: {self.why_not}."
        return f"r = {self.r:.2f}, p = {self.p:.2g} ({self.count:,} points)"


def randomisation_test(
    distances: Any, makespans: Any, *, replications: int = REPLICATIONS, seed: int | None = 0
) -> Correlation:
    """Correlate two lists, then shuffle one to see how often chance gives an r at least as high.

    The test is one-sided, since a valley predicts r > 0. The real pairing counts as one more
    shuffle, so the smallest p is 1 / (replications + 1).

    Parameters
    ----------
    distances, makespans
        Lists of finite numbers, of the same length. Any other costs can stand for the makespans.
    replications
        How many shuffles.
    seed
        For the shuffles. With None, a fresh one is drawn.

    Examples
    --------
    >>> randomisation_test(range(10), [0, 2, 1, 3, 4, 6, 5, 7, 9, 8])
    r = 0.96, p = 0.001 (10 points)
    >>> randomisation_test([1, 2, 3], [7, 7, 7])
    No correlation: all the makespans are equal.
    """
    x, y = _numbers("distances", distances), _numbers("makespans", makespans)
    if len(x) != len(y):
        raise ValueError(f"there are {len(x)} distances but {len(y)} makespans")
    replications = whole_number("replications", replications, 1, 10**7)
    rng = np.random.default_rng(checked_seed(seed))
    if len(x) < 3:
        return Correlation(len(x), np.zeros(0), why_not=f"it takes 3 points, not {len(x)}")
    for name, values in ("makespans", y), ("distances", x):
        if np.ptp(values) == 0:
            return Correlation(len(x), np.zeros(0), why_not=f"all the {name} are equal")

    across, up = (x - x.mean()) / x.std(), (y - y.mean()) / y.std()
    r = float(np.clip((across * up).mean(), -1, 1))
    shuffled = np.empty(replications)
    for replication in range(replications):
        rng.shuffle(up)
        shuffled[replication] = (across * up).sum() / len(x)
    as_high = int((shuffled >= r - 1e-12).sum())  # rounding must not break a tie
    slope = float(r * y.std() / x.std())
    line = slope, float(y.mean() - slope * x.mean())
    return Correlation(len(x), shuffled, r, (as_high + 1) / (replications + 1), line)


def _numbers(name: str, values: Any) -> Array:
    try:
        numbers = np.array(values, float)
    except (TypeError, ValueError):
        numbers = np.array(np.nan)
    if numbers.ndim != 1 or not np.isfinite(numbers).all():
        raise ValueError(f"{name} must be a list of finite numbers")
    return numbers
