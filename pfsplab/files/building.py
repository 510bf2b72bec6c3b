"""Step 4: from a table whose rows and columns have their roles to a shop."""

import functools
import re
from itertools import product
from typing import Any

import numpy as np

from pfsplab.files.amounts import Amounts
from pfsplab.files.catalogue import recognise
from pfsplab.files.cells import counts_up
from pfsplab.files.errors import ReadError, check_shape
from pfsplab.files.options import Options
from pfsplab.files.reading import Reading
from pfsplab.files.roles import DUE, LEFT_OUT, MACHINE, NAME, QUANTITY, RELEASE, SETUP, TIME, WEIGHT
from pfsplab.files.roles.operations import is_plan
from pfsplab.files.roles.routes import arrange
from pfsplab.files.table import Strip, Table, having
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import size_in_words
from pfsplab.problem.instance import Instance

_FIELDS = {DUE: "due_dates", WEIGHT: "weights", RELEASE: "release_dates"}


def build_shop(table: Table, options: Options, name: str) -> Instance:
    """`name` serves if the file gives none."""
    numbers, timed = _Numbers(table, options), having(table.columns, TIME)
    times = numbers.of(timed)
    more: dict[str, Any] = {"job_names": _names(numbers.jobs, table)}
    more["machine_names"] = _names(numbers.machines, table)
    for column in having(table.columns, QUANTITY):
        times = times * numbers.of([column])
    for row in having(table.rows, SETUP):
        times = times + numbers.of(timed, [[row]])
    for column in having(table.columns, SETUP):
        if table.setups is not None and column is table.columns[-1]:
            more["setups"] = table.setups
        else:
            times = times + numbers.of([column]) * _machines_set_up(column, table)
    for column in sorted(having(table.columns, *_FIELDS), key=lambda column: not column.is_settled):
        try:
            if _FIELDS[column.role] in more:
                raise ReadError(f"another column than {column} gives the {column.role}")
            more[_FIELDS[column.role]] = numbers.of([column]).max(axis=1)
        except ReadError as fault:
            if column.is_settled:
                raise
            column.role, column.doubt, column.instead = LEFT_OUT, str(fault), ""

    # Of the plans that `Schedule.to_frame` gives, only those of the plain makespan have `critical`.
    if has_rules := is_plan(table) and all(c.label != "critical" for c in table.columns):
        table.doubts.append(
            "it looks like the plan of a shop with another goal or rules, which a plan does not "
            "hold. To keep a whole shop, save it as JSON with save_instance or save_result"
        )
    known = None if has_rules or more.keys() & {"setups", "release_dates"} else recognise(times)
    try:
        shop = known.replace(**more) if known else Instance(times, name=table.name or name, **more)
    except (ValueError, OverflowError) as fault:
        raise ReadError(str(fault)) from None
    shop.reading = Reading(table, shop.times.shape, numbers.amounts.unit)
    return shop


class _Numbers:
    """The numbers of a table, by job and machine. A fault names its place."""

    def __init__(self, table: Table, options: Options) -> None:
        self._table = table
        self._rows, self.jobs, self.machines = _lay_out(table)
        check_shape(*(shape := (len(self.jobs), len(self.machines))), table.place)
        if table.size and sorted(table.size) != sorted(shape) and not options.columns:
            fault = f"it speaks of {size_in_words(*table.size)}, but has {size_in_words(*shape)}"
            if table.is_sized:
                raise ReadError(f"{table.place}: {fault}. columns= can leave out what is no time")
            table.doubts.append(f"{fault}. Check that nothing is missing")
        self.amounts = Amounts(table, options)

    def of(self, columns: list[Strip], rows: list[list[Any]] | None = None) -> Array:
        """A row for each job, and a column for each machine or just one."""
        amount, found = functools.cache(self.amounts.of), list[list[Any]]()
        for job, own_rows in enumerate(rows or self._rows):
            found.append([])
            for machine, (row, column) in enumerate(product(own_rows, columns)):
                text = column.cells[row.index] if row else ""
                is_repeat = machine and not text and column.role in (QUANTITY, *_FIELDS)
                try:  # a list may give a job's due date only once
                    found[job].append(found[job][-1] if is_repeat else amount(text, column))
                except ValueError as fault:
                    row = row or next(filter(None, own_rows))
                    raise self._refusal(fault, row, column, job, machine) from None
        return np.array(found, object)

    def _refusal(self, fault: object, row: Strip, column: Strip, *at: int) -> ReadError:
        what = f"the {column.role} of {_label(self.jobs, 'job', at[0])}"
        if column.role == TIME:
            what += f" on {_label(self.machines, 'machine', at[1])}"
            if row is self._table.rows[-1] and not column.cells[row.index]:
                fault = f"{fault}. If the row is a note, pass columns={ {row.key: LEFT_OUT} }"
        return ReadError(f"{self._table.sheet.place(column.line or row.line)}: {what} {fault}")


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


def _machines_set_up(column: Strip, table: Table) -> Array:
    """1 for the machine whose setups `column` holds, by name or by turn. Failing that, for all."""
    timed, setups = having(table.columns, TIME), [c for c in table.columns if c.role == SETUP]
    said = _parts(f"{column.label} {column.context}")
    own = [machine for machine in timed if machine.label and _parts(machine.label) <= said]
    own = own or ([timed[setups.index(column)]] if len(setups) == len(timed) else timed)
    return np.array([int(machine in own) for machine in timed], object)


def _parts(label: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", label.casefold()))


def _names(labels: list[str], table: Table) -> list[str] | None:
    if not any(labels) or counts_up(labels, starts=(0,)):
        return None
    if table.sheet.separator:  # a CSV file guards a name like =1+1 with an apostrophe
        labels = [re.sub(r"^'(?='*[-=+@])", "", label) for label in labels]
    return [label or f"#{i}" for i, label in enumerate(labels)]


def _label(labels: list[str], kind: str, index: int) -> str:
    name = labels[index][:40] or str(index)
    return f"{kind} {name}" if name.isdecimal() else name
