"""Beam search at its simplest: build orders from the front, and keep the least wasteful.

The package's builds from both ends, and also ranks and prunes by a lower bound, so it does better.
"""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.evaluation import next_row
from pfsplab.plain.notation import Order, Row, Shop, Times


def beam_pass(times: Times, width: int) -> Order:
    """The best order found by keeping, at each length, the `width` that leave least idle time."""
    beam: list[tuple[int, Order, Row]] = [(0, [], [0] * len(times[0]))]  # idle time, jobs, free
    for _ in times:
        children = []
        for idle, partial, free in beam:
            for job in set(range(len(times))) - set(partial):
                row = next_row(free, times[job])
                waited = sum(row) - sum(free) - sum(times[job])
                children.append((idle + waited, partial + [job], row))
        beam = sorted(children)[:width]
    return min(beam, key=lambda node: node[2][-1])[1]


def beam_search(shop: Shop, rng: Random, passes: int = 11) -> Iterator[Order]:
    """Yield the order from each of `passes` passes, of width 1, 2, 4, … `rng` is not used."""
    times = shop.times.tolist()
    for doublings in range(passes):
        yield beam_pass(times, 2**doublings)
