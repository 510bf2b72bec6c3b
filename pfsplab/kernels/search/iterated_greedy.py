"""Iterated greedy: take a few jobs out, put them back greedily, descend, and perhaps accept.

The descent prices every shift of a *window* of neighbouring jobs in one sweep, and makes the best.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, copy, refresh, shift
from pfsplab.kernels.evaluation.insertion import insert_jobs, lay_out_part
from pfsplab.kernels.evaluation.sweep import BACKWARD, FORWARD, sweep_shifts
from pfsplab.kernels.jit import Array, inline, kernel, new_record
from pfsplab.kernels.rng import below, uniform
from pfsplab.kernels.search.metropolis import Metropolis, acceptance
from pfsplab.kernels.simd import (
    MOST_LANES,
    lane_numbers,
    largest,
    load,
    smallest,
    splat,
    where,
    width,
)

WINDOW = MOST_LANES  # the same at every lane width, so that a seed gives the same run


class Greedy(NamedTuple):
    status: Any
    current_order: Array
    best_order: Array
    removed: Array
    random: Array
    log: Array  # iteration, makespan, best


def new_greedy(order: Array, makespan: int, n_removed: int, random: Array, rows: int) -> Greedy:
    """Ready to descend from `order`, which must be on the board."""
    status = new_record("iteration", "candidate", "current", "best", "window", "quiet_windows")
    status["candidate"] = status["current"] = status["best"] = makespan
    removed = np.zeros(min(n_removed, len(order)), np.int64)
    return Greedy(
        status, order.copy(), order.copy(), removed, random, np.zeros((rows, 3), np.int64)
    )


@kernel
def iterate_greedy(
    board: Board, greedy: Greedy, metropolis: Metropolis, last_iteration: int
) -> int:
    """Sweep as many windows as the log has rows. Returns the number of iterations finished."""
    status, n_jobs = greedy.status, len(board.order)
    n_windows, row = (n_jobs + WINDOW - 1) // WINDOW, 0
    for _ in range(len(greedy.log)):
        if status.iteration >= last_iteration:
            break
        makespan, source, target = _best_shift(board, status.window * WINDOW)
        status.window = (status.window + 1) % n_windows
        status.quiet_windows += 1
        if makespan < status.candidate:
            shift(board.order, source, target)
            status.candidate = refresh(board, min(source, target), max(source, target), n_jobs)
            status.quiet_windows = 0
        if status.candidate < status.best:
            status.best = status.candidate
            copy(board.order, greedy.best_order)
        if status.quiet_windows < n_windows:
            continue

        # No shift helps: a local optimum.
        if uniform(greedy.random) < acceptance(metropolis, status.candidate - status.current):
            status.current = status.candidate
            copy(board.order, greedy.current_order)
        status.iteration += 1
        log = greedy.log[row]
        log[0], log[1], log[2] = status.iteration, status.current, status.best
        row += 1
        status.candidate = _rebuild(board, greedy)
        status.quiet_windows = 0
    return row


@inline
def _rebuild(board: Board, greedy: Greedy) -> int:
    copy(greedy.current_order, board.order)
    length = len(board.order)
    for count in range(len(greedy.removed)):
        shift(board.order, below(greedy.random, length), length - 1)
        length -= 1
        greedy.removed[count] = board.order[length]
    lay_out_part(board, length)
    return insert_jobs(board, length, greedy.removed, greedy.random)


@inline
def _best_shift(board: Board, window: int) -> tuple[int, int, int]:
    """(makespan, source, target). Ties go to the last source, then forward, then the shortest."""
    spans, n_jobs = board.spans, len(board.order)
    nothing = splat(spans, np.iinfo(spans.dtype).max)
    best, best_source, best_target = np.iinfo(np.int64).max, 0, 0
    for first in range(window, min(window + WINDOW, n_jobs), width(spans)):
        sources = splat(spans, first) + lane_numbers(spans)
        real = sources < splat(spans, n_jobs)
        for direction in (FORWARD, BACKWARD):
            room = splat(spans, n_jobs - 1) - sources if direction == FORWARD else sources
            room = where(real, room, splat(spans, 0))
            farthest = largest(room)
            sweep_shifts(board, first, direction, 1, farthest)
            lowest, offsets = nothing, nothing
            for number in range(1, farthest + 1):
                offset, span = splat(spans, number), load(spans, number, 0)
                better = (offset <= room) & (span < lowest)
                lowest, offsets = where(better, span, lowest), where(better, offset, offsets)
            makespan = smallest(lowest)
            source = largest(where(lowest == splat(spans, makespan), sources, splat(spans, 0)))
            if farthest and (makespan < best or (makespan == best and source > best_source)):
                shortest = smallest(where(sources == splat(spans, source), offsets, nothing))
                best, best_source, best_target = makespan, source, source + direction * shortest
    return best, best_source, best_target
