"""The baseline: the representative neighbourhood with heads and tails, but one number at a time.

It is what a careful numba user would write. Tables are positions × machines, only the heads and
tails that changed are recomputed, and no makespan is computed for a place inside a job's own
block. It lists the same moves in the same order as the package, so a seed gives the same run.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.move_cache import MoveCache
from pfsplab.kernels.jit import Array, inner, kernel
from pfsplab.kernels.kinds import Moves


class ScalarBoard(NamedTuple):
    job_times: Array
    order: Array
    times: Array  # unused, but the package sizes its scratch from it
    heads: Array  # position i is row i + 1
    tails: Array
    carried: Array


def new_board(ticks: Array) -> ScalarBoard:
    n_jobs, n_machines = ticks.shape
    return ScalarBoard(
        job_times=ticks.astype(np.int32),
        order=np.arange(n_jobs),
        times=np.zeros((n_machines, 1), np.uint16),
        heads=np.zeros((n_jobs + 2, n_machines), np.int32),
        tails=np.zeros((n_jobs + 2, n_machines), np.int32),
        carried=np.zeros(n_machines, np.int32),
    )


@kernel
def lay_out(board: ScalarBoard, order: Array) -> int:
    for position, job in enumerate(order):
        board.order[position] = job
    return refresh(board, 0, len(order) - 1, len(order))


@inner
def refresh(board: ScalarBoard, first: int, last: int, length: int) -> int:
    n_machines = len(board.carried)
    for position in range(first, length):
        times = board.job_times[board.order[position]]
        before, row, done = board.heads[position], board.heads[position + 1], 0
        for machine in range(n_machines):
            done = row[machine] = max(done, before[machine]) + times[machine]
    for position in range(last, -1, -1):
        times = board.job_times[board.order[position]]
        after, row, done = board.tails[position + 2], board.tails[position + 1], 0
        for count in range(n_machines):
            k = np.uint64(n_machines - 1 - count)
            done = row[k] = max(done, after[k]) + times[k]
    return board.tails[1, 0]


@inner
def never_seen(memo: MoveCache, order: Array) -> tuple[int, bool]:
    """In place of `claim_slot`: the baseline lists every neighbourhood afresh."""
    return 0, False


@inner
def best_shift(board: ScalarBoard, source: int, near: int, far: int, way: int) -> tuple[int, int]:
    behind, ahead = (board.heads, board.tails) if way > 0 else (board.tails, board.heads)
    carried, moving = board.carried, board.job_times[board.order[source]]
    n_machines = len(carried)
    first_machine = 0 if way > 0 else n_machines - 1
    for machine in range(n_machines):
        carried[machine] = behind[source + 1 - way, machine]
    for position in range(source + way, near, way):
        times, done = board.job_times[board.order[position]], 0
        for count in range(n_machines):
            k = np.uint64(first_machine + way * count)
            done = carried[k] = max(done, carried[k]) + times[k]
    best, best_target = 2**62, near
    for position in range(near, far + way, way):
        times, tails = board.job_times[board.order[position]], ahead[position + 1 + way]
        done = moved = span = 0
        for count in range(n_machines):
            k = np.uint64(first_machine + way * count)
            done = carried[k] = max(done, carried[k]) + times[k]
            moved = max(moved, done) + moving[k]
            span = max(span, moved + tails[k])
        if span < best:
            best, best_target = span, position
    return best, best_target


@kernel
def list_moves(board: ScalarBoard, moves: Moves, kind: int) -> int:
    heads, ends = board.heads, moves.boundaries
    n_jobs, last_machine = len(board.order), len(board.carried) - 1
    position = ends[0] = n_jobs - 1
    n_blocks, on_first, on_last = 0, False, False
    for machine in range(last_machine, -1, -1):
        while position and (
            not machine or heads[position, machine] >= heads[position + 1, machine - 1]
        ):
            position -= 1
        if position < ends[n_blocks]:
            n_blocks += 1
            ends[n_blocks] = position
            on_first, on_last = machine == 0, on_last or machine == last_machine
    count = 0
    for way in (1, -1):
        n_used = n_blocks - (on_last if way > 0 else on_first)
        for passed in range(n_used):
            at = n_blocks - passed if way > 0 else passed
            near, far = ends[at - way], ends[min(max(at - 2 * way, 0), n_blocks)]
            for source in range(ends[at], near, way):
                makespan, target = best_shift(board, source, near, far, way)
                moves.source[count], moves.target[count] = source, target
                moves.cost[count] = makespan
                count += 1
    return count
