"""Numbers as people write them: 4.75, 4,75, 1 250, 1.250,5 and so on."""

import functools
import re
from collections.abc import Iterable


def _written_with(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+|\d+)"
    return re.compile(rf"[-+−]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")


_NUMBER = {".": _written_with(".", ","), ",": _written_with(",", ".")}
_DURATION = re.compile(
    r"\d+(:\d\d){1,2}([.,]\d+)?|\d+ days?,? [\d:.]+"
    r"|(\d+([.,]\d+)? ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|days?)\.? ?){1,3}",
    re.IGNORECASE,
)
_LONGEST = 40


@functools.lru_cache(maxsize=4096)
def _readings(cell: str) -> dict[str, float]:
    """The value of `cell` for each decimal mark under which it is a number."""
    if len(cell) > _LONGEST or cell.endswith(","):
        return {}
    readings: dict[str, float] = {}
    for mark, pattern in _NUMBER.items():
        if pattern.fullmatch(cell):
            plain = re.sub(rf"[^-+\deE{mark}]", "", cell.replace("−", "-")).replace(",", ".")
            readings[mark] = int(plain) if plain.lstrip("+-").isdecimal() else float(plain)
    return readings


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_readings(cell))


def is_duration(cell: str) -> bool:
    """Whether `cell` is the like of 1:30 or 5 min: meant as a time, but not a plain number."""
    return len(cell) <= _LONGEST and bool(_DURATION.fullmatch(cell))


def to_number(cell: str, decimal: str = ".") -> float | None:
    """The value of `cell`, or None. `decimal` decides where either mark would do, as in 1,250."""
    if cell.isdecimal():
        return int(cell) if len(cell) <= _LONGEST else float(cell)
    readings = _readings(cell)
    return readings.get(decimal, next(iter(readings.values()), None))


def decimal_mark(cells: Iterable[str], separator: str) -> tuple[str, str | None]:
    """Return the decimal mark, and a cell that is left in doubt if there is one."""
    marks: set[str] = set()
    doubtful = None
    for cell in cells:
        if not cell.isdecimal():
            readings = _readings(cell)
            if len(readings) == 1:
                marks.update(readings)
            elif len(set(readings.values())) == 2 and "," not in (doubtful or ""):
                doubtful = cell
    if len(marks) == 1:
        return marks.pop(), None
    if doubtful is None:
        return ".", None
    if "," in doubtful:
        return ("." if separator == "," else ","), doubtful
    # Semicolons come from countries where a point may group thousands.
    return ".", doubtful if marks or separator == ";" else None
