"""`load` and `load_all`: the way in for a shop."""

import contextlib
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any

import pandas as pd

from pfsplab.files import catalogue
from pfsplab.files.benchmark_formats.sections import Section, find_sections
from pfsplab.files.benchmark_formats.sized import table_of_section
from pfsplab.files.building import build_shop
from pfsplab.files.errors import ReadError, ReadWarning
from pfsplab.files.finding import find_table
from pfsplab.files.opening.sources import Source, is_pasted, open_source
from pfsplab.files.options import JOBS, Options
from pfsplab.files.roles import NAME, TIME, words
from pfsplab.files.roles.assigning import assign_roles
from pfsplab.files.sheet import Sheet
from pfsplab.files.table import Table, having
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance

_MODEL = re.compile(
    r"(param|set|var|parameters?|table|int:?|array|using)\b.*[=({/;\[]|.*:=|minimi[sz]e|subject to",
    re.IGNORECASE,
)


def load(
    source: Source,
    *,
    rows: str | None = None,
    index: int | None = None,
    job_numbers: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    name: str | None = None,
    columns: Mapping[str | int, str] | None = None,
    clock: str | None = None,
    blanks: str | None = None,
) -> Instance:
    """Return a bundled shop, or read one. Its `reading` says how.

    A doubt gives a `ReadWarning` that says how to settle it, and a fault a `ReadError`.

    Parameters
    ----------
    source : str, path, bytes, open file or DataFrame
        A name from `catalogue()`; a text, CSV, JSON, xlsx, xls or ods file; or the table as text.
    rows : "jobs" or "machines", optional
        What the rows of the source are.
    index : int, optional
        Which instance of a file that holds several, counting from 0.
    job_numbers : bool, optional
        Whether a first column of numbers identifies the jobs, rather than holding times.
    decimal : "." or ",", optional
        The decimal mark, for numbers such as 1,250.
    encoding : str, optional
    name : str, optional
        The file name to use in messages and for the shop, as for uploaded bytes.
    columns : dict, optional
        Roles for columns or rows, by heading or a column's position from 0: "name", "time", "due
        date", "weight", "release date", "quantity", "setup", "machine", "step" or "left out".
    clock : "h:mm" or "m:ss", optional
        How to read 1:30.
    blanks : "zero" or "refuse", optional
        What to do with a blank or a dash where a time should be. By default, refuse.

    Examples
    --------
    >>> load("ta001")
    ta001: 20 jobs × 5 machines, optimum 1278
    >>> load("job,wash,dry,due\\nshirts,3,2,9\\ntowels,4,8,20").reading.roles
    {'job': 'name', 'wash': 'time', 'dry': 'time', 'due': 'due date'}
    """
    options = Options(rows, job_numbers, decimal, encoding, columns, clock, blanks)
    contents = Contents(source, name=name, encoding=encoding)
    chosen = contents.likeliest() if index is None else index
    shop = contents.read(chosen, options)
    if index is None and len(contents) > 1:
        warnings.warn(
            f"{contents.label}: it holds {len(contents)} instances, and {shop.name} was read. "
            f"Pass index=0 … {len(contents) - 1} to choose one, or use load_all",
            ReadWarning,
            stacklevel=2,
        )
    _warn(contents.label, [shop])
    return shop


def load_all(
    source: Source,
    *,
    rows: str | None = None,
    job_numbers: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    name: str | None = None,
    **options: Any,
) -> list[Instance]:
    """Return every instance in `source`.

    Parameters
    ----------
    source, rows, job_numbers, decimal, encoding, name, options
        As for `load`, less `index`.
    """
    chosen = Options(rows, job_numbers, decimal, encoding, **options)
    contents = Contents(source, name=name, encoding=chosen.encoding)
    shops = [contents.read(index, chosen) for index in range(len(contents))]
    _warn(contents.label, shops)
    return shops


class Contents:
    """The instances in a source, opened once. It does not warn, which suits a widget."""

    def __init__(self, source: Source, *, name: str | None, encoding: str | None = None) -> None:
        file_name = _file_name(source) if name is None else str(name)
        kinds = {pd.DataFrame: "DataFrame", str: "text"}
        self.label = file_name or f"the {kinds.get(type(source), 'file')}"
        self._stem = PurePath(file_name).stem if file_name else "shop"
        self.table: Table | None = None  # the last that was found, even if it was then refused
        self._parts: list[tuple[Sheet, Section | None]] = []
        self._whole = _bundled_shop(source)
        with self._naming_the_file():
            found = self._whole or open_source(source, encoding)
            if isinstance(found, Instance):
                self._whole = found
                return
            for sheet in found:
                self._parts += [(sheet, part) for part in find_sections(sheet)] or [(sheet, None)]

    def __len__(self) -> int:
        return len(self._parts) or 1

    def read(self, index: int, options: Options) -> Instance:
        index = whole_number("index", index)
        with self._naming_the_file():
            if index >= len(self):
                raise ReadError(f"there is no index {index}: it holds {len(self)}, counted from 0")
            if self._whole:
                if options not in (Options(), Options(rows=JOBS)):
                    raise ReadError("a bundled or saved shop needs no options for reading")
                return self._whole
            title = self._parts[index][0].title or index
            name = f"{self._stem}[{title}]" if len(self) > 1 else self._stem
            shop = build_shop(self._table(index, options), options, name)
            if min(shop.times.shape) == 1 and self._is_model():
                raise ReadError("it has stray numbers, but no table")
            return shop

    def likeliest(self) -> int:
        """The first instance, unless it is a worksheet that seems to hold other data."""
        found: list[tuple[int, int]] = []  # the index and size of each likely table
        for index, (_, section) in enumerate(self._parts[:20] if len(self) > 1 else ()):
            if section:
                return found[0][0] if found else index
            with contextlib.suppress(ReadError):
                size, names_jobs = _likeness(self._table(index, Options()))
                if size and names_jobs and (not found or size > found[0][1]):
                    return index
                found += [(index, size)] if size else []
        return found[0][0] if found else 0

    def _table(self, index: int, options: Options) -> Table:
        sheet, section = self._parts[index]
        self.table = None
        self.table = table_of_section(section, sheet, options) if section else find_table(sheet)
        assign_roles(self.table, options)
        return self.table

    @contextlib.contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except ReadError as error:
            of_model = "it is written for a modelling language. Paste just its table of times"
            cause = of_model if self._is_model() else error
            raise ReadError(f"{self.label}: {cause}") from error.__cause__

    def _is_model(self) -> bool:
        rows = [row for sheet, _ in self._parts[:1] for row in sheet.rows[:50]]
        return sum(bool(_MODEL.match(row.text[:200])) for row in rows) > 1


def _likeness(table: Table) -> tuple[int, bool]:
    """The number of times, if they are most of the table, and whether it names jobs or machines."""
    jobs, machines = (
        sum(not words.clue_in(strip.label) for strip in having(strips, TIME))
        for strips in (table.rows, table.columns)
    )
    is_mostly_times = machines * 2 >= len(table.columns) > 2 and jobs * 2 >= len(table.rows)
    size = jobs * machines if is_mostly_times and not words.clue_in(table.sheet.title) else 0
    return size, all(words.heads_names(c.label or "id") for c in having(table.columns, NAME))


def _file_name(source: Source) -> str:
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return str(path) if isinstance(path, str | os.PathLike) and not is_pasted(source) else ""


def _bundled_shop(source: Source) -> Instance | None:
    """The shop that `source` names. A bare word that is no file must be such a name."""
    if not isinstance(source, str) or is_pasted(source):
        return None
    is_known = source.strip().lower() in catalogue.names()
    if is_known or not (re.search(r"[./\\]", source) or os.path.exists(source)):
        return catalogue.load_named(source)
    return None


def _warn(label: str, shops: list[Instance]) -> None:
    doubts = [doubt for shop in shops if shop.reading for doubt in shop.reading.doubts]
    for doubt in dict.fromkeys(doubts):
        warnings.warn(f"{label}: {doubt}", ReadWarning, stacklevel=3)
