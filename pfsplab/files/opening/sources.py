"""Open a path, text, bytes, an open file or a DataFrame, going by its content alone."""

import os
import re
from pathlib import Path
from typing import IO, TypeAlias

import pandas as pd

from pfsplab.files.atomic import FilePath, as_path
from pfsplab.files.errors import ADVICE, MOST_BYTES, ReadError, check_limit
from pfsplab.files.opening.decoding import decode
from pfsplab.files.opening.structures import split_frame, split_literal
from pfsplab.files.opening.text import split_text
from pfsplab.files.opening.workbook import SIGNATURES, split_workbook
from pfsplab.files.sheet import Sheet
from pfsplab.files.shop_json import FORMAT, read_shop
from pfsplab.problem.instance import Instance

Source: TypeAlias = FilePath | bytes | bytearray | memoryview | IO | pd.DataFrame


def is_pasted(source: object) -> bool:
    """Whether `source` is the text of a table, rather than the name of one."""
    if not isinstance(source, str) or (text := source.strip()).isdecimal():
        return False
    is_data = re.fullmatch(r"[\d\s.,;]*|.*[\[({].*[,\s].*[\])}];?", text[:100] + text[100:][-2:])
    return "\n" in text or "\r" in text or (bool(is_data) and not os.path.exists(text or "?"))


def open_source(source: Source, encoding: str | None) -> list[Sheet] | Instance:
    """A saved shop, or rows of cells: one Sheet, or one for each worksheet that has numbers."""
    if isinstance(source, pd.DataFrame):
        return [split_frame(source)]
    content, doubts = content_of(source), list[str]()
    check_limit(len(content), MOST_BYTES, "bytes")
    if isinstance(content, bytes):
        if content.startswith(SIGNATURES):
            return split_workbook(content)
        content, doubts = decode(content, encoding)
    if re.match(r"\W{0,20}<(\?xml|!doctype|html|table)", content, re.IGNORECASE):
        raise ReadError(f"it is XML or HTML, not a table. {ADVICE}")
    if re.match(r"\ufeff?\s*\{", content) and re.search(rf'"format"\s*:\s*"{FORMAT}"', content):
        return read_shop(content)
    if re.search(r'"format"\s*:\s*"pfsplab ', content):
        raise ReadError("a saved result opens with load_result, and a shop's JSON must stand alone")
    sheet = split_literal(content) or split_text(content)
    sheet.doubts += doubts
    return [sheet]


def content_of(source: object) -> str | bytes:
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
