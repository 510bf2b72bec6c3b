"""Chapter 12: other goals."""

from collections.abc import Iterator
from itertools import accumulate

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.plain import finish_times, makespan
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance


def tardiness(times: Times, order: list[int], due_dates: list[int]) -> float:
    return cost(Instance(times, objective="tardiness", due_dates=due_dates), order)


def _lateness(times: Times, order: list[int], due_dates: list[int]) -> list[int]:
    rows = zip(order, finish_times(times, order), strict=True)
    return [row[-1] - due_dates[job] for job, row in rows]


def _due_by_position(times: Times, order: list[int], due_dates: list[int]) -> float:
    return tardiness(times, order, [due_dates[order.index(job)] for job in range(len(order))])


def _with_due_dates() -> Iterator[Case]:
    for times, order in shops_and_orders():
        yield times, order, [work + 4 for work in accumulate(row[0] + 1 for row in times)]
        yield times, order, [makespan(times, order) - 3 * job for job in range(len(times))]


def blocking_makespan(times: Times, order: list[int]) -> float:
    return cost(Instance(times, waiting="blocking"), order)


EXERCISES = {
    "tardiness": Exercise(
        cases=_with_due_dates,
        solution=tardiness,
        mistakes=[
            Mistake(lambda *case: sum(_lateness(*case)), "An early job counts 0, not less."),
            Mistake(lambda *case: sum(map(abs, _lateness(*case))), "An early job counts 0."),
            Mistake(
                lambda *case: sum(late > 0 for late in _lateness(*case)),
                "Add up how late the jobs are, not how many are late.",
            ),
            Mistake(_due_by_position, "Due dates go by job, and finish times by position."),
        ],
    ),
    "blocking_makespan": Exercise(
        cases=shops_and_orders,
        solution=blocking_makespan,
        mistakes=[
            Mistake(makespan, "A machine is free only once its job has moved on to the next."),
            Mistake(
                lambda times, order: cost(Instance(times, waiting="no-wait"), order),
                "That is no-wait. Here a job may wait, as long as it stays on its machine.",
            ),
        ],
    ),
}
