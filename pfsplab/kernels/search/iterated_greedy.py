"""Iterated greedy: take a few jobs out, put them back greedily, descend, and perhaps accept.

Twin in pfsplab.plain: `iterated_greedy`.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board
from pfsplab.kernels.evaluation.insertion import insert_jobs, lay_out_part
from pfsplab.kernels.jit import Array, inline, kernel, new_record
from pfsplab.kernels.rng import below, uniform
from pfsplab.kernels.search.descent import count_windows, improve_window
from pfsplab.kernels.search.metropolis import Metropolis, acceptance
from pfsplab.kernels.tables import copy, shift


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
    status, n_windows, row = greedy.status, count_windows(board), 0
    for _ in range(len(greedy.log)):
        if status.iteration >= last_iteration:
            break
        makespan = improve_window(board, status.window, status.candidate)
        status.quiet_windows = 0 if makespan < status.candidate else status.quiet_windows + 1
        status.candidate, status.window = makespan, (status.window + 1) % n_windows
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
