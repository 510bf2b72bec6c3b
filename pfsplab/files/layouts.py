"""Decide how a sheet is laid out, and hand it to the reader of that layout."""

from collections.abc import Callable
from functools import partial

from pfsplab.files.errors import ReadError, TooLarge
from pfsplab.files.grid import Grid
from pfsplab.files.limits import check_shape
from pfsplab.files.operations import find_columns, may_list_operations, read_operations
from pfsplab.files.options import Options
from pfsplab.files.outline import find_outline
from pfsplab.files.sections import doubt_about_size, find_sections
from pfsplab.files.sheet import Sheet
from pfsplab.files.sized import doubt_about_pairs, read_section
from pfsplab.files.splitting import split_text
from pfsplab.files.table import check_not_far_too_large, read_table

_FIRST_LINES, _FIRST_CHARACTERS = 6_000, 2_000_000


def grid_readers(sheet: Sheet) -> list[Callable[[Options], Grid]]:
    """A function for each instance in `sheet`, so that a fault in one spares the others."""
    if sections := find_sections(sheet):
        return [partial(read_section, section, sheet) for section in sections]
    return [partial(_read_unsized, sheet)]


def check_beginning(text: str) -> None:
    """Refuse a long text at once if its first lines already go beyond the limits."""
    lines = text[:_FIRST_CHARACTERS].splitlines()[:_FIRST_LINES]
    if len(lines) < _FIRST_LINES and len(text) <= _FIRST_CHARACTERS:
        return
    try:
        sheet = split_text("\n".join(lines[:-1]))
        if sections := find_sections(sheet):
            check_shape(sections[0].n_jobs, sections[0].n_machines, sheet.place(sections[0].row))
        elif not may_list_operations(outline := find_outline(sheet)):
            check_not_far_too_large(outline, f"in the first {len(lines) - 1:,} lines alone")
    except TooLarge:
        raise
    except ReadError:
        return  # any other fault is better described from the whole text


def _read_unsized(sheet: Sheet, options: Options) -> Grid:
    outline = find_outline(sheet)
    columns = find_columns(outline)
    is_all_numbers = not any(row.is_labelled for row in outline.body)
    if columns and not columns.is_certain and is_all_numbers:
        if options.job_numbers is False:
            columns = None
        elif options.job_numbers is None:
            outline.assumptions.append(
                "the three columns were taken as job, machine and time. Pass job_numbers=True "
                "to confirm, or job_numbers=False if they are all times"
            )
    if columns:
        return read_operations(outline, columns, sheet)
    if outline.header is None and options.rows is None:
        outline.assumptions += doubt_about_size(sheet, outline.body[0])
        outline.assumptions += doubt_about_pairs(outline.body)
    return read_table(outline, sheet, options)
