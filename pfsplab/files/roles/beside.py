"""Numbers that stand outside the table: a due date for each job, setups, or routes."""

import numpy as np

from pfsplab.files.cells import counts_up, is_permutation, to_floats, to_number
from pfsplab.files.errors import quoted
from pfsplab.files.roles import DUE, LEFT_OUT, SETUP, TIME, words
from pfsplab.files.roles.routes import check_routes
from pfsplab.files.sheet import Row
from pfsplab.files.table import Strip, Table, having

_MOST_LISTS = 3  # without a name


def add_what_stands_beside(table: Table) -> None:
    """Make a column of each list that has a number for every job, and mention the rest."""
    rest, n, m = table.rest, len(having(table.rows, TIME)), len(having(table.columns, TIME))
    if len(rest) == n and all(len(r.cells) == m > 1 and is_permutation(r.cells) for r in rest):
        return check_routes([row.cells for row in rest], [row.line for row in rest], table)
    lists = [row for row in rest if row.n_numbers == len(_unlabelled([row])) == n > 1]
    height = next((h for h in (n * m, n) if len(lists) >= h > 3 or len(lists) == h > 2), 0)
    lists, setups = lists[: len(lists) - height], lists[len(lists) - height :]
    takes_any = table.is_sized and len(lists) <= _MOST_LISTS
    groups = [[row] for row in lists if takes_any or _clue(row)][:20] + _written_down(table, n)
    for rows in groups:
        _add_list(table, rows)
    if setups:
        _add_setups(table, setups, n, m)
    used = set(setups).union(*groups)
    if row := next((row for row in rest if row not in used), None):
        cure = "correct the size line" if table.is_sized else "match its columns and close the gap"
        table.doubts.append(
            f"{table.sheet.place(row.line)}, {quoted(row.text)}, begins a note or another table, "
            f"and was left out. If it belongs to the table, {cure}"
        )


def _written_down(table: Table, n: int) -> list[list[Row]]:
    """Lists with a number on each line: one after another, or by turns between the times."""
    lone = [row for row in table.rest if len(row.cells) == 1 and not row.is_labelled]
    if not n or not 0 < (count := len(lone) // n) <= _MOST_LISTS:
        return []
    lone = lone[-count * n :]
    if any(lone[0].line < strip.line < lone[-1].line for strip in table.rows + table.columns):
        return [lone[i::count] for i in range(count)]
    return [lone[i * n : i * n + n] for i in range(count)]


def _unlabelled(rows: list[Row]) -> list[str]:
    return [cell for row in rows for cell in row.cells[row.is_labelled :]]


def _clue(row: Row) -> words.Clue | None:
    return words.clue_in(row.cells[0] if row.is_labelled else row.caption)


def _add_list(table: Table, rows: list[Row]) -> None:
    cells, first = _unlabelled(rows), rows[0]
    times = [cell for machine in having(table.columns, TIME)[:20] for cell in machine.cells]
    is_large = np.median(to_floats(cells)) > 2 * np.median(np.nan_to_num(to_floats(times or cells)))
    label = first.cells[0] if first.is_labelled else table.sheet.place(first.line)
    column, doubt = _add_column(table, cells, first, label), "there is a number for each job"
    if clue := _clue(first):
        column.give(clue.role, "" if clue.weight == words.PLAIN else doubt, instead=LEFT_OUT)
    elif counts_up(cells):
        column.give(LEFT_OUT)
    elif is_large:
        column.give(DUE, doubt, instead=LEFT_OUT)
    else:
        column.give(LEFT_OUT, doubt, instead=DUE)


def _add_setups(table: Table, rows: list[Row], n: int, m: int) -> None:
    """`rows` hold a square for each machine, or one for all."""
    setups = np.array(list(map(to_number, _unlabelled(rows))), object).reshape(-1, n, n)
    table.setups = np.broadcast_to(setups, (m, n, n))
    # In the published layout they are part of the instance. Elsewhere they must be asked for.
    is_published = len(setups) == m and not setups.diagonal(0, 1, 2).any()
    is_straight_after = all(row.caption == table.caption for row in rows)
    column = _add_column(table, ["…"] * n, rows[0], "setups")
    column.role, column.is_settled = SETUP, is_published and is_straight_after


def _add_column(table: Table, cells: list[str], first: Row, label: str) -> Strip:
    of_job = dict(zip(having(table.rows, TIME), cells, strict=True))
    cells = [of_job.get(row, "") for row in table.rows]
    table.columns.append(Strip("column", len(table.columns), label, cells, first.line, label))
    return table.columns[-1]
