"""Decide how a sheet is laid out, and hand it to the reader of that layout."""

from collections.abc import Callable
from functools import partial

from pfsplab.files.grid import Grid
from pfsplab.files.operations import find_columns, read_operations
from pfsplab.files.options import Options
from pfsplab.files.outline import find_outline
from pfsplab.files.sections import doubt_about_size, find_sections
from pfsplab.files.sheet import Sheet
from pfsplab.files.sized import read_section
from pfsplab.files.table import read_table


def grid_readers(sheet: Sheet) -> list[Callable[[Options], Grid]]:
    """A function for each instance in `sheet`, so that a fault in one spares the others."""
    if sections := find_sections(sheet):
        return [partial(read_section, section, sheet) for section in sections]
    return [partial(_read_unsized, sheet)]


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
    return read_table(outline, sheet, options)
