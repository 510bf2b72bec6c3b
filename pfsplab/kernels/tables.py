"""Tables that lanes are loaded from, and the two ways in which kernels change an order.

Twin in pfsplab.plain: `shift`.
"""

from typing import Any

import numpy as np

from pfsplab.kernels.jit import Array, inline
from pfsplab.kernels.simd import MOST_LANES

# Position i is column MARGIN + i. Lanes may hang over either end of the order: they compute
# nonsense from the margin, and nobody reads it.
MARGIN = 2 * MOST_LANES
LANE_TYPES = (np.uint16, np.int32, np.int64)


def narrowest_lane(largest: int) -> Any:
    return next(lane for lane in LANE_TYPES if largest < np.iinfo(lane).max)


def aligned_zeros(rows: int, columns: int, lane: Any) -> Array:
    """A table whose rows begin on a register boundary, where loads and stores are fastest."""
    columns = -(-columns // MOST_LANES) * MOST_LANES
    size = np.dtype(lane).itemsize
    memory = np.zeros(rows * columns + 64 // size, lane)
    first = -memory.ctypes.data % 64 // size
    return memory[first : first + rows * columns].reshape(rows, columns)


@inline
def copy(source: Array, target: Array) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@inline
def shift(order: Array, source: int, target: int) -> None:
    """Take the job at `source` out of the order and put it back at `target`."""
    job = order[source]
    direction = 1 if target > source else -1
    for position in range(source, target, direction):
        order[position] = order[position + direction]
    order[target] = job
