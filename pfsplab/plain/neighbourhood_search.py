"""The paper's Algorithm 3.1, neighbourhood search (chapter 3)."""

import math
from random import Random

from pfsplab.plain.evaluation import makespan
from pfsplab.plain.neighbourhood import representatives, shift
from pfsplab.plain.notation import Order, Times


def descent(times: Times, order: Order, rng: Random) -> list[Order]:
    """Every order on the way down from `order`, each a random better representative of the last."""
    visited = [order]
    while True:
        current = makespan(times, order)
        better = [move for move in representatives(times, order) if move[2] < current]
        if not better:
            return visited
        source, target, _ = rng.choice(better)
        order = shift(order, source, target)
        visited.append(order)


def accept(delta: float, temperature: float, rng: Random) -> bool:
    """The Metropolis criterion: take a move that raises the makespan by `delta`?"""
    if delta <= 0:
        return True
    return temperature > 0 and rng.random() < math.exp(-delta / temperature)


def local_search(times: Times, order: Order, temperature: float, steps: int, rng: Random) -> Order:
    """Walk `steps` accepted moves from `order`, and return the best order visited."""
    best = order
    shortest = current = makespan(times, order)
    for _ in range(steps):
        moves = representatives(times, order)
        lowest = min((span for _, _, span in moves), default=None)
        if lowest is None or (temperature == 0 and lowest > current):
            break  # no move would ever be accepted
        level = max(current, lowest)  # spares trials when every move is uphill
        while True:
            source, target, span = rng.choice(moves)
            if accept(span - level, temperature, rng):
                break
        order, current = shift(order, source, target), span
        if current < shortest:
            best, shortest = order, current
    return best
