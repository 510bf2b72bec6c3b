"""What is minimised and under which rules, and the recurrence for one order at a time.

Flowtime is tardiness with each job due at its release, so there are two kinds of cost: the last
finish, and a weighted sum.

Twin in pfsplab.plain: `finish_times`.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array, brief_kernel, inline

WAITING = ("free", "blocking", "no-wait")
FREE, BLOCKING, NO_WAIT = range(len(WAITING))
NO_JOB = -1  # what comes before the first job


class Rules(NamedTuple):
    """Everything is in ticks."""

    times: Array  # jobs × machines
    setups: Array  # setups[previous, job, machine]; empty if there are none
    release: Array
    due: Array
    weights: Array
    waiting: int
    sums: bool  # the cost is Σ weight × max(0, finish − due), not the last finish


@inline
def setup_time(rules: Rules, previous: int, job: int, machine: int) -> int:
    if previous == NO_JOB or len(rules.setups) == 0:
        return 0
    return rules.setups[np.uint64(previous), np.uint64(job), np.uint64(machine)]


@inline
def send_through(rules: Rules, previous: int, job: int, free: Array) -> int:
    """Move `free[machine]` on, from when `previous` left it to when `job` does.

    Returns the job's start on machine 0.
    """
    times, n_machines = rules.times[np.uint64(job)], len(free)
    if previous != NO_JOB and len(rules.setups):
        for machine in range(n_machines):
            free[machine] += setup_time(rules, previous, job, machine)
    start = max(rules.release[np.uint64(job)], free[0])
    if rules.waiting == NO_WAIT:
        before = 0
        for machine in range(n_machines):
            start = max(start, free[machine] - before)
            before += times[machine]
    now = start
    if rules.waiting == BLOCKING:
        for machine in range(n_machines - 1):
            now = free[machine] = max(now + times[machine], free[machine + 1])
        free[n_machines - 1] = now + times[n_machines - 1]
    else:
        for machine in range(n_machines):
            now = free[machine] = max(now, free[machine]) + times[machine]
    return start


@inline
def with_job(rules: Rules, cost: int, job: int, finish: int) -> int:
    """The `cost` so far, once `job` has followed and left the last machine at `finish`."""
    if not rules.sums:
        return finish
    return cost + rules.weights[np.uint64(job)] * max(0, finish - rules.due[np.uint64(job)])


@inline
def cost_from(rules: Rules, order: Array, first: int, cost: int, free: Array) -> int:
    """The cost of `order`, given that of `order[:first]` and when it leaves the machines `free`."""
    for position in range(first, len(order)):
        job = order[position]
        send_through(rules, order[position - 1] if position else NO_JOB, job, free)
        cost = with_job(rules, cost, job, free[len(free) - 1])
    return cost


@brief_kernel
def cost_of(rules: Rules, order: Array, free: Array) -> int:
    """`free` is scratch, one number for each machine. Its last is left holding the makespan."""
    for machine in range(len(free)):
        free[machine] = 0
    return cost_from(rules, order, 0, 0, free)


@brief_kernel
def fill_schedule(rules: Rules, order: Array, start: Array, leave: Array) -> int:
    """Fill `start[position, machine]` and `leave`, which must be zeros, and return the cost."""
    cost, previous = 0, NO_JOB
    for position, job in enumerate(order):
        free = leave[position]
        for machine in range(len(free) if position else 0):
            free[machine] = leave[position - 1, machine]
        start[position, 0] = send_through(rules, previous, job, free)
        for machine in range(1, len(free)):
            blocked = rules.waiting == BLOCKING
            done = free[machine] - rules.times[job, machine]
            start[position, machine] = free[machine - 1] if blocked else done
        cost, previous = with_job(rules, cost, job, free[len(free) - 1]), job
    return cost
