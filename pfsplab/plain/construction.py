"""NEH, by Nawaz, Enscore and Ham, 1983 (chapter 10)."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.insertion import insert_best
from pfsplab.plain.notation import Order, Shop


def neh(shop: Shop, rng: Random) -> Iterator[Order]:
    """Insert the jobs, longest first. The last order yielded is NEH's, and `rng` is not used.

    Until then, the jobs that are still waiting stand at the end.
    """
    times = shop.times.tolist()
    waiting = sorted(range(len(times)), key=lambda job: -sum(times[job]))
    placed: Order = []
    while waiting:
        placed = insert_best(times, placed, waiting.pop(0))
        yield placed + waiting
