"""Faults in a student's function, reported at the student's own line."""

import linecache
import site
import sysconfig
import traceback
from collections.abc import Iterable
from pathlib import Path
from types import FrameType
from typing import Any

_PACKAGE = Path(__file__).parents[2]
_PLAIN = str(_PACKAGE / "plain")  # it is there to be edited, so it counts as the student's
_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
    *(folder for folder in site.getsitepackages() if folder.endswith("-packages")),
    site.getusersitepackages(),
    str(_PACKAGE / "_")[:-1],  # with its separator: "pfsplab-course" lies beside it
    "<frozen ",
)
_LAST_ERROR = "import sys; sys.last_value"
MOST_LINES = 4


class SearchError(ValueError):
    """A student's function raised an exception, or gave a wrong order.

    Attributes
    ----------
    result : Result
        The best schedule that the search had found before.
    runs : DataFrame
        From an experiment, in place of `result`: the runs that had finished, and the failed one.
    """

    result: Any = None
    runs: Any = None

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows, in place of a traceback through the package."""
        lines = [f"\x1b[31mSearchError\x1b[0m: {self}"]
        if self.runs is not None:
            lines.append(f"The runs so far are kept: {_LAST_ERROR}.runs")
        elif self.result is not None and len(self.result.improvements):
            best = f"The best schedule so far, of {self.result.shop.objective} {self.result.cost},"
            lines.append(f"{best} is kept: {_LAST_ERROR}.result")
        return lines


def name_of(function: Any) -> str:
    """What to call a function, a `functools.partial` or any other callable."""
    function = getattr(function, "func", function)
    return getattr(function, "__name__", type(function).__name__)


def is_students(file: str) -> bool:
    """Whether code from this file is a student's, and not an installed library's."""
    return file.startswith(_PLAIN) or not file.startswith(_LIBRARIES)


def raised_in(function: Any, fault: BaseException) -> SearchError:
    """The error for an exception that came out of `function`."""
    what = f"{type(fault).__name__}: {fault}".removesuffix(": ")
    lines = quote(traceback.walk_tb(fault.__traceback__))
    error = SearchError(f"{name_of(function)} raised {what}{lines}")
    error.__cause__ = fault
    return error


def fault_at(message: str, *frames: FrameType | None) -> SearchError:
    """The error for a fault at the lines where these frames stand, outermost first."""
    return SearchError(message + quote((frame, frame.f_lineno) for frame in frames if frame))


def quote(stack: Iterable[tuple[FrameType, int | None]]) -> str:
    """The student's lines of a stack, to follow a message."""
    places = [(frame.f_code, line or _last_line(frame)) for frame, line in stack]
    own = [place for place in places if is_students(place[0].co_filename)]
    text = ""
    by_line = {(code.co_filename, line): code for code, line in own or places[-1:]}
    for (_, line), code in list(by_line.items())[-MOST_LINES:]:
        file = Path(code.co_filename)
        in_cell = file.parent.name.startswith("ipykernel_") or file.name.startswith("<ipython")
        source = linecache.getline(code.co_filename, line).strip()
        text += f"\n  in {code.co_name}, line {line} of {'its cell' if in_cell else file.name}"
        text += f":\n    {source}" if source else ""
    return text


def _last_line(frame: FrameType) -> int:
    """Some instructions have no line, such as a loop's jump back, and code can be cut off there."""
    code = frame.f_code
    before = [line for start, _, line in code.co_lines() if line and start <= frame.f_lasti]
    return before[-1] if before else code.co_firstlineno
