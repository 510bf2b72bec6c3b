"""The makespan of an order (chapter 1)."""

from pfsplab.plain.notation import Order, Row, Times


def next_row(free: Row, durations: Row) -> Row:
    """When a job with these `durations` leaves each machine, given when each becomes `free`."""
    row, done = [], 0
    for machine, duration in enumerate(durations):
        done = max(done, free[machine]) + duration
        row.append(done)
    return row


def finish_times(times: Times, order: Order) -> list[Row]:
    """finish[position][machine]. The `order` may hold only some of the jobs."""
    finish, free = [], [0] * len(times[0])
    for job in order:
        free = next_row(free, times[job])
        finish.append(free)
    return finish


def makespan(times: Times, order: Order) -> int:
    """When the last job of `order` leaves the last machine.

    >>> makespan([[3, 2], [1, 4], [2, 2]], [0, 1, 2])
    11
    """
    return finish_times(times, order)[-1][-1]
