"""One level of a beam search that builds an order from the front, under any rules.

A child's score is its cost so far, plus a price for how late it leaves each machine, less a credit
for each job that it has got out of the way. Scores only rank, so they are rough floats, in plain
loops over the jobs that LLVM vectorises by itself. The children that are kept are priced exactly.

Twin in pfsplab.plain: `beam_search`.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.general.rules import BLOCKING, NO_JOB, NO_WAIT, Rules, send_through, with_job
from pfsplab.kernels.jit import Array, inline, kernel
from pfsplab.kernels.search.beam import Children
from pfsplab.kernels.tables import aligned_zeros, copy

MOST_PROBES = 8  # how many kept nodes a child is compared with


class Nodes(NamedTuple):
    free: Array  # nodes × machines
    place: Array  # place[node, job] is 1 + the job's position, or 0 while it has none
    last: Array  # the job placed last
    cost: Array
    weight_left: Array
    key: Array  # a hash of the set of jobs placed


class Rough(NamedTuple):
    """The rules again as floats, with the jobs along each row."""

    times: Array  # machines × jobs
    setups: Array  # row `previous * machines + machine`; one row of zeros if there are none
    release: Array
    due: Array
    weights: Array
    now: Array  # scratch, as are the next two
    before: Array
    score: Array
    keys: Array  # a random number for each job


class Prices(NamedTuple):
    machines: Array  # for each tick until the machine falls free
    credits: Array  # for each job
    baseline: float  # near the level's scores, which are kept as short floats


def new_rough(rules: Rules) -> Rough:
    n_jobs, n_machines = rules.times.shape

    def rows(values: Array) -> Array:
        table = aligned_zeros(len(values), n_jobs, np.float32)
        table[:, :n_jobs] = values
        return table

    setups = rules.setups.transpose(0, 2, 1).reshape(-1, n_jobs)
    vectors = rows(np.array([rules.release, rules.due, rules.weights, *np.zeros((3, n_jobs))]))
    keys = np.random.default_rng(0).integers(2**63, size=n_jobs)
    return Rough(rows(rules.times.T), rows(np.r_[setups, np.zeros((1, n_jobs))]), *vectors, keys)  # type: ignore[call-arg]


def new_nodes(rough: Rough, count: int) -> Nodes:
    n_machines, columns = rough.times.shape
    free, place = np.zeros((count, n_machines), np.int64), np.zeros((count, columns), np.int16)
    return Nodes(free, place, *np.zeros((4, count), np.int64))


@kernel
def expand(
    rules: Rules,
    nodes: Nodes,
    first: int,
    last: int,
    rough: Rough,
    children: Children,
    prices: Prices,
    threshold: float,
) -> int:
    """List the children that score below `threshold`, for nodes `first` … `last` − 1.

    Stops early when `children` is nearly full. Returns the next node to expand.
    """
    status, score, credits = children.status, rough.score, prices.credits
    for node in range(first, last):
        if status.count + len(score) > len(children.score):
            return node
        place, credit = nodes.place[node], 0
        for job in range(len(score)):
            credit += credits[job] if place[job] else 0
        _score_children(rules, nodes, node, rough, prices)
        shared = np.float32(rules.sums * nodes.cost[node] - credit - prices.baseline)
        limit, wanted = np.float32(threshold), 0
        for job in range(len(score)):
            score[job] = np.float32(np.inf) if place[job] else score[job] + shared
            wanted += score[job] < limit
        for job in range(len(score) if wanted else 0):
            if score[job] < limit:
                slot = status.count
                children.score[slot], children.parent[slot] = score[job], node
                children.job[slot] = job
                status.count += 1
    return last


@inline
def _later(one: np.float32, other: np.float32) -> np.float32:
    return one if one > other else other  # `max` also minds NaN, which is slower


@inline
def _score_children(rules: Rules, nodes: Nodes, node: int, rough: Rough, prices: Prices) -> None:
    """`send_through` for every job at once."""
    now, before, score, free = rough.now, rough.before, rough.score, nodes.free[node]
    n_machines, columns, zero = len(free), len(now), np.float32(0)
    has_setups = len(rules.setups) > 0 and nodes.last[node] != NO_JOB
    row, next_row = (nodes.last[node] * n_machines, 1) if has_setups else (len(rough.setups) - 1, 0)
    for job in range(columns):
        now[job], before[job] = rough.release[job], zero
        score[job] = -np.float32(prices.credits[job])
    for machine in range(n_machines if rules.waiting == NO_WAIT else rules.waiting == BLOCKING):
        ready, setups = np.float32(free[machine]), rough.setups[row + next_row * machine]
        times = rough.times[machine]
        for job in range(columns):
            now[job] = _later(now[job], ready + setups[job] - before[job])
            before[job] += times[job]
    for machine in range(n_machines):
        times, price = rough.times[machine], prices.machines[machine]
        blocks = rules.waiting == BLOCKING and machine + 1 < n_machines
        ready = np.float32(free[machine + blocks])
        setups = rough.setups[row + next_row * (machine + blocks)]
        if blocks:
            for job in range(columns):
                now[job] = _later(now[job] + times[job], ready + setups[job])
                score[job] += price * now[job]
        else:
            for job in range(columns):
                now[job] = _later(now[job], ready + setups[job]) + times[job]
                score[job] += price * now[job]
    for job in range(columns if rules.sums else 0):
        score[job] += rough.weights[job] * _later(now[job] - rough.due[job], zero)


@kernel
def grow(
    rules: Rules, nodes: Nodes, children: Children, keys: Array, table: Array, grown: Nodes
) -> int:
    """Turn the listed children, best first, into the nodes of `grown`, and return their number.

    One is left out if it cannot beat the upper bound, or a node that has placed the same jobs.
    `table` finds those nodes by key. It is full of −1, and its length is a power of two.
    """
    count = 0
    for child in range(len(children.score)):
        parent, job, free = children.parent[child], children.job[child], grown.free[count]
        copy(nodes.free[parent], free)
        send_through(rules, nodes.last[parent], job, free)
        grown.cost[count] = with_job(rules, nodes.cost[parent], job, free[len(free) - 1])
        if grown.cost[count] >= children.status.upper_bound:
            continue
        copy(nodes.place[parent], grown.place[count])
        grown.place[count, job], grown.last[count] = children.status.depth + 1, job
        grown.weight_left[count] = nodes.weight_left[parent] - rules.weights[job]
        grown.key[count] = nodes.key[parent] ^ keys[job]
        start = grown.key[count] + (keys[job] >> 1 if len(rules.setups) else 0)
        for probe in range(MOST_PROBES):
            slot = (start + probe) & (len(table) - 1)
            if table[slot] < 0:
                table[slot] = count
                break
            if _is_no_worse(rules, grown, table[slot], count):
                count -= 1
                break
        count += 1
    return count


@inline
def _is_no_worse(rules: Rules, nodes: Nodes, one: int, other: int) -> bool:
    """Whether `one` does as well as `other` however they go on.

    If its machines fall free at most d later, then every job to come finishes at most d later.
    """
    if nodes.key[one] != nodes.key[other]:
        return False
    if len(rules.setups) and nodes.last[one] != nodes.last[other]:
        return False
    delay, differences = 0, 0
    for machine in range(nodes.free.shape[1]):
        delay = max(delay, nodes.free[one, machine] - nodes.free[other, machine])
    if rules.sums:
        if nodes.cost[one] + delay * nodes.weight_left[one] > nodes.cost[other]:
            return False
    elif delay:
        return False
    for job in range(nodes.place.shape[1]):  # equal keys are not a proof
        differences += (nodes.place[one, job] == 0) != (nodes.place[other, job] == 0)
    return differences == 0
