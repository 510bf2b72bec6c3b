"""Rows and columns that are a statistic of the others. `values` has a row for each strip."""

from typing import Any

import numpy as np

from pfsplab.files.roles import LEFT_OUT, SETUP, TIME, words
from pfsplab.files.roles.words import DECISIVE, PLAIN, SLIGHT, STRONG, Clue
from pfsplab.files.table import Strip, having
from pfsplab.kernels.jit import Array

_STATISTICS: dict[str, Any] = dict(sum=np.sum, largest=np.max, smallest=np.min, mean=np.mean)
_TOO_RARE_FOR_CHANCE = 500


def find_summaries(labels: list[str], values: Array) -> dict[int, Clue]:
    """Under a label that hints at it, a summary may be anywhere. Under any other, at an end."""
    hinted = [at for at, label in enumerate(labels) if words.hints_at_summary(label)][:50]
    plain, found = [at for at in range(len(labels)) if at not in hinted], dict[int, Clue]()
    if len(plain) < 2:
        return {}
    for previous, at in zip([-1, *hinted], hinted if values.shape[1] > 1 else (), strict=False):
        group = values[previous + 1 : at]  # for a subtotal
        if statistic := _statistic(values[at], values[plain]) or _statistic(values[at], group):
            is_sure = statistic == "sum" or _is_rare(values[at], values[plain])
            weight = PLAIN if is_sure else STRONG if plain[0] < at < plain[-1] else DECISIVE
            found[at] = Clue(weight, f"each number is the {statistic} of the others")
        elif at > plain[-1] and len(words.words(labels[at])) == 1:
            is_count = (values[at] == len(plain)).all()
            found[at] = Clue(DECISIVE if is_count else STRONG, "the label is that of a summary")
    for at in [*plain[-3:], plain[0]]:
        others = values[[i for i in plain if i not in found and (i < at or plain[0] == at < i)]]
        statistic, is_unnamed = _statistic(values[at], others), any(labels) and not labels[at]
        if not statistic or labels[at][-1:].isdecimal() or (at == plain[0] and statistic != "sum"):
            continue  # "J7" is a job, whatever its times
        is_rare, is_sum = _is_rare(values[at], others), statistic == "sum"
        is_sure = is_rare and any(labels) and len(others) > 2 and (is_sum or others.size > 9)
        if is_unnamed or is_rare or (is_sum and values.shape[1] > 2):
            weight = PLAIN if is_unnamed else DECISIVE if is_sure else SLIGHT
            found[at] = Clue(weight, f"each number is the {statistic} of the others")
    jobs = [at for at in plain if at not in found] or [0]  # among them, it is chance
    return {at: clue for at, clue in found.items() if at in hinted or not jobs[0] < at < jobs[-1]}


def _statistic(numbers: Array, others: Array) -> str | None:
    """The statistic of `others` that `numbers` are, to one decimal."""
    for name, of in _STATISTICS.items():
        if len(others) > 1 and abs(of(others, 0) - numbers).max() < 0.051:
            return name
    return None


def _is_rare(numbers: Array, others: Array) -> bool:
    """Whether `numbers`, a statistic of `others`, would hardly be one by chance."""
    if len(numbers) < 2 or (others == numbers).all(axis=1).any():
        return False  # two jobs are often alike
    is_large = len(others) > 2 and (numbers > others.max(axis=0)).all()
    has_new_fractions = (numbers % 1).any() and not (others % 1).any()
    # Among many jobs the largest times are the common ones, so each column counts for itself.
    choices = len(np.unique(others)) if len(others) < 6 else min(len(set(c)) for c in others.T)
    return is_large or has_new_fractions or choices ** min(len(numbers), 9) > _TOO_RARE_FOR_CHANCE


def check_total(strips: list[Strip], values: Array) -> None:
    """Doubt a lone "Total" that does not add up, with the setups or without."""
    totals = [strip for strip in having(strips, LEFT_OUT) if words.is_total(strip.label)]
    if len(totals) == 1 and not totals[0].is_settled:
        total, parts = values[totals[0].index], ([TIME], [TIME, SETUP])
        sums = [np.nansum(values[[s.index for s in strips if s.role in p]], 0) for p in parts]
        if not (np.isclose(sums, total) | np.isnan(total)).all(axis=1).any():
            totals[0].doubt = "the label says total, but the numbers are not the sum of the others"
