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
    (n, m), body = section.size, section.body
    check_shape(n, m, sheet.place(section.row.line))
    if not body or _counts_parallel_machines(section):
        raise _miscount(section, sheet)
    above = [row for row in section.rest if row.line < body[0].line][-1:]
    header = [row.cells for row in above if is_header(row, body[0], sheet)]
    has_pairs, widths = _has_pairs(section), {len(row.cells) for row in body}
    is_wider = len(body) in (n, m) and len(widths) == 1 and min(widths) > n + m - len(body)
    is_wider = is_wider and not has_pairs
    is_numbered = is_wider and counts_up([row.cells[0] for row in body], starts=None)
    has_more_columns = is_wider and (is_numbered or header or widths != {n})
    if has_more_columns or (body[0].is_labelled and not has_pairs):  # `roles` will find the times
        table, timed = headed_table(header, body, sheet), body
        table.size, is_exact = (n, m), section.n_numbers == n * m + is_numbered * len(body)
    else:
        timed, is_exact = _rows_of_times(section, sheet, 1 + has_pairs), True
        table = _unwrapped(section, timed, sheet, options.rows, header)
    if is_numbered or body[0].is_labelled:
        table.columns[0].give(NAME)
    if has_pairs:
        keep_times_of_pairs(table, having(table.columns, ""), table.rows)
    if is_exact:
        for strip in table.columns + table.rows:
            strip.give(TIME)
    others = sorted(set(body + section.rest) - set(timed), key=lambda row: row.line)
    table.rest = [row for row in others if row.n_numbers and _is_list(row)]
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
    is_long_enough = body[0].n_numbers == width or section.n_numbers == 2 * section.promised
    return is_long_enough and is_permutation(cells[:width:2])


def _counts_parallel_machines(section: Section) -> bool:
    """Whether one row more than promised comes first, with a small number for each stage."""
    (n, m), first = section.size, section.body[0].cells
    is_extra = len(first) == m != n and section.n_numbers == n * m + m
    return is_extra and set(first) <= set("123456789") and not counts_up(first)


def _rows_of_times(section: Section, sheet: Sheet, per_time: int) -> list[Row]:
    (n, m), body = section.size, section.body
    counts = [len(row.cells) - (row.is_labelled and per_time == 2) for row in body]
    if sum(counts) == n * m * per_time:
        return body
    if set(counts) == {1} and len(body) == n * m + 3:  # Taillard's seed and bounds come first
        section.extras, section.body = [row.text for row in body[:3]], body[3:]
        return section.body
    for height, width in (n, m * per_time), (m, n):
        fitting = [row for row, count in zip(body, counts, strict=True) if count == width]
        surplus = fitting[height:]
        has_setups = width == n > 2 and len(surplus) == n * m
        has_routes = len(surplus) == n and all(is_permutation(row.cells) for row in surplus)
        if len(fitting) == height or has_setups or has_routes:
            return fitting[:height]
        if width == n and len(surplus) == 1:  # the first line or the last may be due dates
            sizes = [to_floats(row.cells).mean() for row in fitting]
            for at in (0, height):
                if sizes[at] > 2 * max(np.delete(sizes, at)):
                    return fitting[:at] + fitting[at + 1 :]
    raise _miscount(section, sheet, per_time)


def _unwrapped(
    section: Section, timed: list[Row], sheet: Sheet, way: str | None, header: list[list[str]]
) -> Table:
    """A long row may be wrapped over several lines, but each row begins on a new one."""
    (n, m), lengths = section.size, [len(row.cells) for row in timed]
    cells = [cell for row in timed for cell in row.cells]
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
    table.size = (n, m) if len(widths) == 1 else None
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
