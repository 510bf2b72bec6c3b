"""How the readers refuse a file, and how large one may be."""

from pfsplab.problem.instance import check_size

MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 250_000_000  # a workbook is a zip archive
MOST_LINES = 1_100_000
MOST_CELLS = 5_000_000
ADVICE = "Save the table as CSV or xlsx, or paste it as text"


class ReadError(ValueError):
    """The source cannot be a flowshop. The message gives the file, the place and the cause."""


class ReadWarning(UserWarning):
    """The source could be read in more than one way. The message says how to settle it."""


def quoted(text: str) -> str:
    """A piece of the file, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:39] + "…")


def check_limit(count: int, most: int, unit: str) -> None:
    if count > most:
        raise ReadError(f"it is too large: the limit is {most:,} {unit}")


def check_shape(n_jobs: int, n_machines: int, place: str) -> None:
    try:
        check_size(n_jobs, n_machines)
    except ValueError as fault:
        raise ReadError(f"{place}: {fault}") from None
