"""A table with a row for each job or for each machine: tell its names from its times."""

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.grid import Grid, counts_up
from pfsplab.files.limits import MOST_CELLS, check_either_way_round, check_limit
from pfsplab.files.options import Options
from pfsplab.files.outline import Outline
from pfsplab.files.sheet import Sheet, looks_like_time
from pfsplab.files.totals import drop_totals
from pfsplab.files.vocabulary import MACHINES

_FEWEST_TO_COUNT = 3  # 1, 2 is as likely to be two times as two job numbers
_MARGIN = 10


def read_table(outline: Outline, sheet: Sheet, options: Options) -> Grid:
    """Return the times of the table, with the names of its rows and columns."""
    body = outline.body
    check_not_far_too_large(outline, sheet.place(body[0]))
    width = max(len(outline.header or ()), *(len(row.cells) for row in body))
    check_limit(width * len(body), MOST_CELLS, "cells")
    cells = [row.cells + [""] * (width - len(row.cells)) for row in body]
    grid = Grid(cells, [[sheet.place(row)] * width for row in body], size=outline.size)
    grid.assumptions += outline.assumptions
    grid.column_names = _headings(outline, width)
    if grid.column_names is None:
        _take_numbers_on_top(grid, options)
    _take_row_names(grid, options)
    if not all(grid.shape):
        raise ReadError(f"{sheet.place(body[0])}: the table has names but no processing times")
    drop_totals(grid)
    _check_headings(grid)
    return grid


def check_not_far_too_large(outline: Outline, place: str) -> None:
    """Check the size before the work begins, leaving room for names, totals and notes."""
    height, width = len(outline.body), max(len(row.cells) for row in outline.body)
    try:
        check_either_way_round(max(height - _MARGIN, 1), max(width - _MARGIN, 1), place)
    except ReadError:
        check_either_way_round(height, width - outline.body[0].is_labelled, place)
        raise


def _headings(outline: Outline, width: int) -> list[str] | None:
    header, body = outline.header, outline.body
    if header is None:
        return None
    # R and printed tables leave out the corner, so that the header is one cell short.
    is_short = all(len(row.cells) > len(header) for row in body[:2]) and len(header) == width - 1
    has_names = body[0].is_labelled or counts_up([row.cells[0] for row in body])
    if is_short and has_names and header[0] and not vocabulary.heads_names(header[0]):
        return ["", *header]
    return header + [""] * (width - len(header))


def _take_numbers_on_top(grid: Grid, options: Options) -> None:
    """Take a first row of 1, 2, 3, … as the header."""
    top = grid.cells[0]
    numbers = top if looks_like_time(top[0]) else top[1:]
    if options.job_numbers is False or len(grid.cells) < 2 or not counts_up(numbers):
        return
    if len(numbers) < _FEWEST_TO_COUNT or vocabulary.axis_of(top[0]):
        return
    if counts_up([row[0] for row in grid.cells]) and len(grid.cells) >= _FEWEST_TO_COUNT:
        return  # the first column has the better claim
    if not options.job_numbers:
        grid.assumptions.append(
            f"{grid.places[0][0]} counts {numbers[0]} … {numbers[-1]} and was taken to number the "
            "columns. Pass job_numbers=True to confirm, or job_numbers=False if it holds times"
        )
    grid.drop_rows({0})
    grid.column_names = top


def _take_row_names(grid: Grid, options: Options) -> None:
    """Remove the columns that hold no times, and keep the best of them as names."""
    grid.transpose()
    headings = grid.row_names or [""] * len(grid.cells)
    naming: list[int] = []
    unwanted, has_times = set(), False
    for i, (heading, column) in enumerate(zip(headings, grid.cells, strict=True)):
        n_times, n_filled = sum(map(looks_like_time, column)), sum(map(bool, column))
        is_text = n_filled > 0 and (n_times * 2 <= n_filled if i == 0 else n_times == 0)
        is_first_text = is_text and not naming and not has_times
        if not n_filled and (not heading or vocabulary.heads_names(heading)):
            unwanted.add(i)
        elif is_first_text or (not (naming and has_times) and _holds_names(grid, i, options)):
            naming.append(i)
        elif vocabulary.is_remark(heading) or (is_text and not heading and grid.row_names):
            unwanted.add(i)
        elif vocabulary.is_other_data(heading) or (is_text and n_filled > 1 and _is_prose(column)):
            unwanted.add(i)
            grid.assumptions.append(
                f"the column {quoted(heading or column[0])} was left out, since it does not seem "
                "to hold processing times. If it should, give it another heading and plain numbers"
            )
        else:
            has_times = True
    if naming:
        best = max(naming, key=lambda i: _merit_as_names(grid.cells[i]))
        grid.column_names = grid.cells[best]
        corners = [headings[i] for i in (best, *naming)]
        grid.corner = next(filter(vocabulary.axis_of_heading, corners), corners[0])
    grid.drop_rows(unwanted.union(naming))
    grid.transpose()


def _is_prose(column: list[str]) -> bool:
    """Whether the cells are words, rather than marks for a time that is missing."""
    marks = ("", "-", "–", "—", "?", "x", "na", "n/a", "nan", "null", "none")
    return any(cell.lower() not in marks and not cell.startswith("#") for cell in column)


def _merit_as_names(column: list[str]) -> tuple[int, bool]:
    return len(set(column) - {""}), not all(map(looks_like_time, column))


def _holds_names(columns: Grid, i: int, options: Options) -> bool:
    """Whether column `i` names the rows, even if it is all numbers."""
    column, headings = columns.cells[i], columns.row_names
    heading = headings[i] if headings else ""
    if len(columns.cells) == 1:
        return False
    numbers = [cell for cell in column if not vocabulary.is_sum(cell)]
    if not all(map(looks_like_time, numbers)):
        return vocabulary.heads_names(heading) and (i == 0 or not any(map(looks_like_time, column)))
    if i > 0:
        return vocabulary.heads_names(heading) and vocabulary.axis_of(heading) != MACHINES
    is_counting = counts_up(numbers, starts=None)
    if options.job_numbers is not None:
        is_on_top = headings is not None and counts_up(headings) and not is_counting
        return options.job_numbers and not is_on_top
    if headings and (not heading or vocabulary.heads_names(heading)):
        return True
    if vocabulary.axis_of(heading) or len(numbers) < _FEWEST_TO_COUNT:
        return False
    is_odd_one_out = headings and len(headings) > 2 and all(map(vocabulary.axis_of, headings[1:]))
    if is_counting or (is_odd_one_out and len(set(numbers)) == len(numbers)):
        columns.assumptions.append(
            f"the first column ({numbers[0]} … {numbers[-1]}) was taken as job numbers. "
            "Pass job_numbers=True to confirm, or job_numbers=False if it holds times"
        )
        return True
    return False


def _check_headings(grid: Grid) -> None:
    """Refuse a number beyond the last heading: its row has slipped, or a comma split a time."""
    if grid.column_names and any(grid.column_names) and not grid.column_names[-1]:
        for cells, places in zip(grid.cells, grid.places, strict=True):
            if cells[-1]:
                raise ReadError(
                    f"{places[-1]}: the row is longer than the header, "
                    f"which has no name for {quoted(cells[-1])}"
                )
