"""A student's distance function, made quick enough to explore with.

All pairs of 1,500 optima are over two million calls of plain Python. So it is measured once, on
a thinned sample, and from then on looked up.
"""

import dataclasses
from collections import defaultdict
from collections.abc import Callable, Generator, Mapping
from typing import Any

import numpy as np

from pfsplab.landscape.distance_matrix import DISTANCES, Distance, checked_answer, checked_distance
from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.random_orders import random_pairs
from pfsplab.search.custom.errors import fault_at, name_of
from pfsplab.search.custom.signature import call_with_frame, options_of
from pfsplab.search.custom.supervisor import Supervisor

MOST_OPTIMA = 200
MOST_BEST = 10

Function = Callable[[list[int], list[int]], float]


def labelled_distances(given: Any) -> dict[str, Distance]:
    """{label: distance} from one distance, a list of them, or a dict."""
    if not isinstance(given, Mapping):
        listed = given if isinstance(given, list | tuple) else [given]
        names = [each if isinstance(each, str) else name_of(each) for each in listed]
        given = {
            f"{name} {names[:index].count(name) + 1}" if name in names[:index] else name: each
            for index, (name, each) in enumerate(zip(names, listed, strict=True))
        }
    for each in given.values():
        if callable(checked_distance(each)):
            options_of(each, ("a", "b"), {})
    return {
        f"my {label}" if label in DISTANCES and callable(each) else str(label): each
        for label, each in given.items()
    }


def thinned(valley: LocalOptima) -> LocalOptima:
    """At most MOST_OPTIMA of the optima: up to MOST_BEST of the best, and others evenly by rank."""
    if len(valley) <= MOST_OPTIMA:
        return valley
    n_best = min(len(valley.best_orders), MOST_BEST)
    others = np.linspace(n_best, len(valley) - 1, MOST_OPTIMA - n_best).round().astype(int)
    rows = np.r_[:n_best, others]
    orders, costs = valley.orders[rows], valley.costs[rows]
    return dataclasses.replace(
        valley,
        orders=orders,
        makespans=valley.makespans[rows],
        found=valley.found[rows],
        best_orders=orders[costs == valley.best_cost],
        other_costs=None if valley.shop.objective == "makespan" else costs,
    )


def tabulate(
    distance: Function, valley: LocalOptima, report: Callable[[float], None]
) -> Generator[None, None, Function]:
    """Yield while measuring, `report` the share done, and return a function that looks pairs up.

    It knows the pairs of optima, and the `random_pairs` that they are compared with.
    """
    orders = valley.orders.tolist()
    pairs = [(order, other) for order in orders for other in orders]
    pairs += random_pairs(valley.shop.n_jobs).tolist()
    answers: list[float] = []

    def measure(order: list[int], other: list[int]) -> float:
        answer = distance(order.copy(), other.copy())
        try:
            return checked_answer(answer)
        except ValueError as fault:
            _, frame = call_with_frame(distance, order.copy(), other.copy())
            raise fault_at(f"{name_of(distance)}: {fault}", frame) from None

    def fill() -> None:
        for order, other in pairs:
            answers.append(0.0 if other == order else measure(order, other))

    supervisor = Supervisor(distance)
    try:
        for _ in supervisor.call(fill):
            report(len(answers) / len(pairs))
            yield
    finally:
        supervisor.halt()
    table: dict[tuple[int, ...], dict[tuple[int, ...], float]] = defaultdict(dict)
    for (order, other), answer in zip(pairs, answers, strict=True):
        table[tuple(order)][tuple(other)] = answer
    return lambda order, other: table[tuple(order)][tuple(other)]
