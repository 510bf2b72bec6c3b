"""Insertions, neighbourhoods and descent on a general board.

Each function stands in for its namesake in `evaluation/` or `search/`: see `jit.or_general`.

Twin in pfsplab.plain: `insert_best`, `shift_descent`.
"""

from typing import Any

from pfsplab.kernels.general.board import GeneralBoard, price_insertions, refresh
from pfsplab.kernels.general.rules import cost_from
from pfsplab.kernels.jit import inline
from pfsplab.kernels.kinds import ADJACENT, BEST_SHIFT, SWAP, add_move
from pfsplab.kernels.tables import MARGIN, shift


def lay_out_part(board: GeneralBoard, length: int) -> int:
    return refresh(board, 0, length - 1, length)


def price_job(board: GeneralBoard, length: int, job: int) -> None:
    price_insertions(board, length, job, 0, length)


def insert(board: GeneralBoard, length: int, position: int, job: int) -> int:
    board.order[length] = job
    shift(board.order, length, position)
    return refresh(board, position, length, length + 1)


def count_windows(board: GeneralBoard) -> int:
    """Pricing is dear here, so a window of the descent is one job."""
    return len(board.order)


def improve_window(board: GeneralBoard, job: int, current: int) -> int:
    order, last, source = board.order, len(board.order) - 1, 0
    while order[source] != job:
        source += 1
    shift(order, source, last)
    refresh(board, source, last, last)
    price_insertions(board, last, job, 0, last)
    costs, target = board.costs, source
    for position in range(last + 1):
        if costs[position] < costs[target]:
            target = position
    shift(order, last, target)
    return refresh(board, target, last, last + 1)


def fill_moves(board: GeneralBoard, moves: Any, kind: int) -> int:
    if kind == SWAP:
        return _list_swaps(board, moves)
    order, last, costs, count = board.order, len(board.order) - 1, board.costs, 0
    # The job that moves waits at the end. To change it for the next, only one place is touched.
    shift(order, 0, last)
    refresh(board, 0, last, last)
    for source in range(last + 1):
        low, high = (source + 1, min(source + 1, last)) if kind == ADJACENT else (0, last)
        price_insertions(board, last, order[last], low, high)
        # One place back gives the same order as the job before going one place forward.
        for nearest, beyond, step in (source + 1, high + 1, 1), (source - 2, low - 1, -1):
            best = -1
            for target in range(nearest, beyond, step):
                if kind != BEST_SHIFT:
                    count = add_move(moves, count, source, target, costs[target])
                elif best < 0 or costs[target] < costs[best]:
                    best = target
            if best >= 0:
                count = add_move(moves, count, source, best, costs[best])
        order[source], order[last] = order[last], order[source]
        refresh(board, source, source, max(last, source + 1))
    return count


@inline
def _list_swaps(board: GeneralBoard, moves: Any) -> int:
    """One at a time: no search uses swaps unless it is asked to."""
    order, free, count = board.order, board.free, 0
    for source in range(len(order)):
        for target in range(source + 1, len(order)):
            for machine in range(len(free)):
                free[machine] = board.heads[machine, MARGIN + source - 1]
            order[source], order[target] = order[target], order[source]
            cost = cost_from(board.rules, order, source, board.paid[MARGIN + source], free)
            order[source], order[target] = order[target], order[source]
            count = add_move(moves, count, source, target, cost)
    return count
