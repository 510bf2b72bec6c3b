"""The precedence distance, and the shift distance.

Twin in pfsplab.plain: `precedence_distance`.
"""

import numpy as np

from pfsplab.kernels.jit import Array, kernel


@kernel
def count_inversions(places: Array) -> int:
    """The precedence distance: count the pairs i < j with `places[i] > places[j]`."""
    count = 0
    for later in range(len(places)):
        for earlier in range(later):
            count += places[earlier] > places[later]
    return count


@kernel
def fill_shift_distances(orders: Array, places: Array, ends: Array, table: Array) -> None:
    """Fill `table[row, column]` for `orders[row]` and the order whose jobs stand at
    `places[column]`. `ends` is scratch: a bit for each place, in words of 64.

    The fewest shifts move every job, bar a longest common subsequence.
    Read the places of one order's jobs in the other. For each length, `ends` marks the lowest
    place at which a rising subsequence can end, so a new place replaces the next mark above it.
    """
    one = np.uint64(1)
    for row in range(len(orders)):
        for column in range(len(places)):
            for word in range(len(ends)):
                ends[word] = 0
            moved = 0
            for job in orders[row]:
                place = np.uint64(places[column, np.uint64(job)])
                home, bit = place >> np.uint64(6), one << (place & np.uint64(63))
                at, above = home, ends[home] & ~(bit - one)
                while at + one < np.uint64(len(ends)) and not above:
                    at += one
                    above = ends[at]
                ends[at] ^= above & ~(above - one)
                ends[home] |= bit
                moved += above != 0
            table[row, column] = moved
