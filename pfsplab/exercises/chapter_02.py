"""Chapter 2: counting neighbours, and using heads and tails."""

from itertools import permutations
from typing import Any

import numpy as np

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.problem.schedule import Schedule

ORDERS = [[1, 0], [0, 1, 2], [2, 0, 1], [3, 1, 0, 2], [4, 2, 0, 5, 3, 1]]


def _after_each_move(order: list[int], kind: str = "shift") -> list[list[int]]:
    return [apply_move(order, *move, kind) for move in permutations(range(len(order)), 2)]


def _distinct(orders: list[list[int]]) -> list[list[int]]:
    return [list(order) for order in sorted(set(map(tuple, orders)))]


def shift_neighbours(order: list[int]) -> list[list[int]]:
    return _distinct(_after_each_move(order))


def _same_orders(answer: Any, expected: Any) -> bool:
    return sorted(map(tuple, answer)) == sorted(map(tuple, expected))


def _tails(times: Times, order: list[int]) -> np.ndarray:
    return Schedule(Instance(np.fliplr(times)), order[::-1]).finish[::-1, ::-1]


def operation_slack(times: Times, order: list[int]) -> Times:
    schedule = Schedule(Instance(times), order)
    return (schedule.makespan - schedule.start - _tails(times, order)).tolist()


def _counting_the_operation_twice(times: Times, order: list[int]) -> Times:
    return (operation_slack(times, order) - np.array(times)[order]).tolist()


def _tails_left_mirrored(times: Times, order: list[int]) -> Times:
    schedule = Schedule(Instance(times), order)
    return (schedule.makespan - schedule.start - _tails(times, order)[::-1, ::-1]).tolist()


def _time_until_the_end(times: Times, order: list[int]) -> Times:
    schedule = Schedule(Instance(times), order)
    return (schedule.makespan - schedule.finish).tolist()


EXERCISES = {
    "shift_neighbours": Exercise(
        lambda: [(order,) for order in ORDERS],
        shift_neighbours,
        [
            Mistake(
                _after_each_move,
                "Some orders appear twice: shift(k, k + 1) and shift(k + 1, k) give the same one.",
            ),
            Mistake(
                lambda order: [order, *shift_neighbours(order)],
                "An order is not its own neighbour: skip source == target.",
            ),
            Mistake(
                lambda order: [order] * len(order) + _after_each_move(order),
                "Skip source == target, and keep each order only once.",
            ),
            Mistake(
                lambda order: _distinct(_after_each_move(order, "swap")),
                "Those are swaps. In a shift one job moves, and the jobs it passes close the gap.",
            ),
        ],
        _same_orders,
    ),
    "operation_slack": Exercise(
        shops_and_orders,
        operation_slack,
        [
            Mistake(
                _counting_the_operation_twice,
                "The head and the tail both include the operation itself. Count it only once.",
            ),
            Mistake(
                _tails_left_mirrored,
                "The mirror's table is back to front, in positions and in machines. Turn it round.",
            ),
            Mistake(
                _time_until_the_end,
                "That is the time until the end, but other operations need some of it: the tail.",
            ),
        ],
    ),
}
