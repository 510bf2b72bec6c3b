"""Chapter 2: counting neighbours, ruling shifts out, and using heads and tails."""

from itertools import permutations
from typing import Any

import numpy as np

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move
from pfsplab.problem.schedule import Schedule

ORDERS = [[1, 0], [0, 1, 2], [2, 0, 1], [3, 1, 0, 2], [4, 2, 0, 5, 3, 1]]
Blocks = list[tuple[int, int, int]]
BLOCKS = [
    [(0, 3, 0)],
    [(0, 2, 1)],
    [(0, 4, 2)],
    [(0, 1, 0), (1, 4, 1)],
    [(0, 3, 0), (3, 4, 2), (4, 9, 3)],
]


def _after_each_move(order: list[int], kind: str = "shift") -> list[list[int]]:
    return [apply_move(order, *move, kind) for move in permutations(range(len(order)), 2)]


def _distinct(orders: list[list[int]]) -> list[list[int]]:
    return [list(order) for order in sorted(set(map(tuple, orders)))]


def shift_neighbours(order: list[int]) -> list[list[int]]:
    return _distinct(_after_each_move(order))


def _same_in_any_order(answer: Any, expected: Any) -> bool:
    return sorted(map(tuple, answer)) == sorted(map(tuple, expected))


def hopeless_shifts(blocks: Blocks, kept: int = 1) -> list[tuple[int, int]]:
    insides = [range(first + kept, last + 1 - kept) for first, last, _ in blocks]
    return [move for inside in insides for move in permutations(inside, 2)]


def _staying_put_too(blocks: Blocks) -> list[tuple[int, int]]:
    still = [(at, at) for first, last, _ in blocks for at in range(first + 1, last)]
    return hopeless_shifts(blocks) + still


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
        _same_in_any_order,
    ),
    "hopeless_shifts": Exercise(
        lambda: [(blocks,) for blocks in BLOCKS],
        hopeless_shifts,
        [
            Mistake(
                lambda blocks: hopeless_shifts(blocks, kept=0),
                "A shift from or to an end of a block can help. Leave out `first` and `last`.",
            ),
            Mistake(_staying_put_too, "A job that stays put is no shift: skip source == target."),
            Mistake(
                lambda blocks: [move for move in hopeless_shifts(blocks) if move[0] < move[1]],
                "Those all go forward. A job can be shifted backward too.",
            ),
        ],
        _same_in_any_order,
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
