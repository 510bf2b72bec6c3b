"""Distances between many orders at once. `orders` always has an order in each row."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.distances import fill_shift_distances
from pfsplab.problem.checks import one_of, real_number
from pfsplab.problem.distances import position_distance, precedence_distance
from pfsplab.search.support.progress import ProgressBar

DISTANCES = ("precedence", "position", "shift")
Distance: TypeAlias = str | Callable[[list[int], list[int]], float]
_PIECE = 4_000_000  # pairs × jobs in one piece of a table: a few milliseconds, a few megabytes


def checked_distance(distance: Distance) -> Distance:
    """One of DISTANCES, or a function of two orders."""
    if distance is precedence_distance or distance is position_distance:  # the quick way is known
        return "precedence" if distance is precedence_distance else "position"
    return distance if callable(distance) else one_of("distance", distance, DISTANCES)


def distance_table(orders: Array, others: Array, distance: Distance) -> Array:
    """The distance from each of `orders` (rows) to each of `others` (columns)."""
    return np.concatenate(list(_pieces(orders, others, distance)))


def nearest(orders: Array, others: Array, distance: Distance) -> tuple[Array, Array]:
    """For each order, which of `others` is nearest, and how far away it is."""
    found = [(rows.argmin(axis=1), rows.min(axis=1)) for rows in _pieces(orders, others, distance)]
    which, how_far = zip(*found, strict=True)
    return np.concatenate(which), np.concatenate(how_far)


def mean_distances(orders: Array, distance: Distance) -> Array:
    """Each order's mean distance to the others; 0 if it is alone.

    Precedence and position distances add up job by job, so counts give their totals without
    visiting the pairs of orders. Any other distance must visit them all.
    """
    count, n_jobs = orders.shape
    totals = np.zeros(count)
    if distance == "precedence":
        places = _places(orders)
        for job in range(n_jobs - 1):
            # An order differs, on one pair of jobs, from all those that have it the other way.
            ahead = places[job] < places[job + 1 :]
            votes = ahead.sum(axis=1, keepdims=True)
            totals += np.where(ahead, count - votes, votes).sum(axis=0)
    elif distance == "position":
        gaps = np.abs(np.subtract.outer(np.arange(n_jobs), np.arange(n_jobs)))
        for place in _places(orders):
            totals += (gaps @ np.bincount(place, minlength=n_jobs))[place]
    else:
        totals = np.concatenate([rows.sum(axis=1) for rows in _pieces(orders, orders, distance)])
    return totals / max(1, count - 1)


def _places(orders: Array) -> Array:
    """`places[job]` holds that job's position in each order."""
    return np.argsort(orders, axis=1).T.astype(np.int16, order="C")


def _pieces(orders: Array, others: Array, distance: Distance) -> Iterator[Array]:
    """`distance_table` a few rows at a time, so that it need never be held whole."""
    rows = 1 if callable(distance) else max(1, _PIECE // others.size)
    columns = others.tolist() if callable(distance) else _places(others)
    with ProgressBar("measuring distances", callable(distance)) as bar:
        for first in range(0, len(orders), rows):
            piece = orders[first : first + rows]
            if callable(distance):
                yield np.array([[_ask(distance, piece[0].tolist(), other) for other in columns]])
            else:
                yield _TABLES[distance](piece, columns)
            bar.show(first / len(orders))


def _ask(distance: Callable[..., float], order: list[int], other: list[int]) -> float:
    return 0.0 if order == other else checked_answer(distance(order, other.copy()))


def checked_answer(answer: Any) -> float:
    """What a student's distance function returned, if it is a distance."""
    if isinstance(answer, int | float | np.bool_) and 0 <= answer < 1e300:  # usual, and quick
        return float(answer)
    return real_number("the answer of the distance function", answer)


def _precedence_table(orders: Array, theirs: Array) -> Array:
    ours, n_jobs = _places(orders), orders.shape[1]
    agreement = np.zeros((len(orders), theirs.shape[1]), np.float32)  # exact below 2**24 pairs
    for job in range(n_jobs - 1):
        signs = [np.sign(p[job] - p[job + 1 :]).astype(np.float32) for p in (ours, theirs)]
        agreement += signs[0].T @ signs[1]
    return (n_jobs * (n_jobs - 1) // 2 - agreement.astype(np.int64)) // 2


def _position_table(orders: Array, theirs: Array) -> Array:
    table = np.zeros((len(orders), theirs.shape[1]), np.int64)
    for our_place, their_place in zip(_places(orders), theirs, strict=True):
        table += np.abs(np.subtract.outer(our_place, their_place))
    return table


def _shift_table(orders: Array, theirs: Array) -> Array:
    table = np.zeros((len(orders), theirs.shape[1]), np.int64)
    ends = np.zeros(-(-orders.shape[1] // 64), np.uint64)
    fill_shift_distances(np.array(orders, np.int16, order="C"), theirs.T.copy(), ends, table)
    return table


_TABLES = {"precedence": _precedence_table, "position": _position_table, "shift": _shift_table}
