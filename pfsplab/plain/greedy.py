"""Iterated greedy, by Ruiz and Stützle, 2007 (chapter 10)."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.construction import neh
from pfsplab.plain.evaluation import makespan
from pfsplab.plain.insertion import insert_best, shift_descent
from pfsplab.plain.neighbourhood_search import accept
from pfsplab.plain.notation import Order, Shop


def iterated_greedy(
    shop: Shop, rng: Random, removed: int = 4, temperature: float = 2
) -> Iterator[Order]:
    """Take out `removed` random jobs, put each back at its best, descend, and perhaps accept.

    Yields the current local optimum.
    """
    times, n = shop.times.tolist(), len(shop.times)
    order = shift_descent(times, list(neh(shop, rng))[-1])
    while True:
        yield order
        taken = rng.sample(order, min(removed, n))
        candidate = [job for job in order if job not in taken]
        for job in taken:
            candidate = insert_best(times, candidate, job)
        candidate = shift_descent(times, candidate)
        if accept(makespan(times, candidate) - makespan(times, order), temperature, rng):
            order = candidate
