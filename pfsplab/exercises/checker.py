"""Try a student's function on small cases, and say what went wrong in a way that helps."""

import copy
import html
import math
import reprlib
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pfsplab.exercises.attempts import (
    MOST_SECONDS,
    Attempt,
    Case,
    Function,
    attempt,
    attempt_all,
    is_stub,
)
from pfsplab.search.custom.errors import name_of, quote

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = _SHORT.maxset = 24
_SHORT.maxother = _SHORT.maxstring = 160
_COLOURS = {"passed": "#009988", "failed": "#CC3311", "untouched": "#888888"}


class Mistake(NamedTuple):
    """A usual wrong answer. A function that behaves like `function` is given the `advice`."""

    function: Function
    advice: str


@dataclass(frozen=True)
class Exercise:
    """`cases` gives argument tuples, smallest first; `solution` gives the right answers.

    `agrees(answer, expected)` can loosen the comparison where several answers are right.
    """

    cases: Callable[[], Iterable[Case]]
    solution: Function
    mistakes: Sequence[Mistake] = ()
    agrees: Callable[[Any, Any], bool] | None = None


@dataclass(frozen=True, repr=False)
class Verdict:
    outcome: str  # "passed", "failed" or "untouched"
    message: str

    @property
    def passed(self) -> bool:
        return self.outcome == "passed"

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        style = (
            f"border-left:4px solid {_COLOURS[self.outcome]};padding:4px 10px;white-space:pre-wrap"
        )
        return f"<div class='tex2jax_ignore' style='{style}'>{html.escape(self.message)}</div>"


def judge(exercise: Exercise, function: Function) -> Verdict:
    """The verdict on `function`. Whatever it does wrong, this does not raise."""
    if not callable(function):
        return Verdict("failed", "✗ Give check the function itself: its name, without brackets.")
    cases = list(exercise.cases())
    attempts = attempt_all(function, cases)
    if _is_untouched(function, attempts):
        return Verdict(
            "untouched",
            "Not tried yet. Replace the ... with your code, ending in a return, "
            "and run the cell again.",
        )
    for case, tried in zip(cases, attempts, strict=False):
        if fault := _fault(exercise, case, tried):
            call = f"{name_of(function)}({', '.join(map(_SHORT.repr, case))})"
            printed = f"It printed:\n{tried.printed}" if tried.printed else ""
            lines = f"✗ Not yet. {call}", fault, _recognise(exercise, cases, attempts), printed
            return Verdict("failed", "\n".join(filter(None, lines)))
    return Verdict("passed", f"✓ Right on all {len(cases)} cases.")


def _fault(exercise: Exercise, case: Case, tried: Attempt) -> str:
    """What is wrong with one attempt, or "" if nothing is."""
    if tried.cut_at is not None:
        return (
            f"was still running after {MOST_SECONDS:g} seconds, so it was stopped. "
            f"Look for a loop that never ends, or a quicker way. It had reached:{tried.cut_at}"
        )
    if tried.error:
        lines = quote(traceback.walk_tb(tried.error.__traceback__))
        return f"raised {type(tried.error).__name__}: {tried.error}{lines}"
    expected = exercise.solution(*copy.deepcopy(case))
    if _safely(exercise.agrees or same, tried.answer, expected):
        changed = "gave the right answer, but changed its arguments. Work on a copy: list(order)."
        return changed * _changed(case, tried)
    if tried.answer is None:
        remedy = (
            "Printing only shows a value: use return." if tried.printed else "Is a return missing?"
        )
        return f"returned nothing, but the answer is {_SHORT.repr(expected)}. {remedy}"
    return f"gave {_SHORT.repr(tried.answer)}, but the answer is {_SHORT.repr(expected)}."


def same(answer: Any, expected: Any) -> bool:
    """Equal, whether written as lists, tuples or arrays, and allowing for rounding."""
    answer, expected = (
        v.tolist() if isinstance(v, np.ndarray | np.generic) else v for v in (answer, expected)
    )
    if isinstance(expected, list | tuple):
        is_sequence = isinstance(answer, list | tuple | range)
        return is_sequence and len(answer) == len(expected) and all(map(same, answer, expected))
    if isinstance(expected, float) and isinstance(answer, int | float):
        return math.isclose(answer, expected, rel_tol=1e-9, abs_tol=1e-12)
    return bool(answer == expected)


def _changed(case: Case, tried: Attempt) -> bool:
    pairs = zip(tried.arguments, case, strict=True)
    containers = [pair for pair in pairs if isinstance(pair[1], list | dict | set | np.ndarray)]
    return not all(_safely(same, *pair) for pair in containers)


def _is_untouched(function: Function, attempts: list[Attempt]) -> bool:
    if is_stub(function):
        return not attempts[0].error and (attempts[0].answer is None or attempts[0].answer is ...)
    return all(isinstance(tried.error, NotImplementedError) for tried in attempts)


def _safely(agrees: Callable[[Any, Any], bool], answer: Any, expected: Any) -> bool:
    try:
        return bool(agrees(answer, expected))
    except (TypeError, ValueError, IndexError, KeyError, AttributeError):  # a wrong sort of answer
        return False


def _recognise(exercise: Exercise, cases: list[Case], attempts: list[Attempt]) -> str:
    """The advice for the usual mistake that behaves as these attempts did, if there is one."""

    def alike(one: Attempt, other: Attempt) -> bool:
        if one.error or other.error or other.answer is None:
            return type(one.error) is type(other.error) and one.answer is other.answer
        return _safely(exercise.agrees or same, one.answer, other.answer)

    for mistake in exercise.mistakes:
        theirs = (attempt(mistake.function, case) for case in cases)
        if attempts[-1].cut_at is None and all(map(alike, attempts, theirs)):
            return mistake.advice
    return ""
