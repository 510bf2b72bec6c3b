"""Chapter 5: testing for a valley, and using one."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.problem.distances import position_distance, precedence_distance

Orders = list[list[int]]


def samples() -> Iterator[tuple[Orders, list[int]]]:
    """(distinct orders, their makespans), with ties for the best."""
    rng = np.random.default_rng(5)
    for count, n_jobs in (2, 3), (3, 3), (3, 4), (4, 4), (5, 4), (5, 5), (7, 6), (9, 8):
        for _ in range(2):
            orders = dict.fromkeys(tuple(rng.permutation(n_jobs).tolist()) for _ in range(count))
            yield list(map(list, orders)), rng.integers(50, 53, len(orders)).tolist()


def p_value(observed: float, shuffled: list[float]) -> float:
    return (1 + sum(r >= observed for r in shuffled)) / (1 + len(shuffled))


def best_distances(
    orders: Orders,
    makespans: list[int],
    choose: Callable[[Iterable[int]], Any] = min,
    distance: Callable[..., int] = precedence_distance,
) -> list[int]:
    best = [order for order, span in zip(orders, makespans, strict=True) if span == min(makespans)]
    return [choose(distance(order, other) for other in best) for order in orders]


def central_order(orders: Orders) -> list[int]:
    return np.argsort(np.argsort(orders).sum(axis=0), kind="stable").tolist()


EXERCISES = {
    "p_value": Exercise(
        lambda: [
            (0.5, [0.1]),
            (0.5, [0.7]),
            (0.5, [0.5, 0.2]),
            (0.3, [-0.6, 0.1, 0.4]),
            (-0.2, [-0.3, 0.0, 0.1, -0.1]),
        ],
        p_value,
        [
            Mistake(
                lambda observed, shuffled: sum(r >= observed for r in shuffled) / len(shuffled),
                "Count the real pairing as one more shuffle, both above and below the line.",
            ),
            Mistake(
                lambda observed, shuffled: p_value(observed + 1e-9, shuffled),
                "A shuffle that ties with the real r counts too.",
            ),
            Mistake(
                lambda observed, shuffled: p_value(abs(observed), list(map(abs, shuffled))),
                "A valley predicts a positive r, so keep the signs: only high values count.",
            ),
        ],
    ),
    "best_distances": Exercise(
        samples,
        best_distances,
        [
            Mistake(
                lambda orders, spans: best_distances(orders, spans, lambda each: next(iter(each))),
                "Several orders can share the best makespan. Measure to the nearest of them.",
            ),
            Mistake(
                lambda orders, spans: [precedence_distance(order, orders[0]) for order in orders],
                "The orders are not sorted here: the first need not be the best.",
            ),
            Mistake(
                lambda orders, spans: best_distances(orders, [-span for span in spans]),
                "The best makespan is the smallest.",
            ),
            Mistake(
                lambda orders, spans: best_distances(orders, spans, distance=position_distance),
                "Use the precedence distance.",
            ),
        ],
    ),
    "central_order": Exercise(
        lambda: [(orders,) for orders, _ in samples()],
        central_order,
        [
            Mistake(
                lambda orders: np.argsort(np.sum(orders, axis=0), kind="stable").tolist(),
                "order[job] is not a job's position. That is order.index(job).",
            ),
            Mistake(
                lambda orders: np.argsort(orders).mean(axis=0).tolist(),
                "Those are the mean positions. Now sort the jobs by them.",
            ),
            Mistake(
                lambda orders: np.argsort(central_order(orders)).tolist(),
                "That gives each job's position. Return the job in each position.",
            ),
        ],
    ),
}
