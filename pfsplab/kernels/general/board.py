"""The board of a shop with any rules: one order, and when each job leaves each machine.

It has no tails. A sum depends on every finish, so a move is priced by scheduling all the jobs
behind it again. Each lane does that for another position.

Twin in pfsplab.plain: `insertion_makespans`.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.general.rules import (
    BLOCKING,
    NO_JOB,
    NO_WAIT,
    Rules,
    send_through,
    setup_time,
    with_job,
)
from pfsplab.kernels.jit import Array, inline, inner
from pfsplab.kernels.simd import (
    MOST_LANES,
    load,
    load_wide,
    maximum,
    splat,
    store,
    store_wide,
    widened,
    width,
)
from pfsplab.kernels.tables import MARGIN, aligned_zeros, narrowest_lane

RELEASE, DUE, WEIGHT = range(3)


class GeneralBoard(NamedTuple):
    """Position i is column MARGIN + i of each table. After the last job, the weights are zero."""

    rules: Rules
    order: Array
    times: Array  # machines × columns, as are the next two
    setups: Array  # from the job before
    heads: Array  # when the job leaves the machine
    terms: Array  # rows RELEASE, DUE and WEIGHT
    paid: Array  # the cost of the jobs before this position
    # Scratch for the job that is being inserted:
    guest_times: Array  # machines × lanes, the same in every lane
    guest_terms: Array
    setups_in: Array  # machines × lanes: into it, and out of it to the job that follows
    setups_out: Array
    carried: Array  # machines × lanes: when each machine falls free
    free: Array
    costs: Array  # what `price_insertions` found, by position from column 0


def latest_finish(rules: Rules) -> int:
    """No job of any order finishes later than this.

    A chain of operations that wait for each other has at most n + m − 1 of them, unless jobs may
    not wait, and at most one setup for each job.
    """
    longest = np.sort(rules.times, axis=None)[::-1]
    chain = longest if rules.waiting == NO_WAIT else longest[: sum(rules.times.shape) - 1]
    setups = rules.setups.max(axis=(0, 2)).sum() if len(rules.setups) else 0
    return int(rules.release.max() + chain.sum() + setups)


def general_lane_type(rules: Rules) -> Any:
    return narrowest_lane(max(latest_finish(rules), int(rules.weights.max())))


def new_general_board(rules: Rules) -> GeneralBoard:
    (n_jobs, n_machines), lane = rules.times.shape, general_lane_type(rules)
    columns = n_jobs + 2 * MARGIN
    due = np.minimum(rules.due, latest_finish(rules))  # so that it fits in a lane
    due.flags.writeable = rules.due.flags.writeable  # or numba would compile for both kinds
    return GeneralBoard(
        rules=rules._replace(due=due),
        order=np.arange(n_jobs, dtype=np.int64),
        times=aligned_zeros(n_machines, columns, lane),
        setups=aligned_zeros(n_machines, columns, lane),
        heads=aligned_zeros(n_machines, columns, lane),
        terms=aligned_zeros(3, columns, lane),
        paid=np.zeros(columns, np.int64),
        guest_times=aligned_zeros(n_machines, MOST_LANES, lane),
        guest_terms=aligned_zeros(3, MOST_LANES, lane),
        setups_in=aligned_zeros(n_machines, MOST_LANES, lane),
        setups_out=aligned_zeros(n_machines, MOST_LANES, lane),
        carried=aligned_zeros(n_machines, MOST_LANES, lane),
        free=np.zeros(n_machines, np.int64),
        costs=np.zeros(columns, np.int64),
    )


@inner
def refresh(board: GeneralBoard, first: int, last: int, length: int) -> int:
    """Catch up after `order[first … last]` changed, and return the cost of `order[:length]`."""
    rules, order, free, terms = board.rules, board.order, board.free, board.terms
    first = min(first, length)
    for machine in range(len(free)):
        free[machine] = board.heads[machine, np.uint64(MARGIN + first - 1)]
    cost = board.paid[MARGIN + first]
    for position in range(first, length):
        job, column = order[position], np.uint64(MARGIN + position)
        previous = order[position - 1] if position else NO_JOB
        if position <= last:
            terms[RELEASE, column], terms[DUE, column] = rules.release[job], rules.due[job]
            terms[WEIGHT, column] = rules.weights[job]
            for machine in range(len(free)):
                board.times[machine, column] = rules.times[np.uint64(job), machine]
        if position <= last + 1 and len(rules.setups):
            for machine in range(len(free)):
                board.setups[machine, column] = setup_time(rules, previous, job, machine)
        send_through(rules, previous, job, free)
        for machine in range(len(free)):
            board.heads[machine, column] = free[machine]
        cost = with_job(rules, cost, job, free[len(free) - 1])
        board.paid[MARGIN + position + 1] = cost
    store(terms, WEIGHT, MARGIN + length, splat(terms, 0))
    return cost


@inner
def price_insertions(board: GeneralBoard, length: int, job: int, first: int, last: int) -> None:
    """Set `costs[position]` to the cost with `job` put there in `order[:length]`, for every
    position from `first` to `last`."""
    rules, times, carried, guest = board.rules, board.times, board.carried, board.guest_terms
    for machine in range(len(times)):
        store(board.guest_times, machine, 0, splat(times, rules.times[job, machine]))
    store(guest, RELEASE, 0, splat(times, rules.release[job]))
    store(guest, DUE, 0, splat(times, rules.due[job]))
    store(guest, WEIGHT, 0, splat(times, rules.weights[job]))

    for position in range(first, last + 1, width(times)):
        column = MARGIN + position
        if len(rules.setups):
            _look_up_setups(board, length, job, position)
        for machine in range(len(times)):
            store(carried, machine, 0, load(board.heads, machine, column - 1))
        cost = load_wide(board.paid, column, times)
        cost = _follow(board, cost, board.guest_times, guest, 0, board.setups_in, 0)
        cost = _follow(board, cost, times, board.terms, column, board.setups_out, 0)
        for later in range(column + 1, MARGIN + length):
            cost = _follow(board, cost, times, board.terms, later, board.setups, later)
        store_wide(board.costs, position, cost)


@inline
def _follow(
    board: GeneralBoard, cost: Any, times: Array, terms: Array, at: int, setups: Array, at_too: int
) -> Any:
    """`send_through` and `with_job`, in lanes: for the jobs from column `at`, with the setups from
    column `at_too`. A lane that has run off the end adds nothing, since its weight is zero."""
    rules, free, n_machines = board.rules, board.carried, len(times)
    if len(rules.setups):
        for machine in range(n_machines):
            store(free, machine, 0, load(free, machine, 0) + load(setups, machine, at_too))
    now = maximum(load(terms, RELEASE, at), load(free, 0, 0))
    if rules.waiting == NO_WAIT:
        before = splat(times, 0)
        for machine in range(n_machines):
            now = maximum(now, maximum(load(free, machine, 0), before) - before)
            before = before + load(times, machine, at)
    if rules.waiting == BLOCKING:
        for machine in range(n_machines - 1):
            now = maximum(now + load(times, machine, at), load(free, machine + 1, 0))
            store(free, machine, 0, now)
        now = now + load(times, n_machines - 1, at)
        store(free, n_machines - 1, 0, now)
    else:
        for machine in range(n_machines):
            now = maximum(now, load(free, machine, 0)) + load(times, machine, at)
            store(free, machine, 0, now)
    due = load(terms, DUE, at)
    charge = widened(maximum(now, due) - due) * widened(load(terms, WEIGHT, at))
    return cost + charge if rules.sums else maximum(cost, charge)


@inline
def _look_up_setups(board: GeneralBoard, length: int, job: int, first: int) -> None:
    rules, order = board.rules, board.order
    for lane in range(min(width(board.times), length + 1 - first)):
        position = first + lane
        previous = order[position - 1] if position else NO_JOB
        following = order[position] if position < length else job
        for machine in range(len(board.times)):
            board.setups_in[machine, lane] = setup_time(rules, previous, job, machine)
            board.setups_out[machine, lane] = setup_time(rules, job, following, machine)
