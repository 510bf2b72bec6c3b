"""How far apart two orders are (section 2 of the paper)."""

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.distances import count_inversions
from pfsplab.problem.checks import Order, as_order


def precedence_distance(a: Order, b: Order) -> int:
    """The number of job pairs that stand one way round in `a` and the other way in `b`.

    Parameters
    ----------
    a, b
        Orders of the same jobs. A Schedule or a Result stands for its order.

    Examples
    --------
    >>> precedence_distance([0, 1, 2], [2, 0, 1])
    2
    """
    return int(count_inversions(_places(a, b)))


def position_distance(a: Order, b: Order) -> int:
    """How far each job's position in `a` is from its position in `b`, summed over the jobs.

    Parameters
    ----------
    a, b
        As for `precedence_distance`.

    Examples
    --------
    >>> position_distance([0, 1, 2], [2, 0, 1])
    4
    """
    places = _places(a, b)
    return int(np.abs(places - np.arange(len(places))).sum())


def _places(a: Order, b: Order) -> Array:
    """Where each job of `a` stands in `b`."""
    first = as_order(a, name="the first order")
    return np.argsort(as_order(b, len(first), name="the second order"))[first]
