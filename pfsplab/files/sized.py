"""The times under a size line: job rows, machine rows, or (machine, time) pairs."""

from itertools import accumulate

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.grid import Grid, counts_up
from pfsplab.files.limits import check_shape
from pfsplab.files.numerals import is_number
from pfsplab.files.options import Options
from pfsplab.files.outline import Outline
from pfsplab.files.sections import Section
from pfsplab.files.sheet import SPACES, Row, Sheet
from pfsplab.files.table import read_table
from pfsplab.files.vocabulary import MACHINES


def read_section(section: Section, sheet: Sheet, options: Options) -> Grid:
    """Return the times of `section`, which must be as many as its size line promises."""
    n_jobs, n_machines = section.n_jobs, section.n_machines
    check_shape(n_jobs, n_machines, sheet.place(section.row))
    body = section.body
    if not body:
        raise _miscount(section, sheet, 0)
    if _has_pairs(section):
        grid = _read_pairs(section, sheet)
    elif body[0].is_labelled or _is_numbered(section):
        outline = Outline(_header(section, sheet), body)
        grid = read_table(outline, sheet, Options(job_numbers=not body[0].is_labelled or None))
        if sorted(grid.shape) != sorted((n_jobs, n_machines)):
            raise _miscount(section, sheet, grid.shape[0] * grid.shape[1])
    else:
        grid = _read_plain(section, sheet, options)
    _check_rest(section, sheet, grid)
    grid.size, grid.name = (n_jobs, n_machines), section.name
    return grid


def _read_plain(section: Section, sheet: Sheet, options: Options) -> Grid:
    n_jobs, n_machines, body = section.n_jobs, section.n_machines, section.body
    lengths = [len(row.cells) for row in body]
    if sum(lengths) != n_jobs * n_machines:
        raise _miscount(section, sheet, sum(row.n_numbers for row in body))
    # A long row may be wrapped over several lines, but each row begins on a new one.
    line_ends = set(accumulate(lengths))
    widths = [
        width
        for width in dict.fromkeys((n_machines, n_jobs))
        if line_ends.issuperset(range(width, sum(lengths), width))
    ]
    if len(set(lengths)) == 1 and lengths[0] in widths:
        widths = lengths[:1]
    if not widths and len(set(lengths[:-1])) > 1:
        raise _miscount(section, sheet, sum(lengths))
    if len(widths) == 1:
        grid = _reshape(body, widths[0], sheet)
    else:
        is_by_machine = options.rows == MACHINES or (section.is_taillard and not options.rows)
        grid = _reshape(body, n_jobs if is_by_machine else n_machines, sheet)
        grid.is_unbroken = not section.is_taillard
    if section.is_taillard and grid.shape[1] == n_jobs:
        grid.usual_rows = MACHINES
    header = _header(section, sheet)
    grid.column_names = header if header and len(header) == grid.shape[1] else None
    return grid


def _reshape(body: list[Row], width: int, sheet: Sheet) -> Grid:
    cells = [cell for row in body for cell in row.cells]
    places = [place for row in body for place in [sheet.place(row)] * len(row.cells)]
    starts = range(0, len(cells), width)
    return Grid([cells[i : i + width] for i in starts], [places[i : i + width] for i in starts])


def _header(section: Section, sheet: Sheet) -> list[str] | None:
    """The line above the times, if it names the columns and is not just a remark."""
    if section.header is None:
        return None
    cells = section.header.cells
    if len(section.body[0].cells) - len(cells) not in (0, 1) or cells[-1].endswith(":"):
        return None
    if vocabulary.axis_of_most(cells) or vocabulary.heads_names(cells[0]):
        return cells
    is_remark = len(cells) == 1 or vocabulary.is_time(section.header.text)
    return None if is_remark and sheet.separator == SPACES else cells


def _is_numbered(section: Section) -> bool:
    shape = len(section.body), len(section.body[0].cells) - 1
    fits = sorted(shape) == sorted((section.n_jobs, section.n_machines))
    return fits and counts_up([row.cells[0] for row in section.body], starts=None)


def _has_pairs(section: Section) -> bool:
    """Whether the body begins with each machine's number followed by a time."""
    first, width = section.body[0], 2 * section.n_machines
    if section.is_complete and len(section.body) == section.n_machines:
        return False
    cells = [cell for row in section.body[:width] for cell in row.cells[row.is_labelled :]]
    is_long_enough = first.n_numbers == width or section.n_numbers == section.n_jobs * width
    return is_long_enough and _is_route(cells[:width:2])


def _is_route(machines: list[str]) -> bool:
    return counts_up(sorted(machines, key=lambda number: (len(number), number)))


def doubt_about_pairs(body: list[Row]) -> list[str]:
    """A remark if rows with no size line above them look like (machine, time) pairs."""
    width = len(body[0].cells)
    if width < 4 or width % 2 or len(body) < 2:
        return []
    if not all(_is_route(row.cells[::2]) for row in body):
        return []
    return [
        "every other number looks like that of a machine, but all were read as times. "
        f"If they are pairs of machine and time, add the size line '{len(body)} {width // 2}'"
    ]


def _read_pairs(section: Section, sheet: Sheet) -> Grid:
    body = [Row(row.line, row.cells[row.is_labelled :]) for row in section.body]
    count = sum(len(row.cells) for row in body)
    if count != 2 * section.n_jobs * section.n_machines:
        raise _miscount(section, sheet, count // 2, per_time=2)
    grid = _reshape(body, 2 * section.n_machines, sheet)
    routes = [cells[::2] for cells in grid.cells]
    _check_routes(routes, [places[0] for places in grid.places])
    is_named = len(body) == section.n_jobs and all(row.is_labelled for row in section.body)
    return Grid(
        [cells[1::2] for cells in grid.cells],
        [places[1::2] for places in grid.places],
        row_names=[row.cells[0] for row in section.body] if is_named else None,
        column_names=None if counts_up(routes[0]) else routes[0],
        is_fixed=True,
    )


def _check_routes(routes: list[list[str]], places: list[str]) -> None:
    for route, place in zip(routes, places, strict=True):
        if route != routes[0]:
            cause = (
                "Jobs that take different routes make a job shop, not a flowshop"
                if _is_route(route)
                else "Every job must visit each machine once"
            )
            raise ReadError(
                f"{place}: this job visits machines {quoted(' '.join(route))}, but the first "
                f"visits {quoted(' '.join(routes[0]))}. {cause}"
            )


def _check_rest(section: Section, sheet: Sheet, grid: Grid) -> None:
    """Numbers after the times may be the routes of a job shop, or data that is not used."""
    numbers = [row for row in section.rest if all(map(is_number, row.cells))]
    if len(numbers) == section.n_jobs and all(_is_route(row.cells) for row in numbers):
        _check_routes([row.cells for row in numbers], [sheet.place(row) for row in numbers])
    if numbers:
        grid.assumptions.append(
            f"the numbers from {sheet.place(numbers[0])} on come after all the times that the size "
            "line promises, and were left out. Correct the size line if they are times"
        )


def _miscount(section: Section, sheet: Sheet, found: int, per_time: int = 1) -> ReadError:
    n_jobs, n_machines = section.n_jobs, section.n_machines
    message = (
        f"{sheet.place(section.row)}: the size line promises {n_jobs} jobs × {n_machines} "
        f"machines, which is {n_jobs * n_machines} times"
    )
    message += f", and {found} are there" if found != n_jobs * n_machines else ", in unequal rows"
    counts = [row.n_numbers for row in section.body]
    usual = max((n_machines * per_time, n_jobs), key=counts.count)
    for row in section.body if usual in counts else ():
        if row.n_numbers != usual:
            fault = f"{sheet.place(row)} has {row.n_numbers} numbers instead of {usual}"
            return ReadError(f"{message}: {fault}")
    return ReadError(message + (": the file is cut short" if found < n_jobs * n_machines else ""))
