"""Shops and orders to try an answer on, small enough to check by hand."""

from collections.abc import Iterator

import numpy as np

Times = list[list[int]]


def shops_and_orders() -> Iterator[tuple[Times, list[int]]]:
    """(times, order), smallest first."""
    rng = np.random.default_rng(1)
    for shape in (1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (4, 3), (4, 2), (5, 3), (3, 5), (7, 4):
        for _ in range(2):
            yield rng.integers(1, 10, shape).tolist(), rng.permutation(shape[0]).tolist()
