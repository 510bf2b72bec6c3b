"""Signs that a row or column does not hold processing times. `values` has a row for each strip."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from pfsplab.files.cells import DASHES, to_duration
from pfsplab.files.options import DUE, LEFT_OUT, SETUP, TIME, WEIGHT
from pfsplab.files.roles import words
from pfsplab.files.roles.words import DECISIVE, FAINT, PLAIN, SLIGHT, STRONG, Clue
from pfsplab.files.table import Strip, Table, having
from pfsplab.kernels.jit import Array

_STATISTICS: dict[str, Any] = dict(sum=np.sum, largest=np.max, smallest=np.min, mean=np.mean)
_FAR = 3.5  # times the usual time
_TOO_RARE_FOR_CHANCE = 500


def weigh(table: Table, values: Array) -> None:
    """Decide the roles that are still open, now that the rows are jobs."""
    jobs, machines = table.rows, table.columns
    is_grouped = len({column.context for column in having(machines, "")}) > 1  # "Run", "Setup"
    may_be_ours = table.sheet.may_be_ours and not np.isnan(values[:, 1:]).any()
    for column in having(machines, ""):
        clue = words.clue_in(column.label) or words.clue_in(column.context if is_grouped else "")
        if words.is_remark(column.label):
            column.give(LEFT_OUT)
        elif may_be_ours and not words.is_seldom_a_machine(column.label):
            continue  # a saved shop's machine may be called "Setup"
        elif clue and clue.weight >= DECISIVE:
            is_plain = clue.weight == PLAIN and clue.role != LEFT_OUT
            column.give(clue.role, "" if is_plain else clue.reason)
    _weigh(having(machines, "", TIME), having(jobs, "", TIME), values.T, True, may_be_ours)
    for job in having(jobs, ""):
        cells = job.at(having(machines, TIME)) if np.isnan(values[job.index]).any() else ["1"]
        if np.isnan(values[job.index, [c.index for c in having(machines, TIME)]]).all() and set(
            cells
        ).isdisjoint(DASHES):
            job.give(LEFT_OUT, "there are no times in it", instead="")
    _weigh(having(jobs, "", TIME), having(machines, TIME), values, False, may_be_ours)
    _check_total(machines, jobs, values.T)
    _check_total(jobs, machines, values)
    for strip in jobs + machines[1:] if may_be_ours else ():
        is_as_written = strip.label in (DUE, WEIGHT) and strip in machines[-2:]
        if strip.role != TIME and not (strip.doubt or strip.is_settled or is_as_written):
            strip.doubt = "the heading suggests it, although the numbers could be times"


def _weigh(
    strips: list[Strip], across: list[Strip], values: Array, are_machines: bool, may_be_ours: bool
) -> None:
    """A little evidence is worth a warning, but it takes more to overrule a column of numbers."""
    if not having(strips, "") or not across:
        return
    values = values[[strip.index for strip in strips]][:, [other.index for other in across]]
    labels, filled = [strip.label for strip in strips], np.nan_to_num(values)
    series, (large, small), apart = _in_series(labels), _out_of_scale(filled), _beyond_a_gap(strips)
    summaries = dict(_summaries(labels, values, series))
    units = [s.unit or any(map(to_duration, s.at(across[:9]))) for s in strips]
    usual_unit = Counter(units).most_common(1)[0][0]
    has_units = set(units) != {False, "minutes"}  # "(min)" is often written only once
    rising = np.diff(filled).min(axis=1, initial=0) >= 0
    echoes = _echoes(labels) if are_machines else []
    are_letters = sum(len(label) <= 2 for label in labels) * 2 > len(labels)
    for at, (strip, label, numbers) in enumerate(zip(strips, labels, filled, strict=True)):
        is_column, is_odd = strip.kind == "column", bool(series) and at not in series
        is_order = (
            len(numbers) > 2 and at in apart and sorted(numbers) == list(range(1, len(numbers) + 1))
        )
        signs = [
            (at in large, SLIGHT, "the numbers are far larger than the rest"),
            (at in small, SLIGHT, "the numbers are far smaller than the rest"),
            (is_odd, FAINT, "the heading is unlike its neighbours"),
            (at in apart, STRONG if is_column else SLIGHT, f"an empty {strip.kind} comes before"),
            (is_order, STRONG, "the numbers look like an order"),
            (
                at in apart and is_column and np.isnan(values[at]).any(),
                STRONG,
                "a cell is no number",
            ),
        ]
        if are_machines:  # these would be no surprise in a job
            may_identify = (
                label and at in large and numbers.min() > 999 and not words.axis_of(label)
            )
            signs += [
                (
                    rising[at] and not rising.all() and len(set(numbers)) > 5,
                    SLIGHT,
                    "the numbers only rise",
                ),
                (
                    has_units and units[at] != usual_unit,
                    SLIGHT,
                    "the unit is not that of the rest"
                    + (" (it was converted)" if all(units) else ""),
                ),
                (label and labels.index(label) < at, SLIGHT, "the heading comes twice"),
                (at in echoes, SLIGHT, "the heading names another machine, as a setup's would"),
                (
                    may_identify and identifies(numbers, np.delete(filled, at, 0).T),
                    STRONG,
                    "they run like order numbers",
                ),
            ]
        clues = [Clue(weight, reason) for is_seen, weight, reason in signs if is_seen]
        clues += [summaries[at]] if at in summaries else []
        if hint := words.clue_in(label):
            is_outside = is_odd and not min(series) < at < max(series)
            if len(label) < 3 and label.isalpha() and is_outside:  # M1, M2, d
                clues.append(hint._replace(weight=DECISIVE))
            elif are_machines and (len(label) > 2 or not are_letters):
                # No job can be ready before its longest operation is.
                is_too_soon = hint.role == DUE and (numbers < filled.max(axis=0)).mean() > 0.25
                weight = FAINT if is_too_soon or len(label) <= 2 else min(hint.weight, STRONG)
                clues.append(hint._replace(weight=weight))
            elif not are_machines and not any(map(str.isdecimal, label)):
                if hint.weight == PLAIN and hint.role in (SETUP, LEFT_OUT):
                    clues.append(hint._replace(weight=STRONG if may_be_ours else DECISIVE))
                elif hint.weight >= STRONG and (hint.weight == PLAIN or len(label) > 2):
                    clues.append(Clue(STRONG if hint.weight == PLAIN else SLIGHT, hint.reason))
        # A job may be of any size and have any name, so slight clues count only near the edges.
        if not are_machines and not (len(strips) > 2 and (at == 0 or at >= len(strips) - 3)):
            clues = [clue for clue in clues if clue.weight > SLIGHT]
        _judge(strip, clues)


def _judge(strip: Strip, clues: list[Clue]) -> None:
    *reasons, last = dict.fromkeys(clue.reason for clue in clues) or [""]
    doubt = ", ".join([*reasons, f"and {last}" if reasons else last])
    role = next((clue.role for clue in clues if clue.role != LEFT_OUT), LEFT_OUT)
    weights = [clue.weight for clue in clues]
    strip.give(role if sum(weights) >= DECISIVE else TIME, "" if PLAIN in weights else doubt)


def _check_total(strips: list[Strip], across: list[Strip], values: Array) -> None:
    """Doubt a lone "Total" that does not add up, with the setups or without."""
    totals = [strip for strip in having(strips, LEFT_OUT) if words.is_total(strip.label)]
    values = values[:, [other.index for other in having(across, TIME)]]
    if len(totals) == 1 and not totals[0].is_settled:
        total, parts = values[totals[0].index], ([TIME], [TIME, SETUP])
        sums = [np.nansum(values[[s.index for s in strips if s.role in p]], 0) for p in parts]
        if not (np.isclose(sums, total) | np.isnan(total)).all(axis=1).any():
            totals[0].doubt = "the label says total, but the numbers are not the sum of the others"


def _out_of_scale(values: Array) -> tuple[list[int], list[int]]:
    """The few strips that are far larger than the rest, and those that are far smaller."""
    medians, large = np.median(values, axis=1), list[int]()
    ranked = np.argsort(-medians)
    for count in range(1, min(len(values) // 2, 5) + 1 if values.shape[1] > 1 else 0):
        rest, lowest = values[ranked[count:]], medians[ranked[count - 1]]
        far = _FAR if rest.size >= 6 and count < len(rest) else 4 * _FAR  # few numbers say little
        if rest.any() and lowest > max(rest.max(), far * np.median(rest[rest > 0])):
            large = ranked[:count].tolist()
    by_size = [at for at in np.argsort(values.sum(axis=1)) if at not in large]
    if len(by_size) < 3 or values.shape[1] < 3:
        return large, []
    rest = values[by_size[1:]]
    limit = np.median(rest) / (_FAR if rest.size >= 12 else 2 * _FAR)
    return large, [at for at in by_size[:5] if 0 < values[at].max() < limit]


def _beyond_a_gap(strips: list[Strip]) -> range:
    """Empty rows are common, so they count only near the end."""
    gaps = [at for at, strip in enumerate(strips) if strip.after_gap and at]
    earliest = 2 if strips[0].kind == "column" else max(len(strips) - 2, 2)
    return range(gaps[0], len(strips)) if len(gaps) == 1 and gaps[0] >= earliest else range(0)


def _echoes(labels: list[str]) -> list[int]:
    """The labels that are another with one more word, if there are several."""
    known, parts = set(labels) - {""}, [label.replace("_", " ").split() for label in labels]
    found = [at for at, p in enumerate(parts) if {" ".join(p[1:]), " ".join(p[:-1])} & known]
    return found if len(found) > 1 else []


def identifies(numbers: Array, others: Array) -> bool:
    """Whether `numbers` are order numbers, beside `others`, which has a row for each of them."""
    largest, steps = np.nanmax(others, initial=0), np.diff(numbers)
    if len(set(numbers)) < max(len(numbers), 2) or not largest or (numbers % 1 != 0).any():
        return False
    low, is_round = numbers.min(), not (numbers % 5).any()
    is_even = len(steps) > 1 and len(set(steps)) == 1 and steps[0] > 0
    if is_even and not (np.diff(others, axis=0) >= 0).all():  # as when batches grow
        return bool(low > largest)
    is_rising = len(steps) > 2 and (steps > 0).all() and not is_even
    is_serial = not is_round and (is_rising or np.ptp(numbers) * 10 < low) and len(steps) > 1
    return bool(low > (3 if is_serial else 300 if is_round else 30) * largest)  # ovens are round


def _in_series(labels: list[str]) -> set[int]:
    """Where most of `labels` run like M1, M2, M3 or Job A, Job B: the positions of those."""
    stems = [re.sub(r"[ _-]?\d{1,9}$| [A-Z]$", "#", label[:200]) for label in labels]
    counts, example = Counter(stems), dict(zip(stems, labels, strict=True))
    stem = max(counts, key=lambda stem: (counts[stem], bool(words.axis_of(example[stem]))))
    count, is_known = counts[stem], words.axis_of(example[stem])
    if not stem.endswith("#") or count < max(2, len(labels) / 2):
        return set()
    series = {at for at, other in enumerate(stems) if other == stem}
    if count * 2 == len(labels) and 0 not in series and not is_known:  # Cut, Sew, C1, C2
        return set(range(len(labels))) - series
    return series if is_known or len(stem) <= 3 or count > 2 else set()


def _summaries(labels: list[str], values: Array, series: set[int]) -> Iterator[tuple[int, Clue]]:
    """Strips that are a statistic of the others, under a label that hints at it or under any."""
    hinted = [at for at, label in enumerate(labels) if words.hints_at_summary(label)]
    plain = sorted(set(range(len(labels))) - set(hinted))
    if len(plain) < 2 or values.shape[1] < 2:
        return
    for previous, at in zip([-1, *hinted], hinted[:50], strict=False):
        group = values[previous + 1 : at]  # for a subtotal
        if statistic := _statistic(values[at], values[plain]) or _statistic(values[at], group):
            is_sure = statistic == "sum" or _is_beyond_chance(statistic, values[at], values[plain])
            weight = PLAIN if is_sure else STRONG if plain[0] < at < plain[-1] else DECISIVE
            yield at, Clue(weight, f"each number is the {statistic} of the others")
        elif at > plain[-1] and len(words.words(labels[at])) == 1:
            is_count = (values[at] == len(plain)).all()
            yield at, Clue(DECISIVE if is_count else STRONG, "the label is that of a summary")
    # Under an unknown word, a summary is one of the last few strips, or a sum on top.
    found: dict[int, Clue] = {}
    for at in [*plain[-3:], plain[0]]:
        others = values[[i for i in plain if i not in found and (i < at or plain[0] == at < i)]]
        statistic = _statistic(values[at], others)
        if statistic and at not in series and (at != plain[0] or statistic == "sum"):
            is_rare = _is_beyond_chance(statistic, values[at], others)
            are_enough = len(others) > 2 and (others.size > 9 or statistic == "sum")
            weight = DECISIVE if is_rare and are_enough and any(labels) else SLIGHT
            weight = PLAIN if any(labels) and not labels[at] else weight
            if weight == PLAIN or is_rare or (statistic == "sum" and values.shape[1] > 2):
                found[at] = Clue(weight, f"each number is the {statistic} of the others")
    jobs = [at for at in plain if at not in found]
    for at, clue in found.items():
        if clue.weight != DECISIVE or not jobs[0] < at < jobs[-1]:  # among the jobs, it is chance
            yield at, clue


def _statistic(numbers: Array, others: Array) -> str | None:
    """The statistic of `others` that `numbers` are, to one decimal."""
    statistics = _STATISTICS.items() if len(others) > 1 else ()
    return next(
        (name for name, of in statistics if abs(of(others, 0) - numbers).max() < 0.051), None
    )


def _is_beyond_chance(statistic: str, numbers: Array, others: Array) -> bool:
    if (others == numbers).all(axis=1).any():
        return False  # two jobs are often alike
    is_large_sum = statistic == "sum" and len(others) > 2 and (numbers > others.max(axis=0)).all()
    has_new_fractions = (numbers % 1).any() and not (others % 1).any()
    # Among many jobs the largest times are the common ones, so each column counts for itself.
    choices = len(np.unique(others)) if len(others) < 6 else min(len(set(c)) for c in others.T)
    is_rare = choices ** min(len(numbers), 9) > _TOO_RARE_FOR_CHANCE
    return bool(is_large_sum or has_new_fractions or is_rare)
