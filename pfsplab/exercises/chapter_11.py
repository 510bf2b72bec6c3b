"""Chapter 11: parts for a search and for a crossover."""

from collections.abc import Iterator

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.exercises.small_cases import shops_and_orders
from pfsplab.problem.evaluation import best_insertion
from pfsplab.problem.instance import Instance


def put_back(shop: Instance, kept: list[int], jobs: list[int]) -> list[int]:
    order = list(kept)
    for job in jobs:
        order.insert(best_insertion(shop, order, job)[0], job)
    return order


def _positions_found_first(shop: Instance, kept: list[int], jobs: list[int]) -> list[int]:
    order = list(kept)
    for job in jobs:
        order.insert(best_insertion(shop, kept, job)[0], job)
    return order


def _only_the_first(shop: Instance, kept: list[int], jobs: list[int]) -> list[int]:
    return put_back(shop, kept, jobs[:1])


def _partial_orders() -> Iterator[tuple[Instance, list[int], list[int]]]:
    for times, order in shops_and_orders():
        if len(order) > 1:
            cut = max(1, len(order) - 3)
            yield Instance(times, name=f"shop with times {times}"), order[:cut], order[cut:]


def agreed_jobs(parent: list[int], guide: list[int], within: int) -> list[int]:
    return [job for place, job in enumerate(parent) if abs(place - guide.index(job)) <= within]


_PARENTS = [
    ([0, 1, 2], [0, 2, 1], 0),
    ([0, 1, 2], [0, 2, 1], 1),
    ([2, 0, 3, 1], [0, 3, 1, 2], 1),
    ([4, 2, 0, 1, 3], [1, 0, 2, 3, 4], 1),
    ([4, 2, 0, 1, 3], [1, 0, 2, 3, 4], 3),
]

EXERCISES = {
    "put_back": Exercise(
        _partial_orders,
        put_back,
        [
            Mistake(
                _positions_found_first,
                "Each job changes the order that the next one meets. Ask best_insertion about the "
                "growing order, not about kept.",
            ),
            Mistake(_only_the_first, "Return after the loop, not inside it."),
            Mistake(
                lambda shop, kept, jobs: put_back(shop, kept, jobs[::-1]),
                "Take the jobs from first to last. pop() takes the last.",
            ),
        ],
    ),
    "agreed_jobs": Exercise(
        lambda: _PARENTS,
        agreed_jobs,
        [
            Mistake(
                lambda parent, guide, within: agreed_jobs(parent, guide, within - 1),
                "A job that is exactly `within` places away counts: use <=.",
            ),
            Mistake(
                lambda parent, guide, within: agreed_jobs(guide, parent, within),
                "Those are the right jobs, but in the guide's order. Loop over the parent.",
            ),
            Mistake(
                lambda a, b, within: [job for job in a if a.index(job) - b.index(job) <= within],
                "A job can be far off in either direction: use abs.",
            ),
        ],
    ),
}
