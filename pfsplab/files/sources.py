"""Open whatever was passed to `load`: a path, text, bytes, an open file or a DataFrame."""

import os
import re
from pathlib import Path
from typing import IO, TypeAlias

import pandas as pd

from pfsplab.files.atomic import FilePath, as_path
from pfsplab.files.decoding import ADVICE, decode
from pfsplab.files.errors import ReadError
from pfsplab.files.frames import split_frame
from pfsplab.files.layouts import check_beginning
from pfsplab.files.limits import MOST_BYTES, check_limit
from pfsplab.files.sheet import Sheet
from pfsplab.files.shop_json import FORMAT, read_shop
from pfsplab.files.splitting import split_text
from pfsplab.files.workbook import ZIP_SIGNATURE, split_workbook
from pfsplab.problem.instance import Instance

Source: TypeAlias = FilePath | bytes | bytearray | memoryview | IO | pd.DataFrame


def is_pasted(source: object) -> bool:
    """Whether `source` is the text of a table, rather than the name of one."""
    if not isinstance(source, str):
        return False
    text = source.strip()
    is_numbers = re.fullmatch(r"[\d\s.,;\[\]]*", text) and not text.isdecimal()
    return "\n" in text or "\r" in text or (bool(is_numbers) and not os.path.exists(text or "?"))


def describe(source: Source) -> tuple[str, str]:
    """What messages call `source`, and what its shop is called."""
    if isinstance(source, pd.DataFrame):
        return "the DataFrame", "shop"
    if is_pasted(source):
        return "the text", "shop"
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    if isinstance(path, str | os.PathLike):
        return os.fspath(path), Path(path).stem
    return "the file", "shop"


def open_source(source: Source, encoding: str | None) -> list[Sheet] | Instance:
    """A saved shop, or rows of cells: one Sheet, or one for each worksheet that has numbers."""
    if isinstance(source, pd.DataFrame):
        return [split_frame(source)]
    content = _content(source)
    check_limit(len(content), MOST_BYTES, "bytes")
    assumptions: list[str] = []
    if isinstance(content, bytes):
        if content.startswith(ZIP_SIGNATURE):
            return _sheets_with_times(split_workbook(content))
        content, assumptions = decode(content, encoding)
    if re.match(r"\ufeff?\s*\{", content) and re.search(rf'"format"\s*:\s*"{FORMAT}"', content):
        return read_shop(content)
    if re.match(r'\W{0,20}\{\s*"|\s{0,20}<(\?xml|!doctype|html|table)', content, re.IGNORECASE):
        raise ReadError(
            f"it is JSON, XML or HTML, not a table. {ADVICE}. A saved result opens with "
            f'load_result, and a shop in JSON needs "format": "{FORMAT}"'
        )
    check_beginning(content)
    sheet = split_text(content)
    sheet.assumptions = assumptions
    return [sheet]


def _content(source: object) -> str | bytes:
    if isinstance(source, str) and is_pasted(source):
        return source
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    try:
        if isinstance(source, str | os.PathLike):
            if as_path(source).is_dir():
                raise ReadError("it is a folder. Name one of the files in it")
            with as_path(source).open("rb") as file:
                return file.read(MOST_BYTES + 1)
        if hasattr(source, "read"):
            return source.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise ReadError(f"there is no such file (the working folder is {Path.cwd()})") from None
    except (OSError, UnicodeError) as error:
        raise ReadError(f"it cannot be read: {getattr(error, 'strerror', None) or error}") from None
    raise ValueError(
        "source must be a name, a path, text, bytes or a DataFrame, not "
        f"{type(source).__name__}. For lists or an array, use pf.Instance(times)"
    )


def _sheets_with_times(sheets: list[Sheet]) -> list[Sheet]:
    """Pass over cover sheets: those with no row of two numbers, if another sheet has one."""
    for fewest in (2, 1):
        if kept := [s for s in sheets if any(row.n_numbers >= fewest for row in s.rows)]:
            return kept
    raise ReadError("no sheet of the workbook holds processing times")
