"""Several methods at once: Friedman's test, then paired tests with Holm's correction."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from pfsplab.experiments.statistics import MOST_ENUMERATED, compare_pairs, paired_differences
from pfsplab.experiments.tables import instance_means
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import one_of
from pfsplab.search.methods import Method, method_name


@dataclass(frozen=True, eq=False, repr=False)
class Ranking:
    """What `friedman_test` found. `plots.ranks` draws it.

    Attributes
    ----------
    mean_ranks : Series
        By method, best first. On each instance the best method has rank 1, and ties share.
    p_value : float
        Friedman's: the chance of ranks this uneven if all the methods were alike.
    pairs : DataFrame
        A `paired_test` for each (first, second), and `p_holm`: its p-value once the number of
        tests is allowed for. The intervals are each for one pair, and are not widened.
    n_instances : int
    """

    mean_ranks: pd.Series
    p_value: float
    pairs: pd.DataFrame
    n_instances: int

    def _headline(self) -> str:
        text = f"Friedman's test on {self.n_instances} instances: p = {self.p_value:.2g}."
        if (
            self.n_instances <= MOST_ENUMERATED
            and len(self.pairs) * 2 / 2**self.n_instances >= 0.05
        ):
            text += f" That is too few for any of {len(self.pairs)} pairs to reach p_holm < 0.05."
        return text

    def __repr__(self) -> str:
        return f"{self._headline()}\n{self.pairs.round(3).to_string()}"

    def _repr_html_(self) -> str:
        return f"<p>{self._headline()}</p>{self.pairs.round(3).to_html(border=0)}"


def friedman_test(
    runs: pd.DataFrame,
    *,
    methods: Sequence[Method] | None = None,
    baseline: Method | None = None,
    column: str = "gap",
) -> Ranking:
    """Whether three or more methods differ at all, and if so which pairs do.

    Seeds are averaged first, and only instances that every method ran on count. Friedman's p-value
    is the usual chi-squared approximation, which is rough on under ten instances.

    Parameters
    ----------
    runs
        Rows from `run_experiment`.
    methods
        The labels to compare. The default is all of them.
    baseline
        Test each method against this one only. Fewer tests need less correction.
    column
        What to compare: "cost" for shops whose best known value is missing or 0.
    """
    from scipy import stats  # slow to import

    names = None if methods is None else [method_name(method) for method in methods]
    if names is not None and baseline is not None:
        names.append(method_name(baseline))
    every = instance_means(runs, column, names)
    means = every.dropna()
    if means.shape[1] < 3:
        raise ValueError("Friedman's test needs three methods or more: for two, use paired_test")
    if len(means) < 2:
        raise ValueError("Friedman's test needs at least two instances that every method ran on")
    if len(means) < len(every):
        left_out = ", ".join(map(str, every.index.difference(means.index)))
        warnings.warn(
            f"not every method ran on these, so they are left out: {left_out}", stacklevel=2
        )

    rounded = means.round(12)  # so that equal means tie
    ranks = rounded.rank(axis=1).mean().sort_values(kind="stable")
    all_tied = (rounded.nunique(axis=1) == 1).all()
    p_value = 1.0 if all_tied else float(stats.friedmanchisquare(*rounded.to_numpy().T).pvalue)
    tested = list(combinations(ranks.index, 2))
    if baseline is not None:
        second = one_of("baseline", method_name(baseline), list(ranks.index))
        tested = [(first, second) for first in ranks.index if first != second]
    pairs = pd.DataFrame(
        [compare_pairs(paired_differences(means, *pair)) for pair in tested],
        pd.MultiIndex.from_tuples(tested, names=["first", "second"]),
    )
    pairs.insert(4, "p_holm", holm(pairs.p_value.to_numpy()))
    return Ranking(ranks.rename("mean rank"), p_value, pairs, len(means))


def holm(p_values: Array) -> Array:
    """Of k p-values, multiply the smallest by k, the next by k − 1, …, never letting them fall."""
    by_size = np.argsort(p_values)
    corrected = np.empty(len(p_values))
    corrected[by_size] = np.maximum.accumulate(p_values[by_size] * np.arange(len(p_values), 0, -1))
    return np.minimum(corrected, 1)
