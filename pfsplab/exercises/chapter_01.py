"""Chapter 1: reading a schedule, and changing the rules."""

from itertools import pairwise

import numpy as np

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule, makespan


def idle_times(times: Times, order: list[int]) -> list[int]:
    return (makespan(Instance(times), order) - np.sum(times, axis=0)).tolist()


def _idle_until_own_end(times: Times, order: list[int]) -> list[int]:
    return (Schedule(Instance(times), order).finish[-1] - np.sum(times, axis=0)).tolist()


def _idle_by_job(times: Times, order: list[int]) -> list[int]:
    return (makespan(Instance(times), order) - np.sum(times, axis=1)).tolist()


def no_wait_makespan(times: Times, order: list[int]) -> int:
    leaves = np.cumsum(times, axis=1)
    arrives = leaves - times
    delays = (max(leaves[job] - arrives[following]) for job, following in pairwise(order))
    return int(sum(delays) + leaves[order[-1], -1])


EXERCISES = {
    "idle_times": Exercise(
        shops_and_orders,
        idle_times,
        [
            Mistake(
                _idle_until_own_end,
                "A machine is also idle after its last job, until the whole schedule ends.",
            ),
            Mistake(_idle_by_job, "sum(times[k]) is a job's work. A machine's work is a column."),
            Mistake(
                lambda times, order: sum(idle_times(times, order)),
                "That is the total. Return a list, with a number for each machine.",
            ),
        ],
    ),
    "no_wait_makespan": Exercise(
        shops_and_orders,
        no_wait_makespan,
        [
            Mistake(
                lambda times, order: makespan(Instance(times), order),
                "This still lets a job wait between machines. Delay its start instead.",
            ),
            Mistake(
                lambda times, order: np.sum(times),
                "Jobs may still overlap: one can start before the last has left the shop.",
            ),
            Mistake(
                lambda times, order: no_wait_makespan(times, sorted(order)),
                "This ignores the order. The job at a position is order[position].",
            ),
        ],
    ),
}
