"""The caller's word comes first, then what the cells are, and then the weight of the evidence."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import chain

import numpy as np

from pfsplab.files.cells import decimal_mark, to_floats
from pfsplab.files.errors import ReadError, check_shape, quoted
from pfsplab.files.options import JOBS, MACHINES, OPPOSITE, Options
from pfsplab.files.roles import LEFT_OUT, NAME, SETUP, TIME
from pfsplab.files.roles.beside import add_what_stands_beside
from pfsplab.files.roles.evidence import weigh_jobs, weigh_machines
from pfsplab.files.roles.labels import go_by_labels, leave_out_the_obvious
from pfsplab.files.roles.names import find_names
from pfsplab.files.roles.operations import assign_if_operations
from pfsplab.files.roles.orientation import orient
from pfsplab.files.roles.routes import find_pairs
from pfsplab.files.roles.summaries import check_total
from pfsplab.files.table import Strip, Table, having, indices
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import size_in_words, suggestion
from pfsplab.problem.instance import MOST_JOBS, MOST_OPERATIONS

_MARGIN = 100  # rows and columns of names, totals and notes, beyond the limits of a shop


def assign_roles(table: Table, options: Options) -> None:
    """Give every row and column a role, and turn the table so that its rows are jobs."""
    wishes = dict(options.columns or {})
    if table.sheet.saved_roles is not None and options.rows != MACHINES:
        _restore(table, table.sheet.saved_roles)
        options = replace(options, rows=JOBS)
    _grant(wishes, table)
    if len(table.columns) > MOST_JOBS + _MARGIN or not assign_if_operations(table, options):
        _assign_in_a_grid(table, wishes, options)
    add_what_stands_beside(table)
    _grant(wishes, table)
    if wishes:
        key = next(iter(wishes))
        close = suggestion(str(key), [s.label for s in table.columns + table.rows[:999] if s.label])
        raise ReadError(f"columns= names {key!r}, but no column or row is called that.{close}")
    if odd := next((r for r in table.rows if r.role not in (NAME, TIME, SETUP, LEFT_OUT)), None):
        raise ReadError(f"{odd} was read as one job, so it can be no {odd.role}. Is rows= right?")
    if options.rows == MACHINES and not table.can_turn:
        raise ReadError('it gives the machine of every time, so rows="machines" cannot apply')


def _restore(table: Table, last_roles: list[str]) -> None:
    """In a workbook of `save_instance`, a machine may be called anything."""
    for column, role in zip(table.columns[::-1], last_roles[::-1], strict=False):
        column.give(role)
    for strip in table.columns + table.rows:
        strip.give(NAME if strip is table.columns[0] else TIME)


def _grant(wishes: dict[str | int, str], table: Table) -> None:
    """Give the roles that the caller asked for, by label or else by place, and strike them off."""
    strips = table.columns + table.rows
    for key, role in list(wishes.items()):
        text = str(key).strip().casefold()
        called = [s for s in strips if s.label.casefold() == text != "" and isinstance(key, str)]
        placed = (s for s in strips if text == (str(s.index) if s.kind == "column" else s.key))
        for strip in called or placed:
            strip.role, strip.doubt, strip.is_settled = role, "", True
            wishes.pop(key, "")
    counts = Counter(strip.label for strip in strips)
    for strip in strips:
        strip.key = strip.label if strip.label and counts[strip.label] == 1 else strip.key


def _assign_in_a_grid(table: Table, wishes: dict[str | int, str], options: Options) -> None:
    rows, columns = table.rows, table.columns  # as the file has them
    longer, shorter = sorted((len(rows), len(columns)), reverse=True)
    if longer > MOST_JOBS + _MARGIN or longer * (shorter - _MARGIN // 5) > MOST_OPERATIONS:
        check_shape(longer, shorter, table.place)  # before the work, which takes longer
    cells = list(chain(*(row.cells for row in rows)))
    decimal = options.decimal or decimal_mark(cells, table.sheet.separator)[0]
    values = to_floats(cells, decimal).reshape(len(rows), -1)
    find_pairs(table)
    corner = find_names(table, values, options)
    _grant(wishes, table)  # now that the rows have labels
    find_pairs(table)  # after a column of names
    leave_out_the_obvious(columns, rows)
    leave_out_the_obvious(rows, columns)
    is_sure = orient(table, values, corner, options)
    go_by_labels(table, may_be_ours=table.sheet.may_be_ours and not np.isnan(values[:, 1:]).any())
    values = values.T if table.rows_were == MACHINES else values
    _weigh(weigh_machines, table.columns, table.rows, values.T)
    _weigh(weigh_jobs, table.rows, table.columns, values)
    _check_for_slipped_rows(table, rows, columns)
    if not is_sure:
        size = size_in_words(len(having(table.rows, TIME)), len(having(table.columns, TIME)))
        way = table.rows_were
        table.doubts.append(
            f"it is not clear which way round the times are, so rows were taken as {way}: {size}. "
            f'Pass rows="{way}" to confirm, or rows="{OPPOSITE[way]}" to flip it'
        )


def _weigh(
    judge: Callable[..., None], strips: list[Strip], across: list[Strip], values: Array
) -> None:
    kept, values = having(strips, "", TIME), values[:, indices(having(across, "", TIME))]
    if having(kept, "") and values.size:
        judge(kept, values[indices(kept)])
    for strip in strips:
        strip.give(TIME)
    check_total(strips, values)


def _check_for_slipped_rows(table: Table, rows: list[Strip], columns: list[Strip]) -> None:
    """Refuse a number beyond the last heading: its row has slipped, or a comma split a time."""
    last, is_headed = columns[-1], any(column.label for column in having(columns, TIME, NAME)[1:])
    is_stray = is_headed and last.role == TIME and not (last.label or last.is_settled)
    row = next((row for row in having(rows, TIME) if row.cells[-1]), None)
    if is_stray and row and table.can_turn:
        raise ReadError(
            f"{table.sheet.place(row.line)}: the row is longer than the header, which has no name "
            f"for {quoted(row.cells[-1])}. Mend it, or pass columns={ {last.key: LEFT_OUT} } for "
            f"the extra cell, or columns={ {row.key: LEFT_OUT} } if the row is a note"
        )
