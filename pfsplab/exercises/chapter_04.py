"""Chapter 4: three more ways to compare two orders."""

from collections.abc import Iterator
from itertools import pairwise, permutations

import numpy as np

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.landscape.distance_matrix import distance_table
from pfsplab.problem.distances import position_distance, precedence_distance


def pairs_of_orders() -> Iterator[Case]:
    for n_jobs in 2, 3:
        yield from ((list(range(n_jobs)), list(b)) for b in permutations(range(n_jobs)))
    rng = np.random.default_rng(4)
    for n_jobs in 3, 4, 4, 4, 5, 5, 5, 6, 7, 8, 12, 20:
        yield rng.permutation(n_jobs).tolist(), rng.permutation(n_jobs).tolist()


def misplaced_jobs(a: list[int], b: list[int]) -> int:
    return sum(ours != theirs for ours, theirs in zip(a, b, strict=True))


def adjacency_distance(a: list[int], b: list[int]) -> int:
    return len(set(pairwise(a)) - set(pairwise(b)))


def shift_distance(a: list[int], b: list[int]) -> int:
    return distance_table(np.array([a]), np.array([b]), "shift").item()


def _longest_unbroken_rise(a: list[int], b: list[int]) -> int:
    longest = length = 1
    for job, following in pairwise(a):
        length = length + 1 if b.index(job) < b.index(following) else 1
        longest = max(longest, length)
    return longest


EXERCISES = {
    "misplaced_jobs": Exercise(
        pairs_of_orders,
        misplaced_jobs,
        [
            Mistake(
                lambda a, b: len(a) - misplaced_jobs(a, b),
                "That counts the jobs that are in the same position. Count the others.",
            ),
            Mistake(position_distance, "A job counts once, however far it has moved."),
        ],
    ),
    "adjacency_distance": Exercise(
        pairs_of_orders,
        adjacency_distance,
        [
            Mistake(
                lambda a, b: len(a) - 1 - adjacency_distance(a, b),
                "That counts the links that the orders share. Count those of a that b lacks.",
            ),
            Mistake(
                lambda a, b: 2 * adjacency_distance(a, b),
                "That counts the lost links of both orders. Count only those of a.",
            ),
            Mistake(
                lambda a, b: len(set(pairwise(a)) - {*pairwise(b), *pairwise(b[::-1])}),
                "A link has a direction here: 0 then 1 is not the same as 1 then 0.",
            ),
            Mistake(
                lambda a, b: sum(x != y for x, y in zip(pairwise(a), pairwise(b), strict=True)),
                "A link is kept if it is anywhere in b, not only in the same position.",
            ),
        ],
    ),
    "shift_distance": Exercise(
        pairs_of_orders,
        shift_distance,
        [
            Mistake(
                lambda a, b: len(a) - shift_distance(a, b),
                "That is how many jobs can stay. The distance is how many must move.",
            ),
            Mistake(
                lambda a, b: len(a) - _longest_unbroken_rise(a, b),
                "The jobs that stay need not be next to each other: others may stand between.",
            ),
            Mistake(
                lambda a, b: shift_distance(a, sorted(a)),
                "That measures from a to 0, 1, 2, … Replace each job by its position in b first.",
            ),
            Mistake(precedence_distance, "One shift can carry a job past many others."),
        ],
    ),
}
