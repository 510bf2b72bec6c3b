"""`load` and `load_all`: the way in for a shop."""

import contextlib
import os
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from pfsplab.files import catalogue
from pfsplab.files.errors import ReadError, ReadWarning
from pfsplab.files.layouts import grid_readers
from pfsplab.files.options import Options
from pfsplab.files.reading import Reading, interpret
from pfsplab.files.sources import Source, describe, is_pasted, open_source
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance


def load(
    source: Source,
    *,
    rows: str | None = None,
    index: int | None = None,
    job_numbers: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    name: str | None = None,
) -> Instance:
    """Return a bundled shop, or read one.

    Parameters
    ----------
    source : str, path, bytes, open file or DataFrame
        A name from `catalogue()`, a text, CSV or xlsx file, the table itself as text, or a shop
        that `save_instance` wrote as JSON.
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

    Warns
    -----
    ReadWarning
        If something had to be assumed. The message says how to settle it.

    Raises
    ------
    ReadError
        A ValueError that gives the file, the place and the cause.

    Examples
    --------
    >>> load("ta001")
    ta001: 20 jobs × 5 machines, optimum 1278
    >>> load("job,wash,dry\\nshirts,3,2\\ntowels,4,8").machine_names
    ('wash', 'dry')
    """
    options = Options(rows, job_numbers, decimal, encoding)
    contents = Contents(source, name=name, encoding=encoding)
    reading = contents.read(0 if index is None else index, options)
    if index is None and len(contents) > 1:
        several = (
            f"it holds {len(contents)} instances, and the first was read. "
            f"Pass index=0 … {len(contents) - 1} to choose one, or use load_all"
        )
        _warn(contents.label, [several])
    _warn(contents.label, reading.assumptions)
    return reading.shop


def load_all(
    source: Source,
    *,
    rows: str | None = None,
    job_numbers: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    name: str | None = None,
) -> list[Instance]:
    """Return every instance in `source`.

    Parameters
    ----------
    source, rows, job_numbers, decimal, encoding, name
        As for `load`.
    """
    options = Options(rows, job_numbers, decimal, encoding)
    contents = Contents(source, name=name, encoding=encoding)
    readings = [contents.read(index, options) for index in range(len(contents))]
    _warn(contents.label, [said for reading in readings for said in reading.assumptions])
    return [reading.shop for reading in readings]


class Contents:
    """The instances in a source. It returns assumptions instead of warning, as a widget needs."""

    def __init__(
        self, source: Source, *, name: str | None = None, encoding: str | None = None
    ) -> None:
        self.label, self._stem = describe(source)
        if name is not None:
            self.label, self._stem = str(name), PurePath(str(name)).stem
        bundled = _bundled_shop(source)
        with self._naming_the_file():
            found = bundled or open_source(source, encoding)
            self._whole = found if isinstance(found, Instance) else None
            sheets = [] if isinstance(found, Instance) else found
            self._parts = [(sheet, reader) for sheet in sheets for reader in grid_readers(sheet)]

    def __len__(self) -> int:
        return len(self._parts) or 1

    def read(self, index: int, options: Options) -> Reading:
        """Read instance number `index`."""
        index = whole_number("index", index)
        with self._naming_the_file():
            if index >= len(self):
                held = f"{len(self)} instances" if len(self) > 1 else "one instance"
                raise ReadError(f"there is no index {index}: it holds {held}, counted from 0")
            if self._whole:
                if replace(options, rows=None) != Options() or options.rows == "machines":
                    raise ReadError(
                        "a bundled shop needs no options for reading, nor does one in JSON. "
                        "Leave them out"
                    )
                return Reading(self._whole, None, [])
            sheet, read_grid = self._parts[index]
            name = self._stem if len(self) == 1 else f"{self._stem}[{sheet.title or index}]"
            return interpret(read_grid(options), sheet, options, name)

    @contextlib.contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except ReadError as error:
            raise ReadError(f"{self.label}: {error}") from error.__cause__


def _bundled_shop(source: Source) -> Instance | None:
    """The shop that `source` names. A bare word that is no file must be such a name."""
    if not isinstance(source, str) or is_pasted(source):
        return None
    is_known = source.strip().lower() in catalogue.names()
    if is_known or not (re.search(r"[./\\]", source) or os.path.exists(source)):
        return catalogue.load_named(source)
    return None


def _warn(label: str, assumptions: list[str]) -> None:
    for assumption in dict.fromkeys(assumptions):
        warnings.warn(f"{label}: {assumption}", ReadWarning, stacklevel=3)
