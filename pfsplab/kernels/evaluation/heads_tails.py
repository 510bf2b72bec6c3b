"""The board: one order, with its heads and tails kept up to date as jobs move.

The *head* of an operation is the time at which it finishes. Its *tail* is the time from its start
to the end of the schedule. Every table is machines × positions, so that neighbouring positions
are neighbours in memory and load as lanes.

Twin in pfsplab.plain: `finish_times`.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.general.board import refresh as general_refresh
from pfsplab.kernels.jit import Array, inner, kernel, or_general
from pfsplab.kernels.simd import (
    MOST_LANES,
    load,
    maximum,
    running_maximum,
    running_sum,
    splat,
    store,
    width,
)
from pfsplab.kernels.tables import MARGIN, aligned_zeros, narrowest_lane


class Board(NamedTuple):
    job_times: Array  # jobs × machines; never changes
    order: Array
    times: Array  # times[machine, MARGIN + position]
    heads: Array  # zero just before the first position
    tails: Array  # zero just after the last position
    carried: Array  # scratch for a sweep, which uses the first lanes of each row
    spans: Array  # what a sweep found: offsets × lanes
    costs: Array  # what pricing an insertion found, by position: a view of `carried`


def lane_type(ticks: Array) -> Any:
    """The narrowest type that holds every head, tail and makespan of every order.

    Each of those is the length of a path through the grid. An operation on a path is the last
    either of its job or of its machine, so no path is longer than every job's longest
    operation plus every machine's longest.
    """
    longest_path = min(int(ticks.max(axis=1).sum() + ticks.max(axis=0).sum()), int(ticks.sum()))
    return narrowest_lane(longest_path)


def new_board(ticks: Array) -> Board:
    """An empty board for a shop; `lay_out` puts an order on it."""
    n_jobs, n_machines = ticks.shape
    lane = lane_type(ticks)
    columns = n_jobs + 2 * MARGIN
    carried = aligned_zeros(n_machines, columns, lane)
    return Board(
        job_times=np.array(ticks, lane, order="C"),
        order=np.arange(n_jobs, dtype=np.int64),
        times=aligned_zeros(n_machines, columns, lane),
        heads=aligned_zeros(n_machines, columns, lane),
        tails=aligned_zeros(n_machines, columns, lane),
        carried=carried,
        spans=aligned_zeros(n_jobs + MARGIN, MOST_LANES, lane),
        costs=carried[0, MARGIN:],
    )


@kernel
def lay_out(board: Board, order: Array) -> int:
    """Put `order` on the board and return its cost."""
    for position, job in enumerate(order):
        board.order[position] = job
    return refresh(board, 0, len(order) - 1, len(order))


@or_general(general_refresh, inner)
def refresh(board: Board, first: int, last: int, length: int) -> int:
    """Catch up after `order[first … last]` changed, and return the makespan of `order[:length]`.

    Heads before `first` and tails after `last` are still right.
    """
    job_times, order, times, heads, tails = board[:5]
    n_machines = len(times)
    for position in range(first, last + 1):
        job = np.uint64(order[position])  # unsigned: numba then skips its test for negative indices
        for machine in range(n_machines):
            times[machine, np.uint64(MARGIN + position)] = job_times[job, machine]

    # The recurrence `finish = max(above, left) + time` runs along a row, which lanes cannot do.
    # Unrolled it says: finish = work so far + the longest wait so far. Both are running totals.
    for column in range(MARGIN + first, MARGIN + length, width(times)):
        above = splat(times, 0)
        for machine in range(n_machines):
            time = load(times, machine, column)
            work = running_sum(time, 1)
            wait = running_maximum(maximum(above, work - time) - (work - time), 1)
            above = work + maximum(wait, splat(times, heads[machine, np.uint64(column - 1)]))
            store(heads, machine, column, above)

    # Tails are heads of the mirrored shop: last position first, last machine first.
    for end in range(MARGIN + last + 1, MARGIN, -width(times)):
        below = splat(times, 0)
        for machine in range(n_machines - 1, -1, -1):
            time = load(times, machine, end - width(times))
            work = running_sum(time, -1)
            wait = running_maximum(maximum(below, work - time) - (work - time), -1)
            below = work + maximum(wait, splat(times, tails[np.uint64(machine), np.uint64(end)]))
            store(tails, machine, end - width(times), below)
    return np.int64(tails[0, MARGIN])  # type: ignore[return-value]
