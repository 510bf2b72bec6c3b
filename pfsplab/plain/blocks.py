"""The critical path and its blocks (chapter 2)."""

from pfsplab.plain.evaluation import finish_times
from pfsplab.plain.notation import Order, Times


def critical_path(times: Times, order: Order) -> list[tuple[int, int]]:
    """[(position, machine), ...] from the first operation of `order` to the last."""
    finish = finish_times(times, order)
    position, machine = len(order) - 1, len(times[0]) - 1
    path = [(position, machine)]
    while position > 0 or machine > 0:
        machine_free = finish[position - 1][machine] if position > 0 else -1
        job_ready = finish[position][machine - 1] if machine > 0 else -1
        if machine_free >= job_ready:
            position -= 1
        else:
            machine -= 1
        path.append((position, machine))
    return path[::-1]


def critical_blocks(times: Times, order: Order) -> list[tuple[int, int, int]]:
    """[(first position, last position, machine), ...]: the path's runs of two or more jobs."""
    runs: dict[int, list[int]] = {}
    for position, machine in critical_path(times, order):
        runs.setdefault(machine, []).append(position)
    return [(run[0], run[-1], machine) for machine, run in runs.items() if len(run) > 1]
