"""Chapter 3: local optima, and choosing a temperature."""

import math
from collections.abc import Iterator

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import neighbourhood
from pfsplab.problem.schedule import Schedule


def temperature_for(delta: float, chance: float) -> float:
    return -delta / math.log(chance)


def optimum_cases() -> Iterator[Case]:
    level = [[2, 2], [2, 2]], [0, 1]
    only_backward_helps = [[5, 2, 9], [6, 9, 4], [9, 5, 8], [2, 7, 6]], [0, 1, 2, 3]
    no_representative_helps = [[2, 8, 4], [1, 5, 3], [9, 2, 5], [7, 6, 5]], [0, 1, 2, 3]
    cases = [*shops_and_orders(), level, only_backward_helps, no_representative_helps]
    return iter(sorted(cases, key=lambda case: len(case[0]) * len(case[0][0])))


def _rises(times: Times, order: list[int], kind: str = "shift") -> list[tuple[int, int]]:
    """(places moved, Δ) for each neighbour."""
    schedule = Schedule(Instance(times), order)
    moves = neighbourhood(schedule, kind)
    return list(zip(moves.target - moves.source, moves.makespan - schedule.makespan, strict=True))


def is_local_optimum(times: Times, order: list[int]) -> bool:
    return all(rise >= 0 for _, rise in _rises(times, order))


EXERCISES = {
    "temperature_for": Exercise(
        lambda: [(1, 0.5), (10, 0.5), (10, 0.1), (25, 0.01), (3, 0.9)],
        temperature_for,
        [
            Mistake(
                lambda delta, chance: delta / math.log(chance),
                "Mind the sign: the logarithm of a chance is negative, and a temperature is not.",
            ),
            Mistake(
                lambda delta, chance: -delta * math.log(chance),
                "log(chance) = −Δ / T, so divide by the logarithm rather than multiplying.",
            ),
            Mistake(
                lambda delta, chance: -delta / math.log10(chance),
                "The inverse of exp is the natural logarithm, math.log.",
            ),
        ],
    ),
    "is_local_optimum": Exercise(
        optimum_cases,
        is_local_optimum,
        [
            Mistake(
                lambda times, order: all(rise > 0 for _, rise in _rises(times, order)),
                "A neighbour with the same makespan is not better, so ties are allowed.",
            ),
            Mistake(
                lambda times, order: all(r >= 0 for _, r in _rises(times, order, "representative")),
                "The representatives are only some of the shifts. Try every source and target.",
            ),
            Mistake(
                lambda times, order: all(r >= 0 for by, r in _rises(times, order) if by > 0),
                "Jobs can move backward too: the target may be smaller than the source.",
            ),
            Mistake(
                lambda times, order: not is_local_optimum(times, order),
                "That is the wrong way round: return True when no neighbour is better.",
            ),
        ],
    ),
}
