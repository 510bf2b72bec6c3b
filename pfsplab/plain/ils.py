"""Iterated local search (chapter 10)."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.construction import neh
from pfsplab.plain.evaluation import makespan
from pfsplab.plain.insertion import shift_descent
from pfsplab.plain.neighbourhood import shift
from pfsplab.plain.neighbourhood_search import accept
from pfsplab.plain.notation import Order, Shop


def iterated_local_search(
    shop: Shop, rng: Random, kick: int = 3, temperature: float = 2
) -> Iterator[Order]:
    """Make `kick` random shifts, descend, and perhaps accept. Yields the current local optimum."""
    times, n = shop.times.tolist(), len(shop.times)
    order = shift_descent(times, list(neh(shop, rng))[-1])
    while True:
        yield order
        candidate = order
        for _ in range(kick):
            candidate = shift(candidate, rng.randrange(n), rng.randrange(n))
        candidate = shift_descent(times, candidate)
        if accept(makespan(times, candidate) - makespan(times, order), temperature, rng):
            order = candidate
