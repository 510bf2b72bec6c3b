"""Rows of cells: what text, a worksheet and a DataFrame all become when they are opened."""

import datetime
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from pfsplab.files.cells import DASHES, is_number, looks_like_time

SPACES = " "  # the separator of a file whose cells are divided by any white space


class Row:
    """The trimmed cells of one line, without the empty ones at its end."""

    def __init__(self, line: int, values: Iterable[object], is_comment: bool = False) -> None:
        self.line, self.is_comment, self.after_gap = line, is_comment, False
        self.caption = ""  # the nearest line of text above
        self.cells = [v if isinstance(v, str) and v.isdecimal() else _text(v) for v in values]
        while self.cells and not self.cells[-1]:
            self.cells.pop()
        self.n_numbers = 0 if is_comment else sum(map(looks_like_time, self.cells))
        if self.n_numbers:  # a dash holds the place of a time
            self.n_numbers += sum(map(self.cells[1:].count, DASHES))

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def is_labelled(self) -> bool:
        return not is_number(self.cells[0])


@dataclass
class Sheet:
    """The rows that are not empty. `separator` is "" where the cells came ready divided."""

    rows: list[Row]
    separator: str = ""
    title: str = ""
    is_frame: bool = False
    starts_with_header: bool = False
    saved_roles: list[str] | None = None  # after the machines, if `save_instance` wrote it
    may_be_ours: bool = False  # it looks as our CSV files do
    hidden: set[tuple[str, int]] = field(default_factory=set)  # ("row", 6) or ("column", 0)
    beside: list[Row] = field(default_factory=list)  # the other lists of a JSON file
    doubts: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.rows = [row for row in self.rows if row.cells]
        for above, row in pairwise(self.rows):
            row.after_gap = row.line > above.line + 1
            row.caption = above.caption if above.n_numbers else above.text[:200]

    def place(self, line: int) -> str:
        """In the words of the program that shows the file."""
        if self.title:
            return f"sheet {self.title!r}, row {line}"
        return f"line {line}" if self.separator else f"row {line}"


def _text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, datetime.datetime) and value.year == 1900:  # Excel's 24 hours or more
        value = value - datetime.datetime(1899, 12, 31)
    text = "" if value is None else " ".join(str(value).split())
    return unicodedata.normalize("NFC", text)  # macOS stores accents apart
