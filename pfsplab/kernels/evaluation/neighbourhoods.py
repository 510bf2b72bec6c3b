"""The six neighbourhoods, as lists of moves with their makespans.

Five of them are shifts, and differ only in how far each job may go: its *reach*.

Twin in pfsplab.plain: `critical_blocks`, `clusters`, `representatives`.
"""

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board
from pfsplab.kernels.evaluation.sweep import BACKWARD, FORWARD, sweep_shifts, sweep_swaps
from pfsplab.kernels.general import moves as general
from pfsplab.kernels.jit import Array, inline, kernel, or_general
from pfsplab.kernels.kinds import (
    ADJACENT,
    BEST_SHIFT,
    BLOCK,
    REPRESENTATIVE,
    SHIFT,
    SWAP,
    Moves,
    add_move,
)
from pfsplab.kernels.simd import largest, load, smallest, splat, store, where, width
from pfsplab.kernels.tables import MARGIN, aligned_zeros

NEAREST, FARTHEST = 0, 1


def new_moves(board: Board, kind: int) -> Moves:
    """Room for the largest neighbourhood of this kind."""
    n_jobs = len(board.order)
    room = 2 * n_jobs if kind in (REPRESENTATIVE, BEST_SHIFT, ADJACENT) else n_jobs * n_jobs
    return Moves(
        source=np.zeros(room, np.int32),
        target=np.zeros(room, np.int32),
        cost=np.zeros(room, np.int64),
        reach=aligned_zeros(2, n_jobs + 2 * MARGIN, board.times.dtype),
        boundaries=np.zeros(len(board.times) + 2, np.int64),
    )


@kernel
def list_moves(board: Board, moves: Moves, kind: int) -> int:
    """Fill `moves` with the neighbours of the order on the board, and return how many there are."""
    return _fill_moves(board, moves, kind)


@or_general(general.fill_moves)
def _fill_moves(board: Board, moves: Moves, kind: int) -> int:
    n_jobs, lanes = len(board.order), width(board.times)
    n_blocks, starts_on_first, ends_on_last = find_blocks(board, moves.boundaries)
    reach, best_only = moves.reach, kind in (REPRESENTATIVE, BEST_SHIFT)
    count = 0
    for direction in (FORWARD, BACKWARD):
        if kind in (REPRESENTATIVE, BLOCK):
            drop_end = ends_on_last if direction == FORWARD else starts_on_first
            n_sources = _reach_next_block(moves, n_blocks, direction, drop_end)
        else:
            n_sources = _reach_anywhere(reach, n_jobs, kind, direction)
        # Sources are counted from the end that they move away from, a register's worth at a time.
        # The list must not depend on the lane width, or a seed's run would too.
        for done in range(0, n_sources, lanes):
            first = done if direction == FORWARD else n_jobs - done - lanes
            nearest = smallest(load(reach, NEAREST, MARGIN + first))
            farthest = largest(load(reach, FARTHEST, MARGIN + first))
            if kind == SWAP:
                sweep_swaps(board, first, farthest)
            else:
                sweep_shifts(board, first, direction, nearest, farthest)
            if best_only:
                _keep_best_of_each_lane(board.spans, reach, first, nearest, farthest)
            for nth in range(done, min(done + lanes, n_sources)):
                source = nth if direction == FORWARD else n_jobs - 1 - nth
                lane, column = np.uint64(source - first), np.uint64(MARGIN + source)
                if best_only:
                    target = source + direction * board.spans[1, lane]
                    count = add_move(moves, count, source, target, board.spans[0, lane])
                    continue
                for offset in range(reach[NEAREST, column], reach[FARTHEST, column] + 1):
                    target = source + direction * offset
                    count = add_move(moves, count, source, target, board.spans[offset, lane])
    return count


@inline
def find_blocks(board: Board, boundaries: Array) -> tuple[int, bool, bool]:
    """Trace the critical path backwards, staying on the machine in a tie.

    Counted from the last, block b runs from `boundaries[b + 1]` to `boundaries[b]`. Returns the
    number of blocks, whether the first lies on the first machine, and the last on the last.
    """
    heads = board.heads
    position = boundaries[0] = len(board.order) - 1
    n_blocks, starts_on_first, ends_on_last = 0, False, False
    for machine in range(len(heads) - 1, -1, -1):
        left_at = position
        if machine == 0:
            position = 0
        while position > 0:
            left = heads[np.uint64(machine), np.uint64(MARGIN + position - 1)]
            if left < heads[np.uint64(machine - 1), np.uint64(MARGIN + position)]:
                break
            position -= 1
        if position < left_at:
            n_blocks += 1
            boundaries[n_blocks] = position
            starts_on_first = machine == 0
            ends_on_last |= machine == len(heads) - 1
    return n_blocks, starts_on_first, ends_on_last


@inline
def _reach_next_block(moves: Moves, n_blocks: int, direction: int, drop_end: bool) -> int:
    """Let each job go anywhere in the next block in `direction`; return how many jobs can move."""
    reach, boundaries = moves.reach, moves.boundaries
    n_jobs = boundaries[0] + 1
    _clear(reach, n_jobs)
    n_sources = 0
    for passed in range(n_blocks - drop_end):
        at = n_blocks - passed if direction == FORWARD else passed
        entry, shared = boundaries[at], boundaries[at - direction]
        beyond = boundaries[min(max(at - 2 * direction, 0), n_blocks)]
        for source in range(entry, shared, direction):
            reach[NEAREST, np.uint64(MARGIN + source)] = abs(shared - source)
            reach[FARTHEST, np.uint64(MARGIN + source)] = abs(beyond - source)
        n_sources += abs(shared - entry)
    return n_sources


@inline
def _reach_anywhere(reach: Array, n_jobs: int, kind: int, direction: int) -> int:
    """The reach of the neighbourhoods that ignore blocks; returns how many jobs can move."""
    if direction == BACKWARD and kind not in (SHIFT, BEST_SHIFT):
        return 0
    _clear(reach, n_jobs)
    # One place back gives the same order as the job before going one place forward.
    nearest = 1 if direction == FORWARD else 2
    for done in range(n_jobs - nearest):
        column = MARGIN + (done if direction == FORWARD else n_jobs - 1 - done)
        reach[NEAREST, column] = nearest
        reach[FARTHEST, column] = 1 if kind == ADJACENT else n_jobs - 1 - done
    return n_jobs - nearest


@inline
def _clear(reach: Array, n_jobs: int) -> None:
    """Give every position, and the margins, an empty range of offsets."""
    for column in range(0, reach.shape[1], width(reach)):
        store(reach, NEAREST, column, splat(reach, n_jobs))
        store(reach, FARTHEST, column, splat(reach, 0))


@inline
def _keep_best_of_each_lane(spans: Array, reach: Array, first: int, low: int, high: int) -> None:
    """Leave each lane's best makespan in `spans[0]` and its offset in `spans[1]`.

    In a tie the shorter shift wins.
    """
    nearest, farthest = load(reach, NEAREST, MARGIN + first), load(reach, FARTHEST, MARGIN + first)
    best = splat(spans, np.iinfo(spans.dtype).max)
    best_offset = nearest
    for number in range(low, high + 1):
        offset, span = splat(spans, number), load(spans, number, 0)
        better = (nearest <= offset) & (offset <= farthest) & (span < best)
        best, best_offset = where(better, span, best), where(better, offset, best_offset)
    store(spans, 0, 0, best)
    store(spans, 1, 0, best_offset)
