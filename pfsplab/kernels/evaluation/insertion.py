"""Taillard's acceleration: the best place for one more job, in O(jobs × machines).

The board holds a partial order of `length` jobs. Put at position i, the job follows the heads of
position i − 1 and precedes the tails of position i. Each lane tries another i.

Twin in pfsplab.plain: `insertion_makespans`, `insert_best`.
"""

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, refresh
from pfsplab.kernels.general import moves as general
from pfsplab.kernels.jit import Array, brief_kernel, inner, kernel, or_general
from pfsplab.kernels.rng import any_smallest
from pfsplab.kernels.simd import load, maximum, splat, store, width
from pfsplab.kernels.tables import MARGIN, copy


@kernel
def insert_jobs(board: Board, length: int, jobs: Array, random: Array) -> int:
    """Put each job in turn at its best place, and return the makespan.

    A tie goes to the first place if the `random` state is empty, and otherwise to any.
    """
    makespan = 0
    for count in range(len(jobs)):
        _price_job(board, length + count, jobs[count])
        position = any_smallest(board.costs[: length + count + 1], random)
        makespan = _insert(board, length + count, position, jobs[count])
    return makespan


@brief_kernel
def best_place(board: Board, length: int) -> tuple[int, int]:
    """The first best position for the job `order[length]` in `order[:length]`, and its makespan."""
    lay_out_part(board, length)
    _price_job(board, length, board.order[length])
    spans, best = board.costs, 0
    for position in range(length + 1):
        if spans[position] < spans[best]:
            best = position
    return best, spans[best]


@brief_kernel
def price_places(board: Board, length: int, makespans: Array) -> None:
    """Like `best_place`, but fill `makespans` for every position."""
    lay_out_part(board, length)
    _price_job(board, length, board.order[length])
    copy(board.costs[: length + 1], makespans)


@or_general(general.price_job)
def _price_job(board: Board, length: int, job: int) -> None:
    """Leave the makespan with `job` at each position in `board.costs`."""
    times, spans = board.times, board.carried
    for column in range(MARGIN, MARGIN + length + 1, width(times)):
        finish = span = splat(times, 0)
        for machine in range(len(times)):
            ready = maximum(finish, load(board.heads, machine, column - 1))
            finish = ready + splat(times, board.job_times[np.uint64(job), machine])
            span = maximum(span, finish + load(board.tails, machine, column))
        store(spans, 0, column, span)


@or_general(general.insert)
def _insert(board: Board, length: int, position: int, job: int) -> int:
    for later in range(length, position, -1):
        board.order[np.uint64(later)] = board.order[np.uint64(later - 1)]
    board.order[position] = job
    # The later jobs keep their times and tails, one column on. So does the zero after the last.
    lanes = width(board.times)
    last_chunk = MARGIN + position + (length - position) // lanes * lanes
    for column in range(last_chunk, MARGIN + position - 1, -lanes):
        for machine in range(len(board.times)):
            store(board.times, machine, column + 1, load(board.times, machine, column))
            store(board.tails, machine, column + 1, load(board.tails, machine, column))
    return refresh(board, position, position, length + 1)


@or_general(general.lay_out_part, inner)
def lay_out_part(board: Board, length: int) -> int:
    """Make the board that of `order[:length]` alone, and return its makespan."""
    for machine in range(len(board.times)):
        board.tails[machine, MARGIN + length] = 0
    return refresh(board, 0, length - 1, length)
