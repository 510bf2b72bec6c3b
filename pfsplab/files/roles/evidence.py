"""Signs that a row or column does not hold processing times. `values` has a row for each strip."""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np

from pfsplab.files.roles import DUE, LEFT_OUT, TIME, words
from pfsplab.files.roles.summaries import find_summaries
from pfsplab.files.roles.words import DECISIVE, FAINT, PLAIN, SLIGHT, STRONG, Clue
from pfsplab.files.table import Strip
from pfsplab.kernels.jit import Array

_FAR = 3.5  # times the usual time


def weigh_machines(strips: list[Strip], values: Array) -> None:
    labels, units = [strip.label for strip in strips], [strip.unit for strip in strips]
    clues, values = _clues_for_either(strips, values), np.nan_to_num(values)
    rising, odd = np.diff(values).min(axis=1, initial=0) >= 0, _unlike_the_series(labels)
    has_units = set(units) != {None, "minutes"}  # "(min)" is often written only once
    are_letters = sum(len(label) < 2 for label in labels) * 2 > len(labels)
    longest = values.max(axis=0)  # no job can be ready before its longest operation is
    for at, (strip, numbers) in enumerate(zip(strips, values, strict=True)):
        has_rare_unit = has_units and units.count(strip.unit) * 2 <= len(units)
        signs = {
            "the numbers only rise": rising[at] and not rising.all() and len(set(numbers)) > 5,
            "the unit is not that of the rest" + " (it was converted)" * all(units): has_rare_unit,
            "the heading repeats another": _repeats_another(at, labels),
        }
        clues[at] += [Clue(SLIGHT, reason) for reason, is_seen in signs.items() if is_seen]
        may_identify = strip.label and numbers.min() > 9999 and not words.axis_of(strip.label)
        if may_identify and clues[at] and identifies(numbers, np.delete(values, at, 0).T):
            clues[at].append(Clue(STRONG, "they run like order numbers"))
        if (hint := words.clue_in(strip.label)) and (len(strip.label) > 1 or not are_letters):
            is_too_soon = hint.role == DUE and (numbers < longest).mean() > 0.25
            weight = FAINT if is_too_soon or len(strip.label) < 3 else min(hint.weight, STRONG)
            is_symbol = len(strip.label) < 3 and strip.label.isalpha() and at in odd  # M1, M2, d
            clues[at].append(hint._replace(weight=DECISIVE if is_symbol else weight))
        _judge(strip, clues[at])


def weigh_jobs(strips: list[Strip], values: Array) -> None:
    """A job may be of any size and have any name, so slight clues count only near the edges."""
    for at, clues in enumerate(_clues_for_either(strips, values)):
        label, is_at_edge = strips[at].label, len(strips) > 2 and not 0 < at < len(strips) - 3
        hint = None if len(label) < 3 or re.search(r"\d", label) else words.clue_in(label)
        if hint and hint.weight >= STRONG:
            clues.append(Clue(STRONG if hint.weight == PLAIN else SLIGHT, hint.reason))
        _judge(strips[at], [clue for clue in clues if is_at_edge or clue.weight > SLIGHT])


def _judge(strip: Strip, clues: list[Clue]) -> None:
    """A little evidence is worth a warning, but it takes more to overrule a column of numbers."""
    reasons = [clue.reason for clue in clues]
    doubt = ", ".join([*reasons[:-1], f"and {reasons[-1]}"] if len(reasons) > 1 else reasons)
    role = next((clue.role for clue in clues if clue.role != LEFT_OUT), LEFT_OUT)
    weights = [clue.weight for clue in clues]
    strip.give(role if sum(weights) >= DECISIVE else TIME, "" if PLAIN in weights else doubt)


def _clues_for_either(strips: list[Strip], values: Array) -> list[list[Clue]]:
    labels, kind = [strip.label for strip in strips], strips[0].kind
    (large, small), apart = _out_of_scale(np.nan_to_num(values)), _beyond_a_gap(strips)
    signs: list[tuple[Iterable[int], int, str]] = [
        (large, SLIGHT, "the numbers are far larger than the rest"),
        (small, SLIGHT, "the numbers are far smaller than the rest"),
        (_unlike_the_series(labels), FAINT, "the heading is unlike its neighbours"),
        (apart, STRONG if kind == "column" else SLIGHT, f"an empty {kind} comes before"),
        ([at for at in apart if np.isnan(values[at]).any()], SLIGHT, "a cell is no number"),
    ]
    clues: list[list[Clue]] = [[] for _ in strips]
    for positions, weight, reason in signs:
        for at in positions:
            clues[at].append(Clue(weight, reason))
    for at, clue in find_summaries(labels, values).items():
        clues[at].append(clue)
    return clues


def _out_of_scale(values: Array) -> tuple[Array, Array]:
    """The few strips that are far larger than the rest, and those that are far smaller."""
    medians, (count, length) = np.median(values, axis=1), values.shape
    usual = np.sort(medians)[(count - 1) // 2]
    far = _FAR if count > 2 and (count - 1) * length >= 6 else 4 * _FAR  # few numbers say little
    large = medians > np.max(values[medians <= far * usual], initial=far * usual)
    small = (values.max(axis=1) * far < usual) & values.any(axis=1)
    return np.flatnonzero(large & (length > 1 and usual > 0)), np.flatnonzero(small & (length > 2))


def _beyond_a_gap(strips: list[Strip]) -> range:
    """Empty rows are common, so they count only near the end."""
    gaps = [at for at, strip in enumerate(strips) if strip.after_gap and at]
    earliest = 2 if strips[0].kind == "column" else max(len(strips) - 2, 2)
    return range(gaps[0], len(strips)) if len(gaps) == 1 and gaps[0] >= earliest else range(0)


def _repeats_another(at: int, labels: list[str]) -> bool:
    """As a second "Cut" does, or "Cut c/o"."""
    parts = labels[at].replace("_", " ").split()
    shorter = {" ".join(parts[1:]), " ".join(parts[:-1])} - {""}
    return bool(parts) and (labels.index(labels[at]) < at or not shorter.isdisjoint(labels))


def _unlike_the_series(labels: list[str]) -> list[int]:
    """Where most of `labels` run like M1, M2, M3 or Job A, Job B: the positions of the others."""
    stems = [re.sub(r"[ _-]?\d{1,9}$| [A-Z]$", "#", label[:200]) for label in labels]
    counts, axes = Counter(stems), dict(zip(stems, map(words.axis_of, labels), strict=True))
    stem = max(counts, key=lambda stem: (counts[stem], bool(axes[stem])))  # the first, on a tie
    if counts[stem] * 2 == len(labels) and stem != stems[0] and not axes[stem]:  # Cut, Sew, C1, C2
        return [at for at, other in enumerate(stems) if other == stem and counts[stem] > 1]
    is_series = stem.endswith("#") and counts[stem] >= max(2, len(labels) / 2)
    return [at for at, other in enumerate(stems) if is_series and other != stem]


def identifies(numbers: Array, others: Array) -> bool:
    """Whether `numbers` are order numbers, beside `others`, which has a row for each of them."""
    largest, steps = np.nanmax(others, initial=0), np.diff(numbers)
    if len(set(numbers)) < max(len(numbers), 2) or not largest or (numbers % 1 != 0).any():
        return False
    low, is_round = numbers.min(), not (numbers % 5).any()  # as an oven's times often are
    is_even = len(steps) > 1 and len(set(steps)) == 1 and steps[0] > 0
    if is_even and not (np.diff(others, axis=0) >= 0).all():  # as when batches grow
        return bool(low > largest)
    is_rising = len(steps) > 2 and (steps > 0).all() and not is_even
    is_serial = not is_round and (is_rising or np.ptp(numbers) * 10 < low) and len(steps) > 1
    return bool(low > (3 if is_serial else 300 if is_round else 30) * largest)
