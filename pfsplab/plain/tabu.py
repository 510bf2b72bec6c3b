"""Tabu search, after Nowicki and Smutnicki, 1996, without their back jumps (chapter 10)."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.construction import neh
from pfsplab.plain.evaluation import makespan
from pfsplab.plain.neighbourhood import representatives, shift
from pfsplab.plain.notation import Move, Order, Shop


def is_tabu(order: Order, move: Move, tabu: list[tuple[int, int]]) -> bool:
    """Would `move` take a job a from behind a job b to before it, for a pair (a, b) in `tabu`?"""
    source, target, _ = move
    job = order[source]
    if source < target:
        return any((passed, job) in tabu for passed in order[source + 1 : target + 1])
    return any((job, passed) in tabu for passed in order[target:source])


def tabu_search(shop: Shop, rng: Random, tenure: int = 5) -> Iterator[Order]:
    """Always make the best move that undoes none of the last `tenure`. Yields every order."""
    times = shop.times.tolist()
    order = list(neh(shop, rng))[-1]
    shortest = makespan(times, order)
    tabu: list[tuple[int, int]] = []
    while True:
        yield order
        moves = representatives(times, order)
        if not moves:
            return
        rng.shuffle(moves)  # so that chance breaks ties
        allowed = [move for move in moves if move[2] < shortest or not is_tabu(order, move, tabu)]
        source, target, span = min(allowed or moves, key=lambda move: move[2])
        left = source if source < target else source - 1
        tabu = ([(order[left], order[left + 1])] + tabu)[:tenure]
        order, shortest = shift(order, source, target), min(shortest, span)
