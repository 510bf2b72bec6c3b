"""Chapter 6: crossover as a search."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.neighbourhoods import apply_move


def chance_in_top(top: int, count: int) -> float:
    return _harmonic(top) / _harmonic(count)


def _harmonic(count: int) -> float:
    return sum(1 / rank for rank in range(1, count + 1))


def distance_change(order: list[int], source: int, target: int, guide: list[int]) -> int:
    moved = apply_move(order, source, target)
    return precedence_distance(moved, guide) - precedence_distance(order, guide)


def _without_target(order: list[int], source: int, target: int, guide: list[int]) -> int:
    return distance_change(order, source, target - (target > source), guide)


def _as_if_forward(order: list[int], source: int, target: int, guide: list[int]) -> int:
    return distance_change(order, source, target, guide) * (1 if target > source else -1)


def relink(parent: list[int], guide: list[int], kind: str = "shift") -> list[list[int]]:
    path = [list(parent)]
    for position, job in enumerate(guide):
        if (source := path[-1].index(job)) != position:
            path.append(apply_move(path[-1], source, position, kind))
    return path


def _with_repeats(parent: list[int], guide: list[int]) -> list[list[int]]:
    path = [list(parent)]
    for position, job in enumerate(guide):
        path.append(apply_move(path[-1], path[-1].index(job), position))
    return path


def _pairs() -> Iterator[Case]:
    yield [1, 0], [0, 1]
    yield [0, 1], [0, 1]
    rng = np.random.default_rng(6)
    for n_jobs in 3, 3, 4, 4, 5, 6, 8:
        yield rng.permutation(n_jobs).tolist(), rng.permutation(n_jobs).tolist()


def _shifts() -> Iterator[Case]:
    for order, guide in _pairs():
        for source, target in permutations(range(len(order)), 2):
            yield order, source, target, guide


EXERCISES = {
    "chance_in_top": Exercise(
        cases=lambda: [(1, 1), (1, 2), (2, 2), (1, 3), (2, 3), (3, 10), (5, 35)],
        solution=chance_in_top,
        mistakes=[
            Mistake(
                lambda top, count: _harmonic(top),
                "Those are weights, not chances. Divide by the total weight of all the ranks.",
            ),
            Mistake(
                lambda top, count: 1 / top / _harmonic(count),
                "That is the chance of rank `top` alone. Add the ranks before it.",
            ),
            Mistake(
                lambda top, count: top / count,
                "That treats all ranks alike. Rank i has weight 1/i.",
            ),
        ],
    ),
    "distance_change": Exercise(
        cases=_shifts,
        solution=distance_change,
        mistakes=[
            Mistake(
                lambda *case: -distance_change(*case),
                "The sign is the wrong way round: a move toward the guide gives a negative change.",
            ),
            Mistake(
                _as_if_forward,
                "Forward shifts are right. Going backward, the job ends up before those it passes.",
            ),
            Mistake(
                _without_target,
                "A forward shift also passes the job at `target`: a slice leaves out its end.",
            ),
        ],
    ),
    "relink": Exercise(
        cases=_pairs,
        solution=relink,
        mistakes=[
            Mistake(lambda *pair: relink(*pair)[1:], "The path starts with the parent itself."),
            Mistake(_with_repeats, "Add nothing to the path when the job is already in place."),
            Mistake(
                lambda parent, guide: relink(parent, guide, "swap"),
                "Shift the job, do not swap it: a swap can undo pairs that the parents share.",
            ),
        ],
    ),
}
