"""From a DataFrame, JSON or a Python literal to rows of cells."""

import ast
import contextlib
import json
import re
import warnings
from collections.abc import Callable
from typing import Any

import pandas as pd

from pfsplab.files.errors import ADVICE, MOST_CELLS, ReadError, check_limit
from pfsplab.files.options import JOBS, MACHINES, OPPOSITE
from pfsplab.files.roles import words
from pfsplab.files.sheet import Row, Sheet

_NESTED = list, tuple, dict
_LONGEST_PYTHON = 1_000_000  # its parser needs far more memory than that of JSON


def split_frame(frame: pd.DataFrame) -> Sheet:
    """Lay out `frame` as it is displayed. Rows count from 0, as for `iloc`."""
    check_limit(frame.size, MOST_CELLS, "cells")
    # pandas calls a column "Unnamed: 2" when it took a title for the header.
    labels = frame.columns.get_level_values(-1)
    header = ["" if str(label).startswith("Unnamed: ") else label for label in labels]
    columns: list[Any] = [column for _, column in frame.items()]
    rows_are = OPPOSITE.get(words.axis_of(str(frame.columns.name)))
    if has_index := bool(rows_are) or not _is_default(frame.index):
        header = [name or rows_are or "id" for name in frame.index.names] + header
        columns = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)] + columns
    values = ([None if pd.isna(value) is True else value for value in c.array] for c in columns)
    rows = [Row(line, cells) for line, cells in enumerate(zip(*values, strict=True))]
    has_header = has_index or not _is_default(frame.columns)
    is_title = header.count("") * 2 > len(header)
    if has_header:
        rows.insert(0, Row(-1, header))
    return Sheet(rows, is_frame=True, starts_with_header=has_header and not is_title)


def _is_default(index: pd.Index) -> bool:
    return index.name is None and list(index) == list(range(len(index)))


def split_literal(text: str) -> Sheet | None:
    """None unless `text` is a dict, or a list with text in it. `split_text` reads a bare matrix."""
    text = re.sub(r"^\ufeff?\s*(```\w*\s*)?((//|#).*\n\s*)*+(\w+ *= *)?", "", text).rstrip("` \r\n")
    if not re.match(r"""(\[\s*)?\{\s*["'\d]+[^{}]*:|\[\s*[\[(]\s*["'(]""", text[:1000]):
        return None
    value, beside = _parse(text), dict[str, Any]()
    while isinstance(value, dict) and (key := _key_of_table(value)):
        beside, value = {str(k): v for k, v in value.items() if k != key}, value[key]
    if isinstance(value, dict) and any(map(words.heads_names, map(str, value))):
        with contextlib.suppress(ValueError):  # columns, one of which names the jobs
            value = pd.DataFrame(value, dtype=object).to_dict("records")
    names, records = (list(value), value.values()) if isinstance(value, dict) else (None, value)
    flat = [dict(_flatten(record, "")) for record in records]
    check_limit(len(flat) * len(set().union(*flat)), MOST_CELLS, "cells")
    frame = pd.DataFrame(flat, names, dtype=object)
    unused = {key: entry for key, entry in beside.items() if not _names_an_axis(frame, key, entry)}
    sheet = split_frame(frame)
    if sizes := [f"{key}: {count}" for key, count in unused.items() if isinstance(count, int)]:
        sheet.rows.insert(0, Row(-2, sizes, is_comment=True))  # "jobs: 7" shows the way round
    for key, entry in unused.items():
        is_list = isinstance(entry, list)
        rows = [row for row in entry if isinstance(row, list)] if is_list else []
        if rows and words.axis_of(key) == MACHINES:  # they may be routes
            sheet.beside += [Row(job, route) for job, route in enumerate(rows)]
        elif is_list and not rows and len(entry) in frame.shape and words.clue_in(key):
            sheet.beside.append(Row(0, [key, *entry]))
        elif isinstance(entry, list | dict) or key in ("objective", "waiting"):
            sheet.doubts.append(f"this entry was left out: {key:.40}")
    return sheet


def _parse(text: str) -> Any:
    attempts: list[Callable[[], Any]] = [
        lambda: json.loads(text),
        lambda: [json.loads(line) for line in text.splitlines() if line.strip()],
        lambda: ast.literal_eval(text if len(text) < _LONGEST_PYTHON else ""),
    ]
    faults = ValueError, SyntaxError, TypeError, RecursionError, MemoryError
    for attempt in attempts:
        with contextlib.suppress(*faults), warnings.catch_warnings(action="ignore"):
            if isinstance(value := attempt(), _NESTED):
                return value
    raise ReadError(f"it begins like JSON or Python, but is not valid. {ADVICE}")


def _key_of_table(entries: dict[Any, Any]) -> Any:
    """The key under which the times are, or None if the entries are themselves its rows."""
    inner = {k: list(v.values()) if isinstance(v, dict) else v for k, v in entries.items()}
    lists = {key: value for key, value in inner.items() if isinstance(value, list) and value}
    nested = [key for key, value in lists.items() if any(isinstance(v, _NESTED) for v in value)]
    of_times = [key for key in nested if words.is_time(str(key))]
    of_jobs = [k for k in nested if words.heads_names(str(k)) and words.axis_of(str(k)) == JOBS]
    records = [k for k in nested if isinstance(entries[k], dict) or isinstance(lists[k][0], dict)]
    any_other = [] if len(records) == len(entries) > 1 else nested
    return next(iter(of_times + of_jobs + any_other), None)


def _flatten(value: Any, key: Any, depth: int = 0) -> list[tuple[Any, Any]]:
    """The cells of a row, with their headings. A list of operations gives (machine, time) pairs."""
    if not isinstance(value, _NESTED):
        return [(key, value)]
    if depth > 2 or (depth and not isinstance(key, str) and isinstance(value, list)):
        raise ReadError(f"its lists are nested too deeply for a table of times. {ADVICE}")
    prefix = "" if words.is_time(str(key)) and isinstance(value, dict) else key
    items = value.items() if isinstance(value, dict) else enumerate(value)
    headed = [(item, k if prefix == "" else f"{prefix} {k}") for k, item in items]
    return [cell for item, heading in headed for cell in _flatten(item, heading, depth + 1)]


def _names_an_axis(frame: pd.DataFrame, key: str, names: Any) -> bool:
    """Use a list that stood beside the table as the names of its rows or columns, if it is that."""
    axis = words.axis_of(key) or {"index": JOBS, "columns": MACHINES}.get(key)
    is_flat = isinstance(names, list) and not any(isinstance(n, list | dict) for n in names)
    if not axis or not is_flat or len(names) not in frame.shape or words.clue_in(key):
        return False
    is_down = len(names) == len(frame) and (axis != MACHINES or len(names) != frame.shape[1])
    setattr(frame, "index" if is_down else "columns", pd.Index(names, name=axis))
    return True
