"""Are the rows jobs or machines? Read the wrong way round, a shop still looks plausible."""

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError
from pfsplab.files.grid import Grid
from pfsplab.files.vocabulary import JOBS, MACHINES


def stated_orientation(grid: Grid, rows: str | None) -> str | None:
    """What the caller, the layout or the names say that the rows are."""
    if grid.is_fixed and rows == MACHINES:
        raise ReadError(
            'it gives the machine of every time, so rows="machines" cannot apply. Leave that out'
        )
    return rows or grid.rows_are or _by_names(grid)


def orientation_by_size(grid: Grid) -> str | None:
    """What the rows must be for the grid to have the size that the file states."""
    n_rows, n_columns = grid.shape
    if n_rows == n_columns:
        return JOBS if n_rows == 1 else None
    if grid.is_unbroken or grid.size is None:
        return None
    return {(n_rows, n_columns): JOBS, (n_columns, n_rows): MACHINES}.get(grid.size)


def _by_names(grid: Grid) -> str | None:
    by_rows = vocabulary.axis_of_most(grid.row_names)
    by_columns = vocabulary.opposite(vocabulary.axis_of_most(grid.column_names))
    by_corner = vocabulary.axis_of_heading(grid.corner)
    votes = [by_rows, by_columns, by_corner]
    if votes.count(JOBS) == votes.count(MACHINES):
        return None
    return max((JOBS, MACHINES), key=votes.count)
