"""A rectangle of cells, whose rows and columns each get a role."""

from collections.abc import Sequence
from dataclasses import dataclass

from pfsplab.files.errors import MOST_CELLS, check_limit, quoted
from pfsplab.files.roles import ON_REQUEST, TIME, words
from pfsplab.files.sheet import Row, Sheet
from pfsplab.kernels.jit import Array


@dataclass(slots=True, eq=False)
class Strip:
    """One row or one column."""

    kind: str  # "row" or "column", as the file has it
    index: int
    key: str | int  # what to call it in `columns=`
    cells: Sequence[str]
    line: int = 0
    label: str = ""
    context: str = ""  # the other lines of a header: a unit, or a heading over several columns
    after_gap: bool = False
    role: str = ""
    doubt: str = ""  # why the role may be wrong
    instead: str = TIME  # the role to suggest, if any other would do
    is_settled: bool = False  # by the caller, or by the format of the file

    def give(self, role: str, doubt: str = "", instead: str = TIME) -> None:
        """The first role that is given stands."""
        if not self.role:
            self.role, self.doubt, self.instead = role, doubt, instead

    def at(self, across: list["Strip"]) -> list[str]:
        """The cells where those cross it."""
        return [self.cells[other.index] for other in across]

    @property
    def unit(self) -> str | None:
        """Of time, as its heading gives it."""
        return words.unit_in(self.label) or words.unit_in(f"({self.context})")

    @property
    def is_waiting(self) -> bool:
        return self.role in ON_REQUEST and not self.is_settled

    @property
    def shown_role(self) -> str:
        return f"{self.role}, not applied" if self.is_waiting else self.role

    def __str__(self) -> str:
        if not self.label:
            return f"column {self.key}" if self.kind == "column" else str(self.key)
        return quoted(self.label) if self.kind == "column" else f"row {quoted(self.label)}"


class Table:
    """The rows of `body`, and their columns, with no labels yet."""

    def __init__(self, body: list[Row], sheet: Sheet, width: int = 0) -> None:
        width = max(width, *(len(row.cells) for row in body))
        check_limit(width * len(body), MOST_CELLS, "cells")
        self.sheet, self.doubts, self.rows = sheet, list(sheet.doubts), list[Strip]()
        for index, row in enumerate(body):
            key = f"{'line' if sheet.separator else 'row'} {row.line}"
            cells = row.cells + [""] * (width - len(row.cells))
            self.rows.append(Strip("row", index, key, cells, row.line, after_gap=row.after_gap))
        columns = zip(*(row.cells for row in self.rows), strict=True)
        self.columns = [Strip("column", i, i, cells) for i, cells in enumerate(columns)]
        self.rest = [row for row in sheet.beside if row.cells]  # rows that stand outside the table
        self.name, self.place = "", sheet.place(body[0].line)
        self.size: tuple[int, int] | None = None  # jobs and machines, where the file states them
        self.rows_were: str | None = None  # JOBS or MACHINES, in the file
        self.is_sized = False  # by a size line, which must hold
        self.caption: str | None = None  # the last text above the times, under a size line
        self.can_turn = True  # false if each time came with its machine
        self.setups: Array | None = None  # machine × job × job, for which the last column stands


def having(strips: list[Strip], *roles: str) -> list[Strip]:
    """Those with one of `roles`. "" stands for no role yet."""
    return [strip for strip in strips if strip.role in roles and not strip.is_waiting]


def indices(strips: list[Strip]) -> list[int]:
    return [strip.index for strip in strips]
