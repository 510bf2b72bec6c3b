"""The kinds of neighbourhood, and the list of moves that each of them fills."""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array, inline

KINDS = ("representative", "block", "shift", "swap", "adjacent", "best-shift")
REPRESENTATIVE, BLOCK, SHIFT, SWAP, ADJACENT, BEST_SHIFT = range(len(KINDS))


class Moves(NamedTuple):
    source: Array
    target: Array
    cost: Array
    reach: Array  # scratch: the nearest and the farthest offset of each position's moves
    boundaries: Array  # scratch: where the critical blocks meet


@inline
def add_move(moves: Moves, count: int, source: int, target: int, cost: int) -> int:
    slot = np.uint64(count)
    moves.source[slot], moves.target[slot], moves.cost[slot] = source, target, cost
    return count + 1
