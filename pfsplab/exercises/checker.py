"""Try a student's function on small cases, and say what went wrong in a way that helps."""

import copy
import html
import math
import reprlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

Function = Callable[..., Any]
Case = tuple[Any, ...]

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


class _Attempt(NamedTuple):
    answer: Any
    error: Exception | None = None
    changed_arguments: bool = False


def judge(exercise: Exercise, function: Function) -> Verdict:
    """The verdict on `function`. Whatever it does wrong, this does not raise."""
    if not callable(function):
        return Verdict("failed", "✗ Give check the function itself: its name, without brackets.")
    cases = list(exercise.cases())
    attempts = [_attempt(function, case) for case in cases]
    if all(map(_is_blank, attempts)):
        return Verdict(
            "untouched",
            "Not tried yet. Replace the ... with your code, ending in a return, "
            "and run the cell again.",
        )
    agrees = exercise.agrees or same
    for case, attempt in zip(cases, attempts, strict=True):
        call = f"{getattr(function, '__name__', 'function')}({', '.join(map(_SHORT.repr, case))})"
        expected = exercise.solution(*copy.deepcopy(case))
        if attempt.error:
            fault = f"raised {type(attempt.error).__name__}: {attempt.error}"
        elif not _safely(agrees, attempt.answer, expected):
            fault = (
                f"gave {_SHORT.repr(attempt.answer)}, but the answer is {_SHORT.repr(expected)}."
            )
        elif attempt.changed_arguments:
            fault = "gave the right answer, but changed its arguments. Work on a copy: list(order)."
        else:
            continue
        advice = _recognise(exercise, cases, attempts)
        return Verdict("failed", f"✗ Not yet. {call}\n{fault}\n{advice}".rstrip())
    return Verdict("passed", f"✓ Right on all {len(cases)} cases.")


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


def _attempt(function: Function, case: Case) -> _Attempt:
    arguments = copy.deepcopy(case)
    try:
        answer = function(*arguments)
        if hasattr(answer, "__next__"):  # a generator is as good as a list
            answer = list(answer)
    except Exception as error:
        return _Attempt(None, error)
    containers = [
        pair
        for pair in zip(arguments, case, strict=True)
        if isinstance(pair[1], list | dict | set | np.ndarray)
    ]
    return _Attempt(answer, None, not all(_safely(same, *pair) for pair in containers))


def _is_blank(attempt: _Attempt) -> bool:
    if attempt.error:
        return isinstance(attempt.error, NotImplementedError)
    return (attempt.answer is None or attempt.answer is ...) and not attempt.changed_arguments


def _safely(agrees: Callable[[Any, Any], bool], answer: Any, expected: Any) -> bool:
    try:
        return bool(agrees(answer, expected))
    except (TypeError, ValueError, IndexError, KeyError, AttributeError):  # a wrong sort of answer
        return False


def _recognise(exercise: Exercise, cases: list[Case], attempts: list[_Attempt]) -> str:
    """The advice for the usual mistake that behaves as these attempts did, if there is one."""

    def alike(one: _Attempt, other: _Attempt) -> bool:
        if one.error or other.error or other.answer is None:
            return type(one.error) is type(other.error) and one.answer is other.answer
        return _safely(exercise.agrees or same, one.answer, other.answer)

    for mistake in exercise.mistakes:
        theirs = (_attempt(mistake.function, case) for case in cases)
        if all(map(alike, attempts, theirs)):
            return mistake.advice
    return ""
