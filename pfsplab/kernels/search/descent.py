"""Descent under all shifts.

One sweep prices every shift of a *window* of neighbouring jobs, and the best is made if it helps.
When all the windows in a row have been quiet, the order is a local optimum.

Twin in pfsplab.plain: `shift_descent`.
"""

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, refresh
from pfsplab.kernels.evaluation.insertion import lay_out_part
from pfsplab.kernels.evaluation.sweep import BACKWARD, FORWARD, sweep_shifts
from pfsplab.kernels.general import moves as general
from pfsplab.kernels.jit import inline, kernel, or_general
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
from pfsplab.kernels.tables import shift

WINDOW = MOST_LANES  # the same at every lane width, so that a seed gives the same run


@kernel
def descend_by_shifts(
    board: Board, window: int, quiet_windows: int, most_windows: int
) -> tuple[int, int, int]:
    """Descend from `board.order`. Returns the makespan, and the `window` and `quiet_windows` to go
    on with. The last is −1 at a local optimum."""
    n_jobs = len(board.order)
    n_windows = count_windows(board)
    current = lay_out_part(board, n_jobs)
    for _ in range(most_windows):
        makespan = improve_window(board, window, current)
        quiet_windows = 0 if makespan < current else quiet_windows + 1
        current, window = makespan, (window + 1) % n_windows
        if quiet_windows == n_windows:
            return current, window, -1
    return current, window, quiet_windows


@or_general(general.count_windows)
def count_windows(board: Board) -> int:
    return (len(board.order) + WINDOW - 1) // WINDOW


@or_general(general.improve_window)
def improve_window(board: Board, window: int, current: int) -> int:
    """Make the window's best shift if it beats the `current` makespan, and return the new one."""
    makespan, source, target = _best_shift(board, window * WINDOW)
    if makespan >= current:
        return current
    shift(board.order, source, target)
    return refresh(board, min(source, target), max(source, target), len(board.order))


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
