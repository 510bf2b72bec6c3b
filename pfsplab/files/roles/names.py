"""Which column names the rows, and whether a first row of numbers names the columns."""

from pfsplab.files.cells import counts_up, looks_like_time
from pfsplab.files.options import JOBS, MACHINES, Options
from pfsplab.files.roles import LEFT_OUT, NAME, words
from pfsplab.files.roles.evidence import identifies
from pfsplab.files.table import Strip, Table, having, indices
from pfsplab.kernels.jit import Array

_FEWEST_TO_COUNT = 3  # 1, 2 is as likely to be two times as two job numbers


def find_names(table: Table, values: Array, options: Options) -> str:
    """Label the rows, and return the heading over their names."""
    if not any(c.label or c.role for c in table.columns) and options.job_numbers is not False:
        _take_numbers_on_top(table, values, options)
    rows, has_times = having(table.rows, "") or table.rows, False
    is_open = len(table.columns) > 1 and not having(table.columns, NAME)
    naming = having(table.columns, NAME)
    # Names stand before the times, or else in one column whose heading says so.
    for column in having(table.columns, "") if is_open else ():
        cells = list(filter(None, column.at(rows)))
        n_times = sum(map(looks_like_time, cells))
        is_text = n_times * 2 <= len(cells) if column.index == 0 else not n_times
        is_first_text = is_text and not naming and not has_times
        if cells and (is_first_text or _holds_names(table, column, rows, values, options)):
            naming.append(column)
        elif n_times:
            has_times = True
        if naming and has_times:
            break
    if not naming:
        return ""
    names = {column: set(column.at(rows)) - {""} for column in naming}
    best = max(naming, key=lambda c: (len(names[c]), not all(map(looks_like_time, names[c]))))
    for row in table.rows:
        row.label = best.cells[row.index]
    for column in naming:
        column.role = NAME if column is best else LEFT_OUT
    corners = [column.label for column in (best, *naming)]
    return next((corner for corner in corners if words.axis_of(corner, or_task=True)), corners[0])


def _take_numbers_on_top(table: Table, values: Array, options: Options) -> None:
    top, height = table.rows[0].cells, len(table.rows)
    skip = int(not looks_like_time(top[0]))
    if height < 2 or len(top) - skip < _FEWEST_TO_COUNT or words.axis_of(top[0]):
        return
    if counts_up(table.columns[0].cells) and height >= _FEWEST_TO_COUNT:
        return  # the first column has the better claim
    if counts_up(top[skip:]) or identifies(values[0, skip:], values[1:, skip:].T):
        table.rows[0].give(NAME)
        for column in table.columns:
            column.label = top[column.index]
        _mention(table, f"{table.place} ({top[skip]} … {top[-1]})", options)


def _holds_names(
    table: Table, column: Strip, rows: list[Strip], values: Array, options: Options
) -> bool:
    """Whether `column` names the rows, even if it is all numbers."""
    headings, heading = [other.label for other in table.columns], column.label
    rows = [row for row in rows if not words.is_summary(column.cells[row.index])]
    numbers = list(filter(looks_like_time, column.at(rows)))
    if len(numbers) < len(rows):
        return words.heads_names(heading) and (column.index == 0 or not numbers)
    if column.index:
        return words.heads_names(heading) and words.axis_of(heading) != MACHINES
    is_counting = counts_up(numbers, starts=None)
    if options.job_numbers is not None:
        return options.job_numbers and (is_counting or not counts_up(headings))
    if any(headings) and (not heading or words.heads_names(heading)):
        return True
    if words.axis_of(heading) == MACHINES or words.clue_in(heading):
        return False
    is_odd_one_out = all(map(words.axis_of, headings[1:]))
    is_before_names = words.axis_of(headings[1]) == JOBS and words.heads_names(headings[1])
    is_likely = is_counting or (len(headings) > 2 and (is_odd_one_out or is_before_names))
    can_count = len(set(numbers)) == len(numbers) >= _FEWEST_TO_COUNT and not words.axis_of(heading)
    values = values[indices(rows)]
    is_serial = table.rows[0].role != NAME and identifies(values[:, 0], values[:, 1:])
    if is_found := (is_likely and can_count) or is_serial:
        _mention(table, f"{column} ({numbers[0]} … {numbers[-1]})", options)
    return is_found


def _mention(table: Table, what: str, options: Options) -> None:
    if not options.job_numbers:
        table.doubts.append(
            f"{what} was taken as job numbers. "
            "Pass job_numbers=True to confirm, or job_numbers=False if it holds times"
        )
