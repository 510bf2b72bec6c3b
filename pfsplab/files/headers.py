"""The lines above a table that head its columns."""

from pfsplab.files.cells import counts_up
from pfsplab.files.options import MACHINES
from pfsplab.files.roles import LEFT_OUT, words
from pfsplab.files.sheet import SPACES, Row, Sheet
from pfsplab.files.table import Table


def find_header(rows: list[Row], first: int, sheet: Sheet) -> tuple[list[list[str]], int]:
    """The lines of the header and the index of the row below, given the first row of numbers."""
    model, is_spaced = rows[first], sheet.separator == SPACES
    found = [i for i in range(first) if is_header(rows[i], model, sheet)]
    is_numbered = _is_numbered_header(model, rows[first + 1 : first + 3])
    named = [i for i in found if words.heads_names(rows[i].cells[0])]
    named = [i for i in named if len(rows[i].cells) >= len(model.cells)]
    # A row of words straight below a header may be a damaged job, so the upper one is taken.
    while not is_spaced and len(found) > 1 and _is_stacked(rows[found[-2]], rows[found[-1]]):
        found.pop()
    tops = [0] * sheet.starts_with_header + named + [first] * is_numbered + found[-1:]
    if not tops:
        return [], first
    top = start = tops[0]
    upper, lower = rows[top - 1], rows[top]
    is_merged = not (upper.cells[0] and lower.cells[0]) and len(upper.cells) > 1
    if top and is_merged and not (is_spaced or upper.n_numbers or lower.after_gap):
        top -= 1
    last = first if is_numbered and "" in lower.cells[1:] else first - 1  # that can be a heading
    while start < min(last, top + 5) and _is_subheading(rows[start + 1]):
        start += 1
    return [row.cells for row in rows[top : start + 1]], start + 1


def is_header(row: Row, model: Row, sheet: Sheet) -> bool:
    """Whether `row` can head the columns of `model`."""
    width, extra = len(row.cells), len(row.cells) - model.n_numbers
    if sheet.separator == SPACES:  # any sentence has cells here, so the count must fit
        fits = extra in (0, 1) or (extra == -1 and bool(words.axis_of_most(row.cells)))
        fits = fits and (width > 1 or words.axis_of(row.text) == MACHINES)
        is_caption = words.heads_times(row.text) and not row.text[-1].isdecimal()  # not "p1 p2"
        fits = fits and row.text[-1] not in ":.=" and not is_caption
    else:
        fits = sum(map(bool, row.cells)) >= max(model.n_numbers - 1, min(2, len(model.cells)))
    if words.heads_names(row.cells[0]) and not (row.cells[0][-1] == ":" and extra < 0):
        return width > 1 and (fits or not row.n_numbers)
    if width == len(model.cells) - 1 > 1 and counts_up(row.cells):
        return model.is_labelled or row.cells[0] == "0"  # numbers with no corner
    has_empty_corner = not row.cells[0] and width == len(model.cells)
    return (fits or has_empty_corner) and not row.n_numbers


def _is_stacked(upper: Row, lower: Row) -> bool:
    return lower.line == upper.line + 1 and len(upper.cells) == len(lower.cells)


def _is_numbered_header(row: Row, below: list[Row]) -> bool:
    """Whether `row` is the like of "Job,1,2,3" or ",0,1,2"."""
    corner, *headings = row.cells
    if not below or not row.is_labelled:
        return False
    if not corner and all(other.cells[0] for other in below) and below[0].is_labelled:
        return True
    is_plain = not corner or not below[0].is_labelled
    return words.heads_names(corner) or (counts_up(headings) and is_plain)


def _is_subheading(row: Row) -> bool:
    if len(row.cells) == 1:
        return words.heads_names(row.cells[0])  # pandas prints the corner a line lower
    return row.cells[0] in ("", "-") or all(map(words.is_unit, row.cells[1:]))


def headed_table(header: list[list[str]], body: list[Row], sheet: Sheet, margin: int = 0) -> Table:
    """The rows of `body`, under a `header` of any number of lines."""
    table, header = Table(body, sheet, max(map(len, header), default=0)), list(map(list, header))
    width = len(table.columns)
    # R and printed tables leave out the corner, so that the header is one cell short.
    has_names = body[0].is_labelled or counts_up(table.columns[0].cells)
    for line in header if has_names else ():
        is_short = all(len(row.cells) == len(line) + 1 == width for row in body[:2])
        line[:0] = [""] * (is_short and not words.heads_names(line[0] or "id"))
    lines = [line + [""] * (width - len(line)) for line in header] or [[""] * width]
    group = ""  # a merged cell has its text in its first column only
    is_spanning = len(set(lines[0][1:]) - {""}) < len(list(filter(None, lines[-1][1:])))
    has_units = sum(map(words.is_unit, lines[-1])) * 2 >= width - 1  # or "h" is a name
    for column, (top, *lower) in zip(table.columns, zip(*lines, strict=True), strict=True):
        units = [text for text in lower if words.is_unit(text) and (text[1:] or has_units)]
        below = [text for text in lower if text.strip("-") and text not in units]
        group = (top or group) if below and column.index else ""
        is_corner = column.index == 0 and below and words.axis_of(below[-1])
        column.label = below[-1] if below and (is_spanning or not top or is_corner) else top
        if group and words.heads_times(column.label):  # "Run" under "Cut"
            column.label = group
        column.context = " ".join(text for text in [top or group, *lower] if text != column.label)
    for strip in table.rows + table.columns:
        if (strip.kind, strip.line or strip.index + margin) in sheet.hidden:
            strip.give(LEFT_OUT, "the cells are hidden")
    return table
