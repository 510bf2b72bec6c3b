"""What the caller says about a file, where the file does not say it itself."""

from dataclasses import dataclass

from pfsplab.problem.checks import one_of, true_or_false


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `load`. None leaves the choice to the reader."""

    rows: str | None = None
    job_numbers: bool | None = None
    decimal: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.rows is not None:
            one_of("rows", self.rows, ("jobs", "machines"))
        if self.job_numbers is not None:
            true_or_false("job_numbers", self.job_numbers)
        if self.decimal is not None:
            one_of("decimal", self.decimal, (".", ","))
        if self.encoding is not None:
            try:
                "".encode(self.encoding)
            except (LookupError, TypeError, ValueError):
                raise ValueError(
                    f"encoding must name a text encoding, such as 'cp1250', not {self.encoding!r}"
                ) from None
