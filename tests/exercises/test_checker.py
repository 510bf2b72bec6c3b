import itertools
import sys

import numpy as np
import pytest

from pfsplab.exercises import all_exercises, attempts, check
from pfsplab.exercises.checker import Exercise, Mistake, judge

SORT = Exercise(
    cases=lambda: [([1],), ([2, 1],), ([3, 1, 2],)],
    solution=sorted,
    mistakes=[Mistake(lambda jobs: sorted(jobs, reverse=True), "Smallest first.")],
)


def crashes(jobs):
    return jobs[5]


def sorts_in_place(jobs):
    jobs.sort()
    return jobs


@pytest.mark.parametrize(
    ("function", "outcome", "message"),
    [
        (np.sort, "passed", "all 3 cases"),
        (lambda jobs: iter(sorted(jobs)), "passed", "all 3 cases"),
        (lambda jobs: None, "untouched", "Not tried yet"),
        (list, "failed", "list([2, 1])\ngave [2, 1], but the answer is [1, 2]"),
        (lambda jobs: sorted(jobs)[::-1], "failed", "Smallest first."),
        (lambda jobs: jobs[5], "failed", "raised IndexError"),
        (crashes, "failed", "of test_checker.py:\n    return jobs[5]"),
        (lambda jobs: print(sorted(jobs)), "failed", "use return.\nIt printed:\n[1]"),
        (lambda jobs: list(jobs).sort(), "failed", "Is a return missing?"),
        (lambda jobs: print("looking") or sorted(jobs), "passed", "all 3 cases"),
        (lambda jobs: sys.exit(), "failed", "raised SystemExit"),
        (lambda jobs: np.eye(2), "failed", "but the answer is [1]"),
        (sorts_in_place, "failed", "changed its arguments"),
        ([1, 2], "failed", "without brackets"),
    ],
)
def test_verdicts(function, outcome, message):
    verdict = judge(SORT, function)
    assert verdict.outcome == outcome
    assert message in verdict.message


@pytest.mark.parametrize("name", all_exercises())
def test_each_usual_mistake_fails_with_its_own_advice(name):
    exercise = all_exercises()[name]
    assert check(name, exercise.solution).passed
    assert exercise.mistakes
    for mistake in exercise.mistakes:
        verdict = check(name, mistake.function)
        assert verdict.outcome == "failed"
        assert mistake.advice in verdict.message


def loops(jobs):
    while len(jobs) > 1: print("again")  # fmt: skip  # noqa: E701
    return jobs


def test_an_endless_answer_is_stopped_on_the_case_that_hangs_it(monkeypatch, capsys):
    monkeypatch.setattr(attempts, "MOST_SECONDS", 0.5)
    message = judge(SORT, loops).message
    assert "loops([2, 1])\nwas still running" in message and "while len(jobs) > 1" in message
    assert message.endswith("It printed:\n" + "again\n" * 6 + "…") and capsys.readouterr().out == ""
    assert "still running" in judge(SORT, itertools.cycle).message
