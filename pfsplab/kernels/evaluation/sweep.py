"""The sweep: the makespans of many shifts at once.

Take a job out and slide it forward, one position at a time. The heads behind it and the tails
ahead of it do not change. Only the head of the job it has just passed is new, and that follows
from the previous one in O(machines). Each lane does this for a different job, so one pass over
the machines prices a shift of each of 16 neighbouring jobs.

A backward shift is a forward shift in the mirrored shop: heads and tails change roles, and the
machines run from last to first.

Twin in pfsplab.plain: `sweep`.
"""

from pfsplab.kernels.evaluation.heads_tails import Board
from pfsplab.kernels.jit import inline, inner
from pfsplab.kernels.simd import load, maximum, splat, store
from pfsplab.kernels.tables import MARGIN

FORWARD, BACKWARD = 1, -1


@inner
def sweep_shifts(board: Board, first: int, direction: int, nearest: int, farthest: int) -> None:
    """Set `spans[offset, lane]` to the makespan after the job at `first + lane` moves `offset`
    places in `direction`, for every offset from `nearest` to `farthest`."""
    times, carried, spans = board.times, board.carried, board.spans
    behind, ahead = (board.heads, board.tails) if direction > 0 else (board.tails, board.heads)
    n_machines = len(times)
    # The tables have one shape, so one running index, `row`, finds a machine in all of them.
    first_row = 0 if direction > 0 else times.size - times.shape[1]
    next_row = direction * times.shape[1]
    column = MARGIN + first
    zero = splat(times, 0)
    for machine in range(n_machines):
        store(carried, machine, 0, load(behind, machine, column - direction))

    # Places short of `nearest` need no makespan. Pass four jobs for each trip to memory.
    offset = 1
    while offset + 4 <= nearest:
        passed = column + direction * offset
        a = b = c = d = zero
        for count in range(n_machines):
            row = first_row + count * next_row
            a = maximum(a, load(carried, 0, row)) + load(times, 0, row + passed)
            b = maximum(b, a) + load(times, 0, row + passed + direction)
            c = maximum(c, b) + load(times, 0, row + passed + 2 * direction)
            d = maximum(d, c) + load(times, 0, row + passed + 3 * direction)
            store(carried, 0, row, d)
        offset += 4

    # Two places a trip: `a` and `b` are the heads of the two jobs passed, `after_a` and `after_b`
    # those of the moving job when it lands behind them. A makespan is the largest head + tail.
    while offset <= farthest:
        passed = column + direction * offset
        a = b = after_a = after_b = span_a = span_b = zero
        for count in range(n_machines):
            row = first_row + count * next_row
            a = maximum(a, load(carried, 0, row)) + load(times, 0, row + passed)
            b = maximum(b, a) + load(times, 0, row + passed + direction)
            store(carried, 0, row, b)
            moving = load(times, 0, row + column)
            after_a = maximum(after_a, a) + moving
            after_b = maximum(after_b, b) + moving
            span_a = maximum(span_a, after_a + load(ahead, 0, row + passed + direction))
            span_b = maximum(span_b, after_b + load(ahead, 0, row + passed + 2 * direction))
        store(spans, offset, 0, span_a)
        store(spans, offset + 1, 0, span_b)
        offset += 2


@inner
def sweep_swaps(board: Board, first: int, farthest: int) -> None:
    """Set `spans[offset, lane]` to the makespan after the job at `first + lane` changes places
    with the job `offset` after it. Every job between them moves in time, so this is slower."""
    times, carried = board.times, board.carried
    column = MARGIN + first
    for offset in range(1, farthest + 1):
        for machine in range(len(times)):
            store(carried, machine, 0, load(board.heads, machine, column - 1))
        _append(board, column + offset)
        for between in range(column + 1, column + offset):
            _append(board, between)
        _append(board, column)
        span = splat(times, 0)
        for machine in range(len(times)):
            tail = load(board.tails, machine, column + offset + 1)
            span = maximum(span, load(carried, machine, 0) + tail)
        store(board.spans, offset, 0, span)


@inline
def _append(board: Board, column: int) -> None:
    """Schedule the jobs at `column` after the carried heads."""
    head = splat(board.times, 0)
    for machine in range(len(board.times)):
        head = maximum(head, load(board.carried, machine, 0)) + load(board.times, machine, column)
        store(board.carried, machine, 0, head)
