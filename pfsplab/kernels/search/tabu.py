"""Tabu search's inner loop: always make the best move that does not undo a recent one.

A move is remembered by the first job that it passed. For the next few moves, those two jobs may
not return to their old order, unless that gives the best schedule yet.

Twin in pfsplab.plain: `tabu_search`.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, refresh
from pfsplab.kernels.evaluation.neighbourhoods import list_moves
from pfsplab.kernels.jit import Array, inline, kernel, new_record
from pfsplab.kernels.kinds import Moves
from pfsplab.kernels.rng import any_smallest
from pfsplab.kernels.tables import shift

_FORBIDDEN = 2**62  # added to a makespan, it sorts a move behind every allowed one
_USED = 2**63 - 1


class Tabu(NamedTuple):
    status: Any
    pairs: Array  # a row (a, b) forbids putting job a before job b; the oldest is overwritten
    places: Array  # scratch: each job's position
    limits: Array  # scratch: the lowest and highest target allowed from each position
    random: Array
    log: Array  # iteration, makespan, best


def new_tabu(n_jobs: int, tenure: int, random: Array, rows: int) -> Tabu:
    return Tabu(
        status=new_record("iteration", "makespan", "best", "oldest", "pass_over", "stuck"),
        pairs=np.zeros((tenure, 2), np.int64),
        places=np.zeros(n_jobs, np.int64),
        limits=np.zeros((2, n_jobs), np.int64),
        random=random,
        log=np.zeros((rows, 3), np.int64),
    )


@kernel
def take_tabu_steps(board: Board, moves: Moves, kind: int, tabu: Tabu, last_iteration: int) -> int:
    """Move until the log is full, or just after a new best. Returns the number of moves."""
    status, order = tabu.status, board.order
    for row in range(len(tabu.log)):
        if status.iteration >= last_iteration:
            return row
        count = list_moves(board, moves, kind)
        if count == 0:
            status.stuck = 1
            return row
        _penalise_forbidden(order, moves, count, tabu)
        chosen = 0
        for _ in range(min(status.pass_over + 1, count)):  # after a back jump, try another way
            chosen = any_smallest(moves.cost[:count], tabu.random)
            moves.cost[chosen] = _USED
        status.pass_over = 0

        source, target = moves.source[chosen], moves.target[chosen]
        left = source if target > source else source - 1
        tabu.pairs[status.oldest, 0], tabu.pairs[status.oldest, 1] = order[left], order[left + 1]
        status.oldest = (status.oldest + 1) % len(tabu.pairs)
        shift(order, source, target)
        status.makespan = refresh(board, min(source, target), max(source, target), len(order))
        status.iteration += 1
        improved = status.makespan < status.best
        status.best = min(status.best, status.makespan)
        log = tabu.log[row]
        log[0], log[1], log[2] = status.iteration, status.makespan, status.best
        if improved:
            return row + 1
    return len(tabu.log)


@inline
def _penalise_forbidden(order: Array, moves: Moves, count: int, tabu: Tabu) -> None:
    lowest, highest = tabu.limits[0], tabu.limits[1]
    for position in range(len(order)):
        tabu.places[np.uint64(order[position])] = position
        lowest[position], highest[position] = 0, len(order)
    for pair in range(len(tabu.pairs)):
        later, earlier = tabu.places[tabu.pairs[pair, 0]], tabu.places[tabu.pairs[pair, 1]]
        if earlier < later:
            highest[earlier] = min(highest[earlier], later - 1)
            lowest[later] = max(lowest[later], earlier + 1)
    for index in range(count):
        source, target = np.uint64(moves.source[index]), moves.target[index]
        undoes = (target < lowest[source]) | (target > highest[source])
        moves.cost[index] += _FORBIDDEN * (undoes & (moves.cost[index] >= tabu.status.best))
