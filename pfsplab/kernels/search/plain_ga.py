"""A plain genetic algorithm's inner loop: tournaments, order crossover and shift mutation.

Twin in pfsplab.plain: `order_crossover`, `genetic_algorithm`.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import lane_type
from pfsplab.kernels.general.rules import Rules, cost_of
from pfsplab.kernels.jit import Array, inline, kernel, or_general
from pfsplab.kernels.rng import below, uniform
from pfsplab.kernels.simd import load, maximum, running_maximum, splat, store, width
from pfsplab.kernels.tables import aligned_zeros, copy, shift

BROOD = 16  # children made and priced together


class Brood(NamedTuple):
    before: Array  # before[job, k]: the job's work on machines 0 … k − 1
    through: Array  # and on machines 0 … k
    finish: Array  # a row for each child: when each machine falls free
    children: Array  # one spare column
    taken: Array


class GeneralBrood(NamedTuple):
    """For any other shop than the plain makespan's. Its children are priced one at a time."""

    rules: Rules
    free: Array
    children: Array
    taken: Array


def new_general_brood(rules: Rules) -> GeneralBrood:
    n_jobs, n_machines = rules.times.shape
    children, taken = np.zeros((BROOD, n_jobs + 1), np.int16), np.zeros(n_jobs, np.uint8)
    return GeneralBrood(rules, np.zeros(n_machines, np.int64), children, taken)


def new_brood(ticks: Array) -> Brood:
    n_jobs, n_machines = ticks.shape
    lane = lane_type(ticks)
    before, through, finish = (aligned_zeros(n, n_machines, lane) for n in (n_jobs, n_jobs, BROOD))
    through[:] = ticks.sum(axis=1, keepdims=True)  # the spare lanes are machines with no work
    through[:, :n_machines] = ticks.cumsum(axis=1)
    before[:, 1:] = through[:, :-1]
    children = np.zeros((BROOD, n_jobs + 1), np.int16)
    return Brood(before, through, finish, children, np.zeros(n_jobs, np.uint8))


@kernel
def breed(
    members: Array, makespans: Array, brood: Brood, mutation_rate: float, random: Array, log: Array
) -> None:
    """Make a brood for each row of `log`, and log the worst and the best makespan after it.

    A child replaces the worst member if it is better and no member has its makespan.
    """
    n_jobs = members.shape[1]
    worst = _worst(makespans)
    for row in range(len(log)):
        for child in brood.children:
            mother, father = _tournament(makespans, random), _tournament(makespans, random)
            one, other = below(random, n_jobs), below(random, n_jobs)
            first, last = min(one, other), max(one, other)
            order_crossover(members[mother], members[father], first, last, child, brood.taken)
            if uniform(random) < mutation_rate:
                shift(child, below(random, n_jobs), below(random, n_jobs))
        _price(brood, n_jobs)
        for child in range(BROOD):
            makespan = _cost_of_child(brood, child)
            if makespan < makespans[worst] and _count(makespans, makespan) == 0:
                makespans[worst] = makespan
                copy(brood.children[child, :n_jobs], members[worst])
                worst = _worst(makespans)
        log[row, 0] = log[row, 1] = makespans[worst]
        for member in range(len(makespans)):
            log[row, 1] = min(log[row, 1], makespans[member])


@inline
def order_crossover(
    mother: Array, father: Array, first: int, last: int, child: Array, taken: Array
) -> None:
    """The mother's jobs stay at positions `first … last`; the others follow the father's order."""
    for position in range(len(mother)):
        taken[np.uint64(mother[position])] = (first <= position) & (position <= last)
    filled = 0
    for job in father:
        filled += (filled == first) * (last - first + 1)
        child[np.uint64(filled)] = job  # always write, and move on only if it counts: no branch
        filled += 1 - taken[np.uint64(job)]
    for position in range(first, last + 1):
        child[np.uint64(position)] = mother[np.uint64(position)]


@or_general(lambda brood, child: cost_of(brood.rules, brood.children[child, :-1], brood.free))
def _cost_of_child(brood: Brood, child: int) -> int:
    return brood.finish[child, -1]


@or_general(lambda brood, n_jobs: None)
def _price(brood: Brood, n_jobs: int) -> None:
    """Each child's finish times. Here the lanes are machines: see `refresh` for the idea."""
    finish = brood.finish
    for child in range(BROOD):
        for column in range(0, finish.shape[1], width(finish)):
            store(finish, child, column, splat(finish, 0))
    for position in range(n_jobs):
        for column in range(0, finish.shape[1], width(finish)):
            for child in range(BROOD):
                job = np.uint64(brood.children[child, position])
                before = load(brood.before, job, column)
                wait = running_maximum(maximum(load(finish, child, column), before) - before, 1)
                if column:
                    machine = np.uint64(column - 1)
                    so_far = finish[child, machine] - brood.through[job, machine]
                    wait = maximum(wait, splat(finish, so_far))
                store(finish, child, column, wait + load(brood.through, job, column))


@inline
def _tournament(makespans: Array, random: Array) -> int:
    one, other = below(random, len(makespans)), below(random, len(makespans))
    return one if makespans[one] < makespans[other] else other


@inline
def _worst(makespans: Array) -> int:
    worst = 0
    for member in range(len(makespans)):
        if makespans[member] > makespans[worst]:
            worst = member
    return worst


@inline
def _count(makespans: Array, makespan: int) -> int:
    count = 0
    for member in range(len(makespans)):
        count += makespans[member] == makespan
    return count
