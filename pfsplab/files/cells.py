"""What a cell says: numbers such as 4,75 and 1.250,5, and durations such as 1:30 and 45 min."""

import functools
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from pfsplab.kernels.jit import Array

SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400}
_SPELLINGS = {
    "seconds": "s sec secs second seconds sek sekunden seconde secondes segundo segundos",
    "minutes": "m min mins minute minutes mn minuten minuto minutos minuti",
    "hours": "h hr hrs hour hours std stunde stunden heure heures hora horas godz",
    "days": "d day days",
}
UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
DASHES = ("-", "--", "–", "—")
SKIPS = ("", "x", "na", "n/a", *DASHES)  # ways to say that a job skips a machine
_LONGEST = 40
_ASCII = str.maketrans("．，：＋－−٫", ".,:+--.")
_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?(?: ?([a-z]+))?")
_AMOUNT = re.compile(r"(\d++(?:[.,]\d+)?) ?([a-z]*+)\.?,? ?")


@functools.lru_cache(maxsize=4096)
def _readings(cell: str) -> dict[str, float]:
    """The value of `cell` for each decimal mark under which it is a number."""
    if len(cell) > _LONGEST:
        return {}
    cell, readings = cell.translate(_ASCII), dict[str, float]()
    for mark, grouping in (".", ","), (",", "."):
        whole = rf"(?:[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+|\d+)"
        if re.fullmatch(rf"[-+]?({whole}([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d+)?(?<!,)", cell):
            plain = re.sub(rf"[^-+\deE{mark}]", "", cell).replace(",", ".")
            readings[mark] = int(plain) if plain.lstrip("+-").isdecimal() else float(plain)
    return readings


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_readings(cell))


def to_number(cell: str, decimal: str = ".") -> float | None:
    """The value of `cell`, or None. `decimal` decides where either mark would do, as in 1,250."""
    if cell.isdecimal():
        return int(cell) if len(cell) <= _LONGEST else float(cell)
    readings = _readings(cell)
    return readings.get(decimal, next(iter(readings.values()), None))


@functools.lru_cache(maxsize=4096)
def to_duration(cell: str, clock: str = "h:mm") -> tuple[Fraction, str] | None:
    """The amount and the unit of the like of 1:30 or 1 h 30."""
    text = cell.translate(_ASCII).lower().removeprefix("pt") if len(cell) <= _LONGEST else ""
    if (found := _CLOCK.fullmatch(text)) and found[6] in (None, *UNITS):
        days, first, second, third, fraction, unit = found.groups("")
        is_short = fraction or (UNITS[unit] == "minutes" if unit else clock == "m:ss")
        h, m, s = (0, first, second) if is_short and not third else (first, second, third or 0)
        text = f"{days or 0}d {h}h {m}min {s}{fraction}s"
    text = re.sub(r"(?<=h) ?\d\d$", r"\g<0>min", text)
    parts = _AMOUNT.findall(text)
    if not parts or _AMOUNT.sub("", text) or any(unit not in UNITS for _, unit in parts):
        return None
    seconds = [Fraction(count.replace(",", ".")) * SECONDS[UNITS[unit]] for count, unit in parts]
    unit = UNITS[parts[0][1]] if len(parts) == 1 else "minutes"
    return sum(seconds, Fraction()) / SECONDS[unit], unit


def to_floats(cells: Sequence[str], decimal: str = ".") -> Array:
    """Exact enough to weigh evidence with. Durations are in minutes, and text is NaN."""
    known = {}
    for cell in set(cells):
        if (number := to_number(cell, decimal)) is not None:
            known[cell] = number
        elif duration := to_duration(cell):
            known[cell] = float(duration[0] * SECONDS[duration[1]] / 60)
    return np.array([known.get(cell, np.nan) for cell in cells], float).clip(-1e100, 1e100)


def looks_like_time(cell: str) -> bool:
    return is_number(cell) or to_duration(cell) is not None


def counts_up(cells: Sequence[str], starts: tuple[int, ...] | None = (0, 1)) -> bool:
    """Whether `cells` are consecutive whole numbers, from one of `starts` if those are given."""
    first = to_number(cells[0]) if len(cells) else None
    if first is None or first % 1 or (starts is not None and first not in starts):
        return False
    return all(to_number(cell) == first + step for step, cell in enumerate(cells))


def is_permutation(cells: Sequence[str]) -> bool:
    """Whether `cells` number things from 0 or 1, in any order."""
    return counts_up(sorted(cells, key=lambda number: (len(number), number)))


def decimal_mark(cells: Iterable[str], separator: str) -> tuple[str, str | None]:
    """Return the decimal mark, and a cell that is left in doubt if there is one."""
    found = {cell: _readings(cell) for cell in dict.fromkeys(cells) if not cell.isdecimal()}
    marks = {mark for readings in found.values() if len(readings) == 1 for mark in readings}
    doubtful = [cell for cell, readings in found.items() if len(set(readings.values())) == 2]
    if len(marks) == 1 or not doubtful:
        return min(marks, default="."), None
    if with_comma := next((cell for cell in doubtful if "," in cell), None):
        return ("." if separator == "," else ","), with_comma
    # Semicolons come from countries where a point may group thousands.
    return ".", doubtful[0] if marks or separator == ";" else None
