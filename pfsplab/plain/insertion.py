"""The best place for one more job, and a descent made of such insertions (chapter 10)."""

from pfsplab.plain.evaluation import finish_times, makespan, next_row
from pfsplab.plain.notation import Order, Times


def insertion_makespans(times: Times, partial: Order, job: int) -> list[int]:
    """The makespan with `job` at each position of `partial`, an order of some other jobs.

    Heads and tails give them all for the price of three makespans (Taillard's acceleration).
    """
    mirror, zeros = [row[::-1] for row in times], [0] * len(times[0])
    heads = [zeros] + finish_times(times, partial)  # heads[k] is for the first k jobs
    tails = [zeros] + finish_times(mirror, partial[::-1])  # tails[k] is for the last k
    spans = []
    for free, tail in zip(heads, tails[::-1], strict=True):
        head = next_row(free, times[job])
        spans.append(max(head[machine] + rest for machine, rest in enumerate(tail[::-1])))
    return spans


def insert_best(times: Times, partial: Order, job: int) -> Order:
    """A new order: `partial`, with `job` at the first of its best positions."""
    spans = insertion_makespans(times, partial, job)
    position = spans.index(min(spans))
    return partial[:position] + [job] + partial[position:]


def shift_descent(times: Times, order: Order) -> Order:
    """From `order`, move one job after another to its best position, until none gains by it."""
    current, improved = makespan(times, order), True
    while improved:
        improved = False
        for job in list(order):
            moved = insert_best(times, [other for other in order if other != job], job)
            span = makespan(times, moved)
            if span < current:
                order, current, improved = moved, span, True
    return order
