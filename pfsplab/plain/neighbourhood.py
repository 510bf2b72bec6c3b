"""The representative neighbourhood (chapter 2)."""

from collections.abc import Sequence

from pfsplab.plain.blocks import critical_blocks
from pfsplab.plain.evaluation import finish_times, next_row
from pfsplab.plain.notation import Move, Order, Row, Times


def shift(order: Order, source: int, target: int) -> Order:
    """A new order, with the job at position `source` moved to position `target`."""
    moved = list(order)
    moved.insert(target, moved.pop(source))
    return moved


def clusters(times: Times, order: Order) -> list[tuple[int, range]]:
    """[(source, targets), ...]: each job's shifts into a neighbouring block, the nearest first."""
    blocks, found = critical_blocks(times, order), []
    for index, (first, last, machine) in enumerate(blocks):
        ahead = blocks[index + 1][1] if index + 1 < len(blocks) else last
        behind = blocks[index - 1][0] if index > 0 else first
        if machine < len(times[0]) - 1:
            found += [(source, range(last, ahead + 1)) for source in range(first, last)]
        if machine > 0:
            found += [(source + 1, range(first, behind - 1, -1)) for source in range(first, last)]
    return found


def sweep(
    times: Times,
    order: Order,
    heads: list[Row],
    tails: list[Row],
    source: int,
    targets: Sequence[int],
) -> list[int]:
    """The makespan after shifting the job at `source` forward to each of `targets`.

    `heads[k]` is the finish times of the first k jobs, and `tails[k]` those of the last k in the
    mirrored shop.
    """
    free, spans = heads[source], []
    for target in range(source + 1, targets[-1] + 1):
        free = next_row(free, times[order[target]])  # one more job overtakes the moving one
        if target >= targets[0]:
            head = next_row(free, times[order[source]])
            tail = tails[len(order) - 1 - target]
            spans.append(max(head[machine] + rest for machine, rest in enumerate(tail[::-1])))
    return spans


def representatives(times: Times, order: Order) -> list[Move]:
    """[(source, target, makespan), ...]: the best move of each cluster of `order`."""
    mirror, end, zeros = [row[::-1] for row in times], len(order) - 1, [0] * len(times[0])
    heads = [zeros] + finish_times(times, order)  # heads[k] is for the first k jobs
    tails = [zeros] + finish_times(mirror, order[::-1])  # tails[k] is for the last k
    moves = []
    for source, targets in clusters(times, order):
        if targets[0] > source:
            spans = sweep(times, order, heads, tails, source, targets)
        else:  # a backward shift is a forward shift in the mirror
            mirrored = [end - target for target in targets]
            spans = sweep(mirror, order[::-1], tails, heads, end - source, mirrored)
        moves.append((source, targets[spans.index(min(spans))], min(spans)))
    return moves
