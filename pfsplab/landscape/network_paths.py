"""Where a search goes, as local optima that can be laid over a network."""

from collections.abc import Iterator
from typing import Any

from pfsplab.problem.checks import Order
from pfsplab.problem.evaluation import descend
from pfsplab.problem.instance import Instance
from pfsplab.search.methods import METHODS, new_search

DOUBLINGS = {"iterated-greedy": 12, "msxf-ga": 6, "tabu": 14}  # of the budget, from 1


def follow_search(
    shop: Instance, method: str, start: Order, seed: int
) -> Iterator[tuple[str, list[list[int]]]]:
    """(how far it has got, the path so far), every few milliseconds.

    The path is the best order at the start and after 1, 2, 4, … iterations, each descended to a
    local optimum, without repeats. One slice of time can hold a whole run, so the run is made
    again for each budget, which the seed makes the same run.
    """
    path, unit = [descend(shop, start)[0]], str(METHODS[method].budget)
    for budget in (2**power for power in range(DOUBLINGS[method] + 1)):
        settings: dict[str, Any] = {"start": start, unit: budget}
        search = new_search(method, shop, seed=seed, **settings)
        for snapshot in search:
            if snapshot.finished and (optimum := descend(shop, snapshot.order)[0]) != path[-1]:
                path = [*path, optimum]
            yield f"{unit}: {max(search.iteration, budget // 2):,}", path
