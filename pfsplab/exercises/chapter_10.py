"""Chapter 10: the rivals."""

from collections.abc import Iterator

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.plain import insert_best

Orders = list[list[int]]


def insert_all(times: Times, jobs: list[int]) -> list[int]:
    order: list[int] = []
    for job in jobs:
        order = insert_best(times, order, job)
    return order


def _longest_first(times: Times, jobs: list[int]) -> list[int]:
    return insert_all(times, sorted(jobs, key=lambda job: -sum(times[job])))


def first_repeat(orders: Orders) -> int | None:
    return next((index for index, order in enumerate(orders) if order in orders[:index]), None)


def _first_appearance(orders: Orders) -> int | None:
    index = first_repeat(orders)
    return None if index is None else orders.index(orders[index])


def _first_to_recur(orders: Orders) -> int | None:
    return next((index for index, order in enumerate(orders) if orders.count(order) > 1), None)


def _next_door_only(orders: Orders) -> int | None:
    return next((i for i in range(1, len(orders)) if orders[i] == orders[i - 1]), None)


def _walks() -> Iterator[Case]:
    orders = {"a": [0, 1, 2], "b": [1, 0, 2], "c": [1, 2, 0], "d": [2, 1, 0]}
    for walk in "a", "aa", "ab", "aba", "abcd", "abcb", "abba", "abcda", "abcdcdc":
        yield ([list(orders[letter]) for letter in walk],)


_LATER_INDEX = "Return the index at which the order comes again, not where it first appeared."

EXERCISES = {
    "insert_all": Exercise(
        cases=shops_and_orders,
        solution=insert_all,
        mistakes=[
            Mistake(_longest_first, "Do not sort the jobs: insert them in the sequence given."),
            Mistake(lambda times, jobs: [], "insert_best returns a new list: keep it as `order`."),
            Mistake(lambda times, jobs: jobs[:1], "Return after the loop, not inside it."),
            Mistake(lambda times, jobs: jobs, "Put each job at its best position, not at the end."),
        ],
    ),
    "first_repeat": Exercise(
        cases=_walks,
        solution=first_repeat,
        mistakes=[
            Mistake(_first_appearance, _LATER_INDEX),
            Mistake(_first_to_recur, _LATER_INDEX),
            Mistake(_next_door_only, "Compare with every earlier order, not only the last one."),
            Mistake(lambda orders: 0, "Every order equals itself: look only at earlier ones."),
        ],
    ),
}
