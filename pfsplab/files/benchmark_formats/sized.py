"""The numbers under a size line: which of them are the times, and in what rows."""

from itertools import accumulate

import numpy as np

from pfsplab.files.benchmark_formats.sections import Section
from pfsplab.files.catalogue import recognise
from pfsplab.files.cells import counts_up, is_number, is_permutation, to_floats
from pfsplab.files.errors import ReadError, check_shape
from pfsplab.files.headers import headed_table, is_header
from pfsplab.files.options import MACHINES, Options
from pfsplab.files.roles import LEFT_OUT, NAME, TIME, words
from pfsplab.files.roles.routes import keep_times_of_pairs
from pfsplab.files.sheet import Row, Sheet
from pfsplab.files.table import Table, having
from pfsplab.problem.checks import counted, size_in_words


def table_of_section(section: Section, sheet: Sheet, options: Options) -> Table:
    """The times must be as many as the size line promises."""
    n, m = section.size
    check_shape(n, m, sheet.place(section.row.line))
    if not section.body or _counts_parallel_machines(section):
        raise _miscount(section, sheet)
    if len(section.body) == section.n_numbers == n * m + 3:  # Taillard's seed and bounds come first
        section.extras, section.body = [row.text for row in section.body[:3]], section.body[3:]
    has_pairs = _has_pairs(section)
    timed = section.rows_that_add_up(1 + has_pairs) or _rows_of_one_width(section, 1 + has_pairs)
    if not timed:
        raise _miscount(section, sheet, 1 + has_pairs)
    above = [row for row in section.rows if row.line < timed[0].line][-1:]
    header = [row.cells for row in above if is_header(row, timed[0], sheet)]
    n_extra = sum(len(row.cells) for row in timed) - n * m * (1 + has_pairs)
    if n_extra:
        table = headed_table(header, timed, sheet)
        table.size = (n, m)
    else:
        table = _unwrapped(section, timed, sheet, options.rows, header)
    if n_extra and (timed[0].is_labelled or counts_up(table.columns[0].cells, starts=None)):
        table.columns[0].give(NAME)
        n_extra -= len(timed)
    if has_pairs:
        keep_times_of_pairs(table, having(table.columns, ""), table.rows)
    if not n_extra:  # otherwise the evidence must decide
        for strip in table.columns + table.rows:
            strip.give(TIME)
    others = sorted(set(section.rows) - set(timed), key=lambda row: row.line)
    table.rest = list(filter(_is_list, others))
    table.is_sized, table.name, table.caption = True, section.name, timed[-1].caption
    return table


def _is_list(row: Row) -> bool:
    clue = words.clue_in(row.cells[0]) if row.n_numbers > 1 else None  # "due: 45 30 70"
    return clue.role != LEFT_OUT if clue else all(map(is_number, row.cells))


def _has_pairs(section: Section) -> bool:
    """Whether the body begins with each machine's number followed by a time."""
    body, width = section.body, 2 * section.size[1]
    if section.n_numbers == section.promised and len(body) == section.size[1]:
        return False
    cells = [cell for row in body[:width] for cell in row.cells[row.is_labelled :]]
    is_long_enough = body[0].n_numbers == width or bool(section.rows_that_add_up(2))
    return is_long_enough and is_permutation(cells[:width:2])


def _counts_parallel_machines(section: Section) -> bool:
    """Whether one row more than promised comes first, with a small number for each stage."""
    (n, m), first = section.size, section.body[0].cells
    is_extra = 1 < len(first) == m != n and section.n_numbers == n * m + m
    return is_extra and set(first) <= set("123456789") and not counts_up(first)


def _rows_of_one_width(section: Section, per_time: int) -> list[Row]:
    """Try a row for each job and one for each machine, and then either with more columns."""
    (n, m), first = section.size, len(section.body[0].cells)
    wider = [(n, first)] * (first > m) + [(m, first)] * (first > n and per_time == 1)
    for height, width in [(n, m * per_time), (m, n), *wider]:
        fitting = [row for row in section.body if len(row.cells) == width]
        surplus = fitting[height:]
        has_setups = width == n > 2 and len(surplus) == n * m
        has_routes = len(surplus) == n and all(is_permutation(row.cells) for row in surplus)
        is_apart = surplus and surplus[0].caption != fitting[height - 1].caption
        if len(fitting) == height or has_setups or has_routes or is_apart:
            return fitting[:height]
        if width == n and len(surplus) == 1:  # the first line or the last may be due dates
            sizes = [to_floats(row.cells).mean() for row in fitting]
            for at in (0, height):
                if sizes[at] > 2 * max(np.delete(sizes, at)):
                    return fitting[:at] + fitting[at + 1 :]
    return []


def _unwrapped(
    section: Section, timed: list[Row], sheet: Sheet, way: str | None, header: list[list[str]]
) -> Table:
    """A long row may be wrapped over several lines, but each row begins on a new one."""
    (n, m), lengths = section.size, [len(row.cells) for row in timed]
    cells = [cell or "-" for row in timed for cell in row.cells]  # a Row would trim a blank
    ends = set(accumulate(lengths))
    widths = {w for w in (m, n) if ends.issuperset(range(w, n * m, w))}
    if has_pairs := len(cells) > n * m:
        widths = {len(cells) // n}
    elif set(lengths) < widths:  # nothing is wrapped
        widths = set(lengths)
    elif not widths and len(set(lengths[:-1])) > 1:
        raise _miscount(section, sheet)
    is_taillard = len(section.extras) == 3 and (section.announced or section.has_seed)
    is_turned = way == MACHINES or (is_taillard and not way)
    if len(widths) != 1 and not way:  # the lines do not show where a row ends
        is_turned = is_turned or bool(recognise(to_floats(cells).reshape(m, n).T))
    width = min(widths) if len(widths) == 1 else n if is_turned else m
    lines = np.repeat([row.line for row in timed], lengths).tolist()
    rows = [Row(lines[at], cells[at : at + width]) for at in range(0, len(cells), width)]
    table = headed_table([line for line in header if len(line) == width], rows, sheet)
    if len(widths) == 1:
        table.size = (n, m)
    else:
        for row in table.rows:  # several may begin on one line
            row.key = f"row {row.index}"
    if is_taillard and width == n and not has_pairs:
        table.rows_were = MACHINES
    return table


def _miscount(section: Section, sheet: Sheet, per_time: int = 1) -> ReadError:
    (n, m), found = section.size, section.n_numbers // per_time
    message = f"the size line promises {size_in_words(n, m)}, which is {counted(n * m, 'time')}"
    message += f", and {found} are there" if found != n * m else ", in unequal rows"
    counts = [row.n_numbers for row in section.body]
    usual = max((m * per_time, n), key=counts.count)
    odd = [row for row in section.body if row.n_numbers != usual and usual in counts]
    if section.is_flexible:
        message += ": such long and unequal rows suggest a flexible job shop, which is no flowshop"
    elif section.body and _counts_parallel_machines(section):
        message += ": a first row that counts parallel machines would make it a hybrid flowshop"
    elif odd:
        place, count = sheet.place(odd[0].line), counted(odd[0].n_numbers, "number")
        message += f": {place} has {count} instead of {usual}"
    elif found < n * m:
        message += ": the file is cut short"
    return ReadError(f"{sheet.place(section.row.line)}: {message}")
