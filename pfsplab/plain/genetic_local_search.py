"""The paper's Algorithm 5.1, MSXF-GA (chapter 7)."""

from random import Random

from pfsplab.plain.distances import precedence_distance
from pfsplab.plain.evaluation import makespan
from pfsplab.plain.fusion import msmf, msxf, pick_rank
from pfsplab.plain.neighbourhood_search import local_search
from pfsplab.plain.notation import Member, Order, Times


def select(members: list[Member], rng: Random) -> tuple[Order, Order]:
    """The orders of two different `members`, which are sorted. Rank r has weight 1/r."""
    first = second = pick_rank(len(members), rng)
    while second == first:
        second = pick_rank(len(members), rng)
    return members[first][1], members[second][1]


def breed(
    times: Times,
    parent: Order,
    guide: Order,
    temperature: float,
    steps: int,
    d_min: float,
    crossover_rate: float,
    rng: Random,
) -> Order:
    """A child, from a walk of `steps` steps that starts at `parent`.

    With chance `crossover_rate` it heeds `guide`: MSXF, or MSMF if the two are under `d_min` apart.
    """
    if rng.random() >= crossover_rate:
        return local_search(times, parent, temperature, steps, rng)
    operator = msmf if precedence_distance(parent, guide) < d_min else msxf
    return operator(times, parent, guide, temperature, steps, rng)


def replace(members: list[Member], child: Member) -> list[Member]:
    """The sorted `members` after `child` has tried to take the place of the worst."""
    spans = [span for span, _ in members]
    if child[0] >= spans[-1] or child[0] in spans:
        return members
    return sorted(members[:-1] + [child])


def msxf_ga(
    times: Times,
    rng: Random,
    *,
    population: int,
    temperature: float,
    steps: int,
    generations: int,
    d_min: float,
    crossover_rate: float,
) -> Order:
    """The best order after `generations` children, among `population` members (at least two).

    The other settings are those of `breed`.
    """
    n = len(times)
    orders = [rng.sample(range(n), n) for _ in range(population)]
    members = sorted((makespan(times, order), order) for order in orders)
    for _ in range(generations):
        parent, guide = select(members, rng)
        child = breed(times, parent, guide, temperature, steps, d_min, crossover_rate, rng)
        members = replace(members, (makespan(times, child), child))
    return members[0][1]
