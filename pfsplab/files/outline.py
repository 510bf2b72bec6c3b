"""Find the table in a sheet: its header and its body, without the titles and footnotes."""

import re
from collections import Counter
from dataclasses import dataclass, field

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.grid import counts_up
from pfsplab.files.numerals import is_number
from pfsplab.files.sheet import SPACES, Row, Sheet, looks_like_time

_COUNT = r"\b(\d{1,18})\b"
_WAYS_TO_STATE_SIZE = [  # the number of jobs, and the number of machines
    (rf"\b(?:jobs[\s:=]*|n[ :=]+){_COUNT}", rf"\b(?:machines[\s:=]*|m[ :=]+){_COUNT}"),
    (rf"{_COUNT} jobs\b", rf"{_COUNT} machines\b"),
]


@dataclass
class Outline:
    """`header` is a heading for each column, or None."""

    header: list[str] | None
    body: list[Row]
    size: tuple[int, int] | None = None
    assumptions: list[str] = field(default_factory=list)


def find_outline(sheet: Sheet) -> Outline:
    """The table is as wide as most of the numbers say; the rest is judged against that."""
    rows = [row for row in sheet.rows if not row.is_comment and not _states_size(row, sheet)]
    widths: Counter[int] = Counter()
    for row in reversed(rows):  # on a tie the lower row wins, since titles come first
        widths[len(row.cells)] += row.n_numbers
    if not widths.total():
        raise ReadError("it holds no processing times" if rows else "it is empty")
    width = widths.most_common(1)[0][0]
    full = [row for row in rows if len(row.cells) == width and row.n_numbers]
    headers = [row for row in rows[:50] if len(row.cells) == width and not row.n_numbers]
    margin = min(map(_indent, full + headers + rows[: sheet.starts_with_header]))
    if margin:
        rows = [Row(row.line, row.cells[min(margin, _indent(row)) :]) for row in rows]
        width -= margin

    usual = Counter(row.n_numbers for row in reversed(full)).most_common(1)[0][0]
    first = next(
        i for i, row in enumerate(rows) if len(row.cells) == width and row.n_numbers * 2 >= usual
    )
    top = 0 if sheet.starts_with_header else _find_header(rows, first, sheet)
    if top is None:
        start = first
        while start and _continues(rows[start - 1], rows[start], sheet):
            start -= 1
        outline = Outline(None, rows[start:])
    else:
        header, start = rows[top].cells, top + 1
        while start < first and _is_subheading(rows[start]):
            if len(rows[start].cells) == 1 and len(header) == width:
                header = rows[start].cells + header[1:]  # pandas prints the corner a line lower
            start += 1
        outline = Outline(header, rows[start:])
    if not any(row.n_numbers for row in outline.body):
        raise ReadError(f"{sheet.place(rows[-1])}: there are no times under the header")
    _drop_footnotes(outline, width, sheet)
    outline.size = _stated_size([row for row in sheet.rows if row.line < outline.body[0].line])
    return outline


def _indent(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell)


def _find_header(rows: list[Row], first: int, sheet: Sheet) -> int | None:
    """The index of the header, given that of the first full row with numbers in it."""
    model = rows[first]

    def is_wide(row: Row) -> bool:
        if sheet.separator == SPACES:  # any sentence has cells here, so the count must fit
            fits = len(row.cells) - model.n_numbers in (-1, 0, 1) and len(row.cells) > 1
            is_short = len(row.cells) < model.n_numbers and not vocabulary.axis_of_most(row.cells)
            return fits and not is_short and not row.text.endswith((":", "."))
        return sum(map(bool, row.cells)) >= max(model.n_numbers - 1, min(2, len(model.cells)))

    def is_header(row: Row) -> bool:
        if vocabulary.heads_names(row.cells[0]):
            return len(row.cells) > 1 and (is_wide(row) or not row.n_numbers)
        if len(row.cells) == len(model.cells) - 1 > 1 and counts_up(row.cells):
            return model.is_labelled or row.cells[0] == "0"  # numbers with no corner
        is_unnamed_column = not row.cells[0] and len(row.cells) == len(model.cells)
        return (is_wide(row) or is_unnamed_column) and not row.n_numbers

    found = [i for i in range(first) if is_header(rows[i])]
    # A row of words below a header may be a damaged job, so the upper one is preferred.
    for i in found:
        if vocabulary.heads_names(rows[i].cells[0]) and len(rows[i].cells) >= len(model.cells):
            return i
    if _is_numbered_header(model, rows[first + 1 :]):
        return first
    while len(found) > 1 and sheet.separator != SPACES and _is_stacked(rows, *found[-2:]):
        found.pop()
    return found[-1] if found else None


def _is_stacked(rows: list[Row], upper: int, lower: int) -> bool:
    above, below = rows[upper], rows[lower]
    return below.line == above.line + 1 and len(above.cells) == len(below.cells)


def _is_numbered_header(row: Row, below: list[Row]) -> bool:
    """Whether `row` is the like of "Job,1,2,3" or ",0,1,2"."""
    if not below or not row.is_labelled:
        return False
    corner, *headings = row.cells
    if vocabulary.heads_names(corner):
        return True
    if not corner and all(other.cells[0] for other in below[:2]) and below[0].is_labelled:
        return True
    return counts_up(headings) and (not corner or not below[0].is_labelled)


def _is_subheading(row: Row) -> bool:
    """Whether `row` is a second line of the header, such as units."""
    if len(row.cells) == 1:
        return vocabulary.heads_names(row.cells[0])
    is_units = all(map(vocabulary.is_unit, row.cells[1:]))
    return not row.n_numbers and (row.cells[0] in ("", "-") or is_units)


def _continues(row: Row, neighbour: Row, sheet: Sheet) -> bool:
    """Whether `row`, which is not as wide as the table, is a faulty row rather than a title."""
    if not row.n_numbers:
        return False
    if not row.is_labelled:
        return row.n_numbers * 2 >= len(row.cells) + (sheet.separator == SPACES)
    if not neighbour.is_labelled:
        return False
    if sheet.separator == SPACES:
        return row.n_numbers > 1 and is_number(row.cells[1])
    return row.n_numbers > 1 or abs(row.line - neighbour.line) == 1


def _drop_footnotes(outline: Outline, width: int, sheet: Sheet) -> None:
    body = outline.body
    last = max(
        (i for i, row in enumerate(body) if row.n_numbers and _is_row_of(width, row, sheet)),
        default=len(body) - 1,
    )
    while last + 1 < len(body) and _is_faulty_row(body[last + 1], body[last], sheet):
        last += 1
    for row in body[last + 1 :]:
        is_next = row.line == body[last].line + 1
        has_time = any(map(looks_like_time, row.cells[1:2]))
        if body[last].is_labelled and (is_next or has_time) and not vocabulary.is_sum(row.cells[0]):
            outline.assumptions.append(
                f"{sheet.place(row)}, {quoted(row.text)}, was taken for a note and left out. "
                "Give it all of its times if it belongs to the table"
            )
            break
    del body[last + 1 :]


def _is_row_of(width: int, row: Row, sheet: Sheet) -> bool:
    if sheet.separator == SPACES:
        return len(row.cells) >= width and row.n_numbers * 2 >= len(row.cells)
    return len(row.cells) >= width


def _is_faulty_row(row: Row, above: Row, sheet: Sheet) -> bool:
    is_next = row.line == above.line + 1
    if row.n_numbers:
        return _continues(row, above, sheet) or (is_next and above.is_labelled and row.is_labelled)
    if not is_next or row.text.lower() in ("end", "eof"):
        return False
    if sheet.separator != SPACES and len(row.cells) == len(above.cells) > 1:
        return True
    return above.is_labelled and len(row.text.split()) <= 2  # a name with no times


def _states_size(row: Row, sheet: Sheet) -> bool:
    """Whether `row` is the like of "20 jobs, 5 machines" or "jobs: 20"."""
    if sheet.is_frame or not 0 < row.n_numbers <= 2 or len(row.cells) > 8:
        return False
    if sheet.separator != SPACES and len(row.cells[0]) == 1:
        return False  # a job called N
    return any(
        sum(bool(re.search(pattern, row.text.lower())) for pattern in way) >= row.n_numbers
        for way in _WAYS_TO_STATE_SIZE
    )


def _stated_size(rows: list[Row]) -> tuple[int, int] | None:
    text = " ; ".join(row.text[:200] for row in rows[-20:]).lower()
    for way in _WAYS_TO_STATE_SIZE:
        jobs, machines = (re.search(pattern, text) for pattern in way)
        if jobs and machines:
            return int(jobs[1]), int(machines[1])
    return None
