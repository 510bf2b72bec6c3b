"""Routes through a landscape: toward a goal, and downhill from every order."""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, lay_out
from pfsplab.kernels.evaluation.neighbourhoods import list_moves
from pfsplab.kernels.jit import Array, inline, kernel
from pfsplab.kernels.kinds import SWAP, Moves
from pfsplab.kernels.rng import any_smallest
from pfsplab.kernels.search.msxf import Guide, measure_moves
from pfsplab.kernels.tables import copy, shift

_VISITED = 2**30


class Route(NamedTuple):
    orders: Array  # the start, then the order after each step; its length limits the steps
    distances: Array  # from each of those to the goal
    random_ties: bool
    random: Array


@kernel
def approach(
    board: Board, moves: Moves, kind: int, guide: Guide, route: Route, step: int, until: int
) -> int:
    """Go on from `step`, always to the unvisited neighbour that is nearest the guide.

    Returns the step reached: on arrival, or `until`. Returns −1 at a dead end.
    """
    while step < until and route.distances[step]:
        here, ahead = route.orders[step], route.orders[step + 1]
        lay_out(board, here)
        count = list_moves(board, moves, kind)
        measure_moves(board.order, moves, count, kind == SWAP, guide)
        while True:
            move = _nearest(moves, guide.change[:count], route) if count else -1
            if move < 0 or guide.change[move] == _VISITED:
                return -1
            _move(here, moves, move, kind, ahead)
            route.distances[step + 1] = route.distances[step] + guide.change[move]
            if not _seen_before(route, step + 1):
                break
            guide.change[move] = _VISITED
        step += 1
    return step


@kernel
def look_downhill(board: Board, moves: Moves, kind: int, orders: Array, found: Array) -> None:
    """Fill a row of `found` for each order: its makespan, its best neighbour's makespan, and that
    neighbour's number in dictionary order. Without neighbours, the last two are left alone."""
    for row in range(len(orders)):
        found[row, 0] = lay_out(board, orders[row])
        count = list_moves(board, moves, kind)
        if count:
            best = 0
            for move in range(count):
                if moves.cost[move] < moves.cost[best]:
                    best = move
            _move(orders[row], moves, best, kind, board.order)
            found[row, 1], found[row, 2] = moves.cost[best], _dictionary_number(board.order)


@inline
def _nearest(moves: Moves, change: Array, route: Route) -> int:
    """The move of least `change`. A tie goes to chance, or to the lowest source, then target."""
    if route.random_ties:
        return any_smallest(change, route.random)
    best = 0
    for move in range(len(change)):
        rank = change[move], moves.source[move], moves.target[move]
        if rank < (change[best], moves.source[best], moves.target[best]):
            best = move
    return best


@inline
def _move(before: Array, moves: Moves, move: int, kind: int, after: Array) -> None:
    source, target = moves.source[move], moves.target[move]
    copy(before, after)
    if kind == SWAP:
        after[source], after[target] = after[target], after[source]
    else:
        shift(after, source, target)


@inline
def _seen_before(route: Route, step: int) -> bool:
    for earlier in range(step):
        if route.distances[earlier] == route.distances[step]:
            differences = np.int64(0)
            for position in range(route.orders.shape[1]):
                differences |= route.orders[earlier, position] ^ route.orders[step, position]
            if differences == 0:
                return True
    return False


@inline
def _dictionary_number(order: Array) -> int:
    number = 0
    for position in range(len(order)):
        number *= len(order) - position
        for later in range(position + 1, len(order)):
            number += order[later] < order[position]
    return number
