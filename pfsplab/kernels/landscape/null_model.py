"""A landscape with no valley: each order is given the cost of an unrelated order.

The unrelated order is a shuffle seeded by a hash of the order. So the costs are spread exactly as
the shop's costs are, and a temperature means the same, but neighbours have nothing in common.
"""

from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.general.rules import Rules, cost_of
from pfsplab.kernels.jit import Array, inline, kernel
from pfsplab.kernels.rng import below, random_bits, uniform
from pfsplab.kernels.search.metropolis import Metropolis, acceptance
from pfsplab.kernels.tables import copy, shift


class Scramble(NamedTuple):
    rules: Rules
    salt: Array  # one number, which picks the hash
    state: Array  # scratch, as are the next two
    stand_in: Array
    free: Array


class ScrambledWalk(NamedTuple):
    status: Any  # a record: swaps, cost, best
    order: Array
    best_order: Array
    moves: Array  # a row for each move: source, target
    costs: Array  # each move's cost from `order`, or −1 if it has not been tried yet
    random: Array


@kernel
def scrambled_cost(scramble: Scramble, order: Array) -> int:
    rules, salt, state, stand_in, free = scramble
    state[0] = salt[0]
    for job in order:
        state[0] = random_bits(state) ^ np.uint64(job)
    for job in range(len(order)):
        other = below(state, job + 1)
        stand_in[job] = stand_in[other]
        stand_in[other] = job
    return cost_of(rules, stand_in, free)


@kernel
def try_moves(scramble: Scramble, walk: ScrambledWalk, metropolis: Metropolis, trials: int) -> None:
    """Algorithm 3.1 as written: propose a neighbour, and accept it by the Metropolis criterion."""
    status, order, costs = walk.status, walk.order, walk.costs
    for _ in range(trials):
        move = below(walk.random, len(costs))
        source, target = walk.moves[move, 0], walk.moves[move, 1]
        if costs[move] < 0:
            _apply(order, source, target, status.swaps)
            costs[move] = scrambled_cost(scramble, order)
            _apply(order, target, source, status.swaps)
        if uniform(walk.random) < acceptance(metropolis, costs[move] - status.cost):
            _apply(order, source, target, status.swaps)
            status.cost = costs[move]
            for other in range(len(costs)):
                costs[other] = -1
            if status.cost < status.best:
                status.best = status.cost
                copy(order, walk.best_order)


@inline
def _apply(order: Array, source: int, target: int, swaps: bool) -> None:
    if swaps:
        order[source], order[target] = order[target], order[source]
    else:
        shift(order, source, target)
