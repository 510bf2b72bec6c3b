"""A genetic algorithm with no local search, which the package calls "plain-ga"."""

from collections.abc import Iterator
from random import Random

from pfsplab.plain.evaluation import makespan
from pfsplab.plain.genetic_local_search import replace
from pfsplab.plain.neighbourhood import shift
from pfsplab.plain.notation import Member, Order, Shop


def order_crossover(mother: Order, father: Order, first: int, last: int) -> Order:
    """The `mother`'s jobs stay at positions `first` to `last`. The rest follow the `father`.

    >>> order_crossover([0, 1, 2, 3, 4], [4, 3, 2, 1, 0], 1, 2)
    [4, 1, 2, 3, 0]
    """
    kept = mother[first : last + 1]
    others = [job for job in father if job not in kept]
    return others[:first] + kept + others[first:]


def tournament(members: list[Member], rng: Random) -> Order:
    """The order of the better of two `members` drawn at random."""
    return min(rng.choices(members, k=2))[1]


def genetic_algorithm(
    shop: Shop, rng: Random, population: int = 50, mutation_rate: float = 0.8
) -> Iterator[Order]:
    """Breed among `population` members, and shift one job of a child with chance `mutation_rate`.

    Yields the best member at the start and after each child.
    """
    times, n = shop.times.tolist(), len(shop.times)
    orders = [rng.sample(range(n), n) for _ in range(population)]
    members = sorted((makespan(times, order), order) for order in orders)
    while True:
        yield members[0][1]
        first, last = sorted(rng.choices(range(n), k=2))
        child = order_crossover(tournament(members, rng), tournament(members, rng), first, last)
        if rng.random() < mutation_rate:
            child = shift(child, rng.randrange(n), rng.randrange(n))
        members = replace(members, (makespan(times, child), child))
