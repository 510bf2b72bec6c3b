"""Rows of values as CSV or xlsx. A name stays text, even one that looks like a formula."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any, TypeAlias

Table: TypeAlias = Sequence[Sequence[Any]]
_WIDEST_COLUMN = 40


def csv_bytes(table: Table, separator: str = ",") -> bytes:
    """`table` as CSV, or with another `separator`."""
    rows = [[_guarded(value) for value in row] for row in table]
    looks_like_comment = any(str(row[0]).startswith(("#", "%", "/")) for row in rows)
    quoting: Any = csv.QUOTE_NONNUMERIC if looks_like_comment else csv.QUOTE_MINIMAL
    file = io.StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows(rows)
    text = file.getvalue()
    # Excel garbles accents unless a byte-order mark tells it that the file is UTF-8.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def xlsx_bytes(title: str, table: Table) -> bytes:
    """A workbook with one sheet. The first row of `table` is its header."""
    import openpyxl  # slow to import, so only when it is needed
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any, is_heading: bool) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", value))
        text.data_type = "s"  # or openpyxl would store "=1+1" as a formula
        if is_heading:
            text.font = Font(bold=True)
        return text

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number, column in enumerate(zip(*table[:200], strict=True), 1):
        width = min(max(len(str(value)) for value in column), _WIDEST_COLUMN) + 3
        sheet.column_dimensions[get_column_letter(number)].width = width
    for number, row in enumerate(table):
        sheet.append([cell(value, number == 0) for value in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _guarded(value: Any) -> Any:
    """CSV has no types, so only an apostrophe keeps a spreadsheet from running a formula."""
    is_formula = isinstance(value, str) and re.match(r"\s*'*[-=+@]", value)
    return f"'{value.lstrip()}" if is_formula else value
