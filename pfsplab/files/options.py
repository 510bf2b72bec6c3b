"""What the caller may say about a file, where the file does not say it itself."""

from collections.abc import Mapping
from dataclasses import dataclass

from pfsplab.files.roles import ROLES
from pfsplab.problem.checks import one_of, true_or_false

JOBS, MACHINES = "jobs", "machines"
OPPOSITE: dict[str | None, str] = {JOBS: MACHINES, MACHINES: JOBS}
CHOICES = dict(
    rows=(JOBS, MACHINES), decimal=(".", ","), clock=("h:mm", "m:ss"), blanks=("zero", "refuse")
)


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `load`. None leaves the choice to the reader."""

    rows: str | None = None
    job_numbers: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    columns: Mapping[str | int, str] | None = None
    clock: str | None = None
    blanks: str | None = None

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            if getattr(self, option) is not None:
                one_of(option, getattr(self, option), choices)
        if self.job_numbers is not None:
            true_or_false("job_numbers", self.job_numbers)
        if not isinstance(self.columns, Mapping | None):
            raise ValueError(f"columns must map headings to roles, not be {self.columns!r:.40}")
        for key, role in (self.columns or {}).items():
            one_of(f"the role of {key!r}", role, ROLES)
        try:
            "".encode("utf-8" if self.encoding is None else self.encoding)
        except (LookupError, TypeError, ValueError):
            fault = f"encoding must name a text encoding, such as 'cp1250', not {self.encoding!r}"
            raise ValueError(fault) from None
