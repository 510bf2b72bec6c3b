"""From the cells that count to exact numbers, by job and machine and all in one unit."""

import functools
import math
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from pfsplab.files.cells import DASHES, SECONDS, SKIPS, decimal_mark, to_duration, to_number
from pfsplab.files.errors import ReadError, check_shape, quoted
from pfsplab.files.options import Options
from pfsplab.files.roles import DUE, LEFT_OUT, MACHINE, NAME, QUANTITY, RELEASE, SETUP, TIME, WEIGHT
from pfsplab.files.roles.routes import arrange
from pfsplab.files.table import Strip, Table, having
from pfsplab.kernels.jit import Array
from pfsplab.problem.ticks import exact_time


class Amounts:
    """Settles the decimal mark and the unit for a table, and adds its doubts to the table's."""

    def __init__(self, table: Table, options: Options) -> None:
        self._table, self._options = table, options
        self._rows, self.jobs, self.machines = _lay_out(table)
        check_shape(len(self.jobs), len(self.machines), table.place)
        jobs, timed = having(table.rows, TIME), having(table.columns, TIME)
        used = having(table.columns, TIME, DUE, WEIGHT, RELEASE, QUANTITY, SETUP)
        texts = {column: dict.fromkeys(column.at(jobs)) for column in used}
        mark, doubtful = decimal_mark((t for c in used for t in texts[c]), table.sheet.separator)
        self._decimal, other = options.decimal or mark, "," if mark == "." else "."
        if doubtful and not options.decimal:
            table.doubts.append(
                f"{quoted(doubtful)} was read as {to_number(doubtful, mark)}. Pass decimal="
                f"{mark!r} to confirm, or decimal={other!r} if it is {to_number(doubtful, other)}"
            )

        in_cells = {found[1] for c in timed for found in map(to_duration, texts[c]) if found}
        in_headings = {column.unit for column in timed if any(map(to_number, texts[column]))}
        units = (in_cells | in_headings) - {None} if in_cells or all(in_headings) else set()
        self.unit = "minutes" if len(units) > 1 else next(iter(units), None)
        if in_cells and None in in_headings:
            table.doubts.append(
                f"plain numbers among durations were read as {self.unit}. If they are not, "
                "write their unit in the cells or in the heading"
            )
        for column in having(table.columns, DUE, RELEASE):
            unit = "minutes" if any(map(to_duration, texts[column])) else column.unit
            if unit and not self.unit and not column.is_settled:
                column.doubt = f"it is in {unit}, and the times name no unit: they must be the same"

    def of(self, columns: list[Strip], rows: list[list[Any]] | None = None) -> Array:
        """A row for each job, and a column for each machine or just one."""
        rows, amount, found = rows or self._rows, functools.cache(self._amount), list[Any]()
        for job, own_rows in enumerate(rows):
            for machine, (row, column) in enumerate(product(own_rows, columns)):
                text = column.cells[row.index] if row else ""
                is_repeat = machine and not text and column.role not in (TIME, SETUP)
                try:  # a list of operations may give a job's due date only once
                    found.append(found[-1] if is_repeat else amount(text, column))
                except ValueError as fault:
                    row = row or next(filter(None, own_rows))
                    raise self._refusal(str(fault), row, column, job, machine) from None
        return np.array(found, object).reshape(len(rows), -1)

    def _refusal(self, fault: str, row: Strip, column: Strip, job: int, machine: int) -> ReadError:
        what = f"the {column.role} of {_label(self.jobs, 'job', job)}"
        if column.role == TIME:
            what += f" on {_label(self.machines, 'machine', machine)}"
            if row is self._table.rows[-1] and not column.cells[row.index]:
                fault += f". If the row is a note, pass columns={ {row.key: LEFT_OUT} }"
        return ReadError(f"{self._table.sheet.place(column.line or row.line)}: {what} {fault}")

    def _amount(self, text: str, column: Strip) -> int | Fraction:
        """The ValueError's text follows "the time of …"."""
        number, is_time = to_number(text, self._decimal), column.role not in (WEIGHT, QUANTITY)
        if number is not None and not 0 <= number < math.inf:
            raise ValueError(f"is {'negative' if number < 0 else 'too large'}: {quoted(text)}")
        if number is not None:
            amount, unit = exact_time(number), column.unit if is_time and self.unit else None
        elif is_time and (duration := to_duration(text, self._clock(text, column))):
            amount, unit = duration
        else:
            return self._of_blank(text, column)
        factor = Fraction(SECONDS[unit], SECONDS[self.unit or "minutes"]) if unit else 1
        return exact_time(amount * factor)

    def _of_blank(self, text: str, column: Strip) -> int:
        is_skip = text.lower() in SKIPS and column.role in (TIME, SETUP, RELEASE)
        if is_skip and (column.role != TIME or self._options.blanks == "zero"):
            return 0
        fault = "is missing" if text in ("", *DASHES) else f"is not a number: {quoted(text)}"
        if is_skip:
            fault += '. If the job skips that machine, pass blanks="zero"'
        if self._table.sheet.title and not text:
            fault += ". If the cell is a formula, open the workbook and save it again"
        raise ValueError(fault)

    def _clock(self, text: str, column: Strip) -> str:
        heading = f"{column.label} {column.context}".lower()
        said = self._options.clock or next((c for c in ("h:mm", "m:ss") if c in heading), None)
        said = said or {"hours": "h:mm", "minutes": "m:ss"}.get(column.unit or "")
        is_open = not said and to_duration(text, "h:mm") != to_duration(text, "m:ss")
        if is_open and not any("clock=" in doubt for doubt in self._table.doubts):
            self._table.doubts.append(
                f'{quoted(text)} was read as hours and minutes. Pass clock="h:mm" to confirm, or '
                'clock="m:ss" if it is minutes and seconds'
            )
        return said or "h:mm"


def _lay_out(table: Table) -> tuple[list[list[Any]], list[str], list[str]]:
    """For each job its row, or those of its operations. And the names of jobs and machines."""
    rows, timed = having(table.rows, TIME), having(table.columns, TIME)
    if not rows or not timed:
        found = ", ".join(f"{s}: {s.role}" for s in (table.rows if timed else table.columns)[:8])
        raise ReadError(f"it holds no processing times ({found}). columns= can set the roles")
    if having(table.columns, MACHINE):
        return arrange(table)
    naming = having(table.columns, NAME)
    names = naming[-1].at(rows) if naming else [row.label for row in rows]
    return [[row] for row in rows], names, [column.label for column in timed]


def _label(labels: list[str], kind: str, index: int) -> str:
    name = labels[index][:40] or str(index)
    return f"{kind} {name}" if name.isdecimal() else name
