"""From a grid to a shop: turn it the right way round, and its text into numbers."""

import math
import re
from dataclasses import dataclass
from itertools import chain

import numpy as np

from pfsplab.files.catalogue import recognise
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.grid import Grid, counts_up
from pfsplab.files.limits import check_either_way_round, check_shape
from pfsplab.files.numerals import decimal_mark, is_duration, to_number
from pfsplab.files.options import Options
from pfsplab.files.orientation import orientation_by_layout, stated_orientation
from pfsplab.files.sheet import Sheet
from pfsplab.files.vocabulary import JOBS, MACHINES, axis_of_heading, opposite
from pfsplab.problem.instance import Instance


@dataclass(frozen=True)
class Reading:
    """A shop, and how it was read."""

    shop: Instance
    rows: str | None  # what the source's rows were taken to be; None if there was no choice
    assumptions: list[str]


def interpret(grid: Grid, sheet: Sheet, options: Options, name: str) -> Reading:
    """Return the shop in `grid`. `name` serves if the file gives none."""
    check_either_way_round(*grid.shape, grid.places[0][0])
    assumptions = sheet.assumptions + grid.assumptions
    decimal = options.decimal or _decimal_mark(grid, sheet, assumptions)
    times = np.array([[to_number(cell, decimal) for cell in row] for row in grid.cells], object)

    rows = stated_orientation(grid, options.rows)
    benchmark = None
    for way, matrix in [] if grid.has_rules else _ways_round(times, grid):
        if rows in (None, way) and (benchmark := recognise(matrix)):
            rows, times = way, matrix if way == JOBS else matrix.T
            break
    rows = rows or orientation_by_layout(grid)
    if rows is None:
        rows = axis_of_heading(grid.corner) or JOBS
        if not (options.job_numbers and grid.row_names):
            assumptions.append(_doubt_about_rows(grid, rows))
    if grid.size and sorted(grid.size) != sorted(grid.shape):
        assumptions.append(
            f"the text speaks of {grid.size[0]} jobs and {grid.size[1]} machines, but the table is "
            f"{grid.shape[0]} × {grid.shape[1]}. Check that nothing is missing"
        )
    if rows == MACHINES:
        grid.transpose()
        times = times.T

    check_shape(*grid.shape, grid.places[0][0])
    job_names, machine_names = _names(grid.row_names, sheet), _names(grid.column_names, sheet)
    if benchmark is None:
        _check_times(times, grid, sheet)
    try:
        shop = Instance(
            times,
            name=benchmark.name if benchmark else grid.name or name,
            job_names=job_names,
            machine_names=machine_names,
            best_known=benchmark.best_known if benchmark else None,
            known_lower_bound=benchmark.known_lower_bound if benchmark else None,
        )
    except ValueError as fault:
        raise ReadError(str(fault)) from None
    if benchmark:
        shop.records = benchmark.records
    return Reading(shop, None if grid.is_fixed else rows, assumptions)


def _ways_round(times: np.ndarray, grid: Grid) -> list[tuple[str, np.ndarray]]:
    """The matrix of jobs × machines for each thing that the rows may be."""
    by_machine = times.reshape(times.shape[::-1]) if grid.is_unbroken else times
    return [(JOBS, times), (MACHINES, times.T), (MACHINES, by_machine.T)]


def _decimal_mark(grid: Grid, sheet: Sheet, assumptions: list[str]) -> str:
    mark, doubtful = decimal_mark(chain.from_iterable(grid.cells), sheet.separator)
    if doubtful:
        other = "," if mark == "." else "."
        assumptions.append(
            f"{quoted(doubtful)} was read as {to_number(doubtful, mark)}. Pass decimal={mark!r} to "
            f"confirm, or decimal={other!r} if it is {to_number(doubtful, other)}"
        )
    return mark


def _doubt_about_rows(grid: Grid, rows: str) -> str:
    n_jobs, n_machines = grid.shape if rows == JOBS else grid.shape[::-1]
    return (
        f"it is not clear which way round the times are, so rows were taken as {rows}: {n_jobs} "
        f'jobs × {n_machines} machines. Pass rows="{rows}" to confirm, or '
        f'rows="{opposite(rows)}" to flip it'
    )


def _names(labels: list[str] | None, sheet: Sheet) -> list[str] | None:
    if not labels or not any(labels) or counts_up(labels, starts=(0,)):
        return None
    if sheet.separator:  # a CSV file guards a name like =1+1 with an apostrophe
        labels = [re.sub(r"^'(?='*[-=+@])", "", label) for label in labels]
    return [label or f"#{i}" for i, label in enumerate(labels)]


def _check_times(times: np.ndarray, grid: Grid, sheet: Sheet) -> None:
    for job, row in enumerate(times.tolist()):
        for machine, time in enumerate(row):
            if time is None or not 0 <= time < math.inf:
                raise ReadError(
                    f"{grid.places[job][machine]}: the time of {_label(grid.row_names, 'job', job)}"
                    f" on {_label(grid.column_names, 'machine', machine)} "
                    f"{_fault(grid.cells[job][machine], time, sheet)}"
                )


def _label(names: list[str] | None, kind: str, index: int) -> str:
    name = names[index][:40] if names and names[index] else str(index)
    return f"{kind} {name}" if name.isdecimal() else name


def _fault(cell: str, time: float | None, sheet: Sheet) -> str:
    if time is not None:
        return f"is {'negative' if time < 0 else 'too large'}: {quoted(cell)}"
    if is_duration(cell):
        return f"is {quoted(cell)}. Write the times as plain numbers, all in one unit"
    fault = f"is not a number: {quoted(cell)}" if cell else "is missing"
    advice = "Write 0 if the job skips that machine"
    if sheet.title and not cell:
        advice += "; if the cell is a formula, open the workbook and save it again"
    return f"{fault}. {advice}"
