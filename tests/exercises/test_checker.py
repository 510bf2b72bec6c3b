import numpy as np
import pytest

from pfsplab.exercises import all_exercises, check
from pfsplab.exercises.checker import Exercise, Mistake, judge

SORT = Exercise(
    cases=lambda: [([1],), ([2, 1],), ([3, 1, 2],)],
    solution=sorted,
    mistakes=[Mistake(lambda jobs: sorted(jobs, reverse=True), "Smallest first.")],
)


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
