"""Rows and columns of totals, which are neither jobs nor machines."""

import math

from pfsplab.files import vocabulary
from pfsplab.files.errors import quoted
from pfsplab.files.grid import Grid
from pfsplab.files.numerals import to_number


def drop_totals(grid: Grid) -> None:
    """Remove what is labelled as a total, and mention what only looks like one."""
    for kind in ("row", "column"):
        _drop_total_rows(grid, kind)
        grid.transpose()


def _drop_total_rows(grid: Grid, kind: str) -> None:
    names = grid.row_names or []
    sums = {row for row, name in enumerate(names) if vocabulary.is_sum(name)}
    totals = sums | {row for row, name in enumerate(names) if vocabulary.is_average(name)}
    if len(totals) == len(grid.cells):
        return
    others = [cells for row, cells in enumerate(grid.cells) if row not in totals]
    if len(sums) == 1 and any(total := grid.cells[min(sums)]) and not _adds_up(others, total):
        grid.assumptions.append(
            f"the {kind} {quoted(names[min(sums)])} was left out as a total, but it is not the sum "
            "of the others. Check that nothing is missing, or rename it if it holds times"
        )
    grid.drop_rows(totals)
    *others, last = grid.cells
    if totals or len(others) < 2 or not all(last) or not _adds_up(others, last):
        return
    if any(names) and (not names[-1] or vocabulary.mentions_sum(names[-1])):
        grid.drop_rows({len(others)})
    elif len(last) > 2 and last not in others:
        grid.assumptions.append(
            f"the last {kind} is the sum of the others, but was read as times. "
            "If it is a total, label it 'Total' or delete it"
        )


def _adds_up(rows: list[list[str]], total: list[str]) -> bool:
    return any(
        all(
            math.isclose(sum(_value(row[column], mark) for row in rows), _value(cell, mark))
            for column, cell in enumerate(total)
            if cell
        )
        for mark in ".,"
    )


def _value(cell: str, decimal: str) -> float:
    return to_number(cell, decimal) or 0
