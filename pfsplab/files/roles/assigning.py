"""The caller's word comes first, then what the cells are, and then the weight of the evidence."""

from collections import Counter
from itertools import chain

from pfsplab.files.cells import DASHES, SKIPS, decimal_mark, looks_like_time, to_floats
from pfsplab.files.errors import ReadError, check_shape, quoted, size_in_words
from pfsplab.files.options import (
    DUE,
    JOBS,
    LEFT_OUT,
    MACHINES,
    NAME,
    OPPOSITE,
    RELEASE,
    ROLES,
    SETUP,
    TIME,
    WEIGHT,
    Options,
)
from pfsplab.files.roles import words
from pfsplab.files.roles.beside import add_what_stands_beside
from pfsplab.files.roles.evidence import weigh
from pfsplab.files.roles.names import find_names
from pfsplab.files.roles.operations import assign_if_operations
from pfsplab.files.roles.orientation import orient
from pfsplab.files.roles.routes import find_pairs
from pfsplab.files.table import Strip, Table, having
from pfsplab.problem.checks import suggestion
from pfsplab.problem.instance import MOST_JOBS, MOST_OPERATIONS

_NO_TIME = ("?", "nan", "null", "none", *SKIPS)
_MARGIN = 100  # rows and columns of names, totals and notes, beyond the limits of a shop


def assign_roles(table: Table, options: Options) -> None:
    """Give every row and column a role, and turn the table so that its rows are jobs."""
    wishes = dict(options.columns or {})
    if table.sheet.is_ours and options.rows != MACHINES:
        _as_it_was_saved(table)
    _grant(wishes, table)
    if len(table.columns) > MOST_JOBS + _MARGIN or not assign_if_operations(table, options):
        _assign_in_a_grid(table, wishes, options)
    add_what_stands_beside(table)
    _grant(wishes, table)
    for key in wishes:
        close = suggestion(str(key), [s.label for s in table.columns + table.rows[:999] if s.label])
        raise ReadError(f"columns= names {key!r}, but no column or row is called that.{close}")
    for row in having(table.rows, *set(ROLES) - {NAME, TIME, SETUP, LEFT_OUT}):
        raise ReadError(f"{row} was read as one job, so it can be no {row.role}. Is rows= right?")
    if options.rows == MACHINES and not table.can_turn:
        raise ReadError('it gives the machine of every time, so rows="machines" cannot apply')


def _as_it_was_saved(table: Table) -> None:
    """In a workbook of `save_instance`, a machine may be called anything."""
    names, *columns = table.columns
    for role in WEIGHT, DUE:
        if len(columns) > 1 and columns[-1].label == role:
            columns.pop().give(role)
    for strip in [names, *columns, *table.rows]:
        strip.give(NAME if strip is names else TIME)
    table.rows_were, table.can_turn = JOBS, False


def _grant(wishes: dict[str | int, str], table: Table) -> None:
    """Give the roles that the caller asked for, by label or else by key, and strike them off."""
    strips = table.columns + table.rows
    for key, role in list(wishes.items()):
        text = str(key).strip().casefold()
        called = [s for s in strips if s.label.casefold() == text != "" and isinstance(key, str)]
        placed = [s for s in strips if text == (str(s.index) if s.kind == "column" else s.key)]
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
    corner = find_names(table, values, options)
    _grant(wishes, table)  # now that the rows have labels
    find_pairs(table)
    _leave_out_the_obvious(columns, rows)
    _leave_out_the_obvious(rows, columns)
    is_sure = orient(table, values, corner, options)
    weigh(table, values.T if table.rows_were == MACHINES else values)
    _check_for_slipped_rows(table, rows, columns)
    if not is_sure:
        size = size_in_words(len(having(table.rows, TIME)), len(having(table.columns, TIME)))
        way = table.rows_were
        table.doubts.append(
            f"it is not clear which way round the times are, so rows were taken as {way}: {size}. "
            f'Pass rows="{way}" to confirm, or rows="{OPPOSITE[way]}" to flip it'
        )


def _leave_out_the_obvious(strips: list[Strip], across: list[Strip]) -> None:
    """Summaries by name, and what is empty or all text."""
    across = [other for other in having(across, "", TIME) if not words.is_summary(other.label)]
    labels, is_apart = [other.label for other in across], False
    for strip in having(strips, "", TIME):
        cells, is_row, clue = strip.at(across), strip.kind == "row", words.clue_in(strip.label)
        strip.unit = words.unit_in(strip.label) or words.unit_in(f"({strip.context})")
        is_header_again = is_row and cells == labels and words.heads_names(strip.label)
        if not strip.label and not any(cells):
            strip.give(LEFT_OUT)
            is_apart = not is_row
        elif is_header_again or words.is_summary(strip.label):
            strip.give(LEFT_OUT)
        elif any(map(looks_like_time, cells)):
            strip.after_gap, is_apart = strip.after_gap or is_apart, False
        elif not is_row and (not strip.label or words.is_remark(strip.label)):
            strip.give(LEFT_OUT)
        elif any(cell.lower() not in _NO_TIME and cell[0] != "#" for cell in cells):
            doubt = "the cells hold text or dates, not numbers"
            if clue and clue.role in (DUE, RELEASE):
                doubt += f". A {clue.role} must be a time, counted from the start of the plan"
            strip.give(LEFT_OUT, doubt, instead="")
        elif (is_row or clue or words.heads_names(strip.label)) and set(cells).isdisjoint(DASHES):
            strip.give(LEFT_OUT, "the cells are empty", instead="")  # any other lacks its times


def _check_for_slipped_rows(table: Table, rows: list[Strip], columns: list[Strip]) -> None:
    """Refuse a number beyond the last heading: its row has slipped, or a comma split a time."""
    last, is_headed = columns[-1], any(column.label for column in having(columns, TIME, NAME)[1:])
    if (
        is_headed
        and not last.label
        and last.role == TIME
        and not last.is_settled
        and table.can_turn
    ):
        for row in (row for row in having(rows, TIME) if row.cells[-1]):
            raise ReadError(
                f"{table.sheet.place(row.line)}: the row is longer than the header, which has no "
                f"name for {quoted(row.cells[-1])}. Pass columns={ {last.key: LEFT_OUT} } for the "
                f"extra cell, or columns={ {row.key: LEFT_OUT} } if the row is a note"
            )
