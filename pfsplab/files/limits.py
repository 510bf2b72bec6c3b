"""How large a file may be. The limits on a shop itself are in `problem.instance`."""

from pfsplab.files.errors import ReadError, TooLarge
from pfsplab.problem.instance import check_size

MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 250_000_000  # a workbook is a zip archive
MOST_LINES = 1_100_000
MOST_CELLS = 5_000_000


def check_limit(count: int, most: int, unit: str) -> None:
    """Refuse a file that has more than `most` of something."""
    if count > most:
        raise ReadError(f"it is too large: the limit is {most:,} {unit}")


def check_shape(n_jobs: int, n_machines: int, place: str) -> None:
    """`check_size`, naming the place in the file."""
    try:
        check_size(n_jobs, n_machines)
    except ValueError as fault:
        raise (TooLarge if n_jobs and n_machines else ReadError)(f"{place}: {fault}") from None


def check_either_way_round(n_rows: int, n_columns: int, place: str) -> None:
    """Refuse a table that is beyond the limits whether its rows are jobs or machines."""
    check_shape(max(n_rows, n_columns), min(n_rows, n_columns), place)
