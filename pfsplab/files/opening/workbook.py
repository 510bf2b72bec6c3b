"""From an xlsx, xls or ods workbook to a Sheet for each visible worksheet that has numbers."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain, repeat
from typing import Any, TypeAlias

from pfsplab.files import errors
from pfsplab.files.errors import ADVICE, ReadError, check_limit
from pfsplab.files.sheet import Row, Sheet

SIGNATURES = _ZIP, _ = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Hidden: TypeAlias = set[tuple[str, int]]


def split_workbook(data: bytes) -> list[Sheet]:
    """Read the saved value of every cell. Formulas are not worked out."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it drops
            sheets = list(_sheets(data))
    except (ReadError, ImportError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the parsers raise a dozen kinds, one of them no Exception
        raise ReadError(f"it is damaged, locked by a password, or no workbook. {ADVICE}") from error
    for fewest in (2, 1):  # pass over cover sheets
        if kept := [s for s in sheets if any(row.n_numbers >= fewest for row in s.rows)]:
            return kept
    raise ReadError("no sheet of the workbook holds processing times")


def _sheets(data: bytes) -> Iterator[Sheet]:
    """An oversized archive is refused before its cells are read."""
    if not data.startswith(_ZIP):
        return _xls_or_ods(data, [])  # xls has at most 65,536 rows of 256 cells
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(member.file_size for member in archive.infolist())
    check_limit(unpacked, errors.MOST_UNPACKED_BYTES, "bytes when unpacked")
    if "content.xml" in archive.namelist():
        return _xls_or_ods(data, _survey_ods(archive.read("content.xml")))
    count = sum(archive.read(member).count(b"</c>") for member in archive.infolist())
    check_limit(count, errors.MOST_CELLS, "cells")
    return _xlsx(data)


def _survey_ods(xml: bytes) -> list[Hidden]:
    """What each sheet hides. It checks the size too: one short tag may stand for a million rows."""
    check_limit(xml.count(b"<table:table-cell"), errors.MOST_CELLS, "cells")
    hidden: list[Hidden] = []
    for page in map(_up_to_last_value, re.split(rb"<table:table[\s>]", xml)[1:]):
        rows = map(_up_to_last_value, page.split(b"</table:table-row>"))
        width = max(sum(count for count, _ in _repeats(row, "cell")) for row in rows)
        hidden.append(set())
        for kind, at in ("column", 0), ("row", 1):
            for count, is_hidden in _repeats(page, kind):
                hidden[-1] |= {(kind, at + i) for i in range(min(count, 1000) * is_hidden)}
                check_limit(len(hidden[-1]), errors.MOST_LINES, "hidden rows")
                at += count
        check_limit((at - 1) * width, errors.MOST_CELLS, "cells")
    return hidden


def _up_to_last_value(xml: bytes) -> bytes:
    """The empty rows and cells that fill up a sheet do not count."""
    return xml[: xml.find(b">", xml.rfind(b"value-type"))] if b"value-type" in xml else b""


def _repeats(xml: bytes, kind: str) -> Iterator[tuple[int, bool]]:
    """For each tag of that kind: how many it stands for, and whether they are hidden."""
    for tag in re.findall(rb"<table:(?:covered-)?table-%b(?![-s])[^<>]*" % kind.encode(), xml):
        count = re.search(rb"-repeated\s*=\s*.\+?(\d+)", tag)
        yield int(count[1]) if count else 1, b'"collapse"' in tag or b'"filter"' in tag


def _xlsx(data: bytes) -> Iterator[Sheet]:
    import openpyxl  # slow to import. Unlike calamine it keeps errors such as #DIV/0!

    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    count = 0
    for page in (page for page in book.worksheets if page.sheet_state == "visible"):
        page.reset_dimensions()  # the stated ones may be wrong
        rows = []
        for line, values in enumerate(page.iter_rows(values_only=True), 1):
            check_limit(count := count + len(values) + 1, errors.MOST_CELLS, "cells")
            if values:
                rows.append(Row(line, values))
        xml = page._get_source().read()
        # The marks of `xlsx_bytes`, in a file that no spreadsheet program has saved since.
        is_ours = b'topLeftCell="A2"' in xml[:2000] and b"<dimension" not in xml[:2000]
        is_ours = is_ours and re.fullmatch("times(, due date)?(, weight)?", page.title) is not None
        is_ours = is_ours and not book.properties.lastModifiedBy
        roles = page.title.split(", ")[1:] if is_ours else None
        yield Sheet(rows, title=page.title, hidden=set(_hidden(xml)), saved_roles=roles)


def _hidden(xml: bytes) -> Iterator[tuple[str, int]]:
    for tag in re.findall(rb'<(?:row|col) [^<>]*?hidden="(?:1|true)"[^<>]*', xml):
        at = {key: int(number) for key, number in re.findall(rb' (r|min|max)="(\d{1,7})"', tag)}
        yield "row", at.get(b"r", 0)
        yield from (("column", i) for i in range(at.get(b"min", 1) - 1, at.get(b"max", 0))[:9999])


def _xls_or_ods(data: bytes, hidden: list[Hidden]) -> Iterator[Sheet]:
    import python_calamine as calamine

    book = calamine.load_workbook(io.BytesIO(data))
    for about, unseen in zip(book.sheets_metadata, chain(hidden, repeat(set())), strict=False):
        if about.visible == calamine.SheetVisibleEnum.Visible:
            page = book.get_sheet_by_name(about.name)
            check_limit(page.total_height * page.total_width, errors.MOST_CELLS, "cells")
            lines = enumerate(page.to_python(skip_empty_area=False), 1)
            yield Sheet([Row(*line) for line in lines], title=about.name, hidden=unseen)
