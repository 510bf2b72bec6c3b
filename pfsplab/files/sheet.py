"""Rows of cells: what text, a worksheet and a DataFrame all become before they are read."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from pfsplab.files.numerals import is_duration, is_number

SPACES = " "  # the separator of a file whose cells are divided by any white space


class Row:
    """The trimmed cells of one line, without the empty ones at its end."""

    __slots__ = ("cells", "is_comment", "line", "n_numbers")

    def __init__(self, line: int, cells: Iterable[str], is_comment: bool = False) -> None:
        self.line = line
        self.cells = [cell if cell.isdecimal() else _tidy(cell) for cell in cells]
        while self.cells and not self.cells[-1]:
            self.cells.pop()
        self.is_comment = is_comment
        self.n_numbers = 0 if is_comment else sum(map(looks_like_time, self.cells))

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def is_labelled(self) -> bool:
        """Whether the row begins with something other than a number."""
        return not is_number(self.cells[0])


@dataclass
class Sheet:
    """The rows that are not empty. `separator` is "" where the cells came ready divided."""

    rows: list[Row]
    separator: str = ""
    title: str = ""
    is_frame: bool = False
    starts_with_header: bool = False
    assumptions: list[str] = field(default_factory=list)

    def place(self, row: Row) -> str:
        """Where `row` is, in the words of the program that shows the file."""
        if self.separator:
            return f"line {row.line}"
        return f"sheet {self.title!r}, row {row.line}" if self.title else f"row {row.line}"


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", " ".join(cell.split()))  # macOS stores accents apart


def looks_like_time(cell: str) -> bool:
    return is_number(cell) or is_duration(cell)


def cell_text(value: object) -> str:
    """A value from a worksheet or DataFrame as text."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    return "" if value is None else str(value)
