"""From an xlsx workbook to rows of cells, a Sheet for each visible worksheet."""

import io
import warnings
import zipfile

from pfsplab.files.decoding import ADVICE
from pfsplab.files.errors import ReadError
from pfsplab.files.limits import MOST_CELLS, MOST_LINES, MOST_UNPACKED_BYTES, check_limit
from pfsplab.files.sheet import Row, Sheet, cell_text

ZIP_SIGNATURE = b"PK\x03\x04"


def split_workbook(data: bytes) -> list[Sheet]:
    """Read the saved value of every cell. Formulas are not worked out."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        check_limit(unpacked, MOST_UNPACKED_BYTES, "bytes when unpacked")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it drops
            return _sheets(data)
    except (ReadError, ImportError):
        raise
    except Exception as error:  # the zip and XML parsers raise a dozen kinds between them
        raise ReadError(f"it is damaged, or not an xlsx workbook. {ADVICE}") from error


def _sheets(data: bytes) -> list[Sheet]:
    import openpyxl  # slow to import, so only when it is needed

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheets, n_cells = [], 0
    for worksheet in book.worksheets:
        if worksheet.sheet_state != "visible":
            continue
        worksheet.reset_dimensions()  # type: ignore[union-attr]  # the stated ones may be wrong
        rows = []
        for line, values in enumerate(worksheet.iter_rows(values_only=True), 1):
            n_cells += len(values)
            check_limit(line, MOST_LINES, "rows")
            check_limit(n_cells, MOST_CELLS, "cells")
            if values and (row := Row(line, map(cell_text, values))).cells:
                rows.append(row)
        sheets.append(Sheet(rows, title=worksheet.title))
    return sheets
