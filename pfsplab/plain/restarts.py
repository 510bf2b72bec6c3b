"""Random restarts: a search that remembers nothing."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.insertion import shift_descent
from pfsplab.plain.notation import Order, Shop


def random_restarts(shop: Shop, rng: Random) -> Iterator[Order]:
    """Descend from one random order after another. Yields each local optimum."""
    times, n = shop.times.tolist(), len(shop.times)
    while True:
        yield shift_descent(times, rng.sample(range(n), n))
