"""Are the rows jobs or machines? Read the wrong way round, a shop still looks plausible."""

import re
import string

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError
from pfsplab.files.grid import Grid, counts_up
from pfsplab.files.vocabulary import JOBS, MACHINES


def stated_orientation(grid: Grid, rows: str | None) -> str | None:
    """What the caller or the names say that the rows are."""
    if grid.is_fixed and rows == MACHINES:
        raise ReadError(
            'it gives the machine of every time, so rows="machines" cannot apply. Leave that out'
        )
    return JOBS if grid.is_fixed else rows or _by_names(grid)


def orientation_by_layout(grid: Grid) -> str | None:
    """What the rows are by custom, or must be for the grid to have the size stated."""
    if grid.usual_rows:
        return grid.usual_rows
    n_rows, n_columns = grid.shape
    if n_rows == n_columns:
        return JOBS if grid.size == (1, 1) else None
    if grid.is_unbroken or grid.size is None:
        return None
    return {(n_rows, n_columns): JOBS, (n_columns, n_rows): MACHINES}.get(grid.size)


def _by_names(grid: Grid) -> str | None:
    by_corner = vocabulary.axis_of_heading(grid.corner)
    down, across = grid.row_names or [], grid.column_names or []
    if by_corner:
        # "Job" in the corner may stand over the names below it, or before those beside it.
        # It takes names like M1, M2 to overrule it, and "Job, 1, 2, 3" leaves a doubt.
        is_one_word = len(vocabulary.words(grid.corner)) == 1
        if is_one_word and _is_series(across) and not (_is_series(down) or _is_numbered(down)):
            by_corner = None
        down, across = (names if _is_numbered(names) else [] for names in (down, across))
    by_rows = vocabulary.axis_of_most(down)
    by_columns = vocabulary.opposite(vocabulary.axis_of_most(across))
    verdicts = {by_rows, by_columns} - {None}
    return verdicts.pop() if len(verdicts) == 1 else by_corner


def _is_series(names: list[str]) -> bool:
    """Whether `names` are 1, 2, 3, … or A, B, C, …"""
    is_lettered = names == list(string.ascii_uppercase[: len(names)])
    return len(names) > 1 and (is_lettered or counts_up(names, starts=(1,)))


def _is_numbered(names: list[str]) -> bool:
    """Whether `names` differ only in a final number or letter, as M1, M2 or Job A, Job B do."""
    stems = {re.sub(r"(\d{1,9}| [A-Z])$", "", name[:200]) for name in names}
    return len(stems) == 1 < len(set(names))
