"""Neighbourhoods listed lately.

A cold walk keeps coming back: on 50 jobs, about half of its steps land on an order that it has
already seen. Each order hashes to one slot, and a newcomer simply takes the slot over.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array, inline
from pfsplab.kernels.kinds import Moves

MOVES_KEPT = 100_000  # about 2 MB: beyond the processor's cache, recalling is no faster


class MoveCache(NamedTuple):
    orders: Array  # slots × jobs
    counts: Array
    source: Array  # slots × moves, as are the next two
    target: Array
    cost: Array
    multipliers: Array


def new_move_cache(n_jobs: int, moves: Moves) -> MoveCache:
    """An empty cache for neighbourhoods that fit in `moves`."""
    shape = max(1, MOVES_KEPT // len(moves.source)), len(moves.source)
    return MoveCache(
        orders=np.full((shape[0], n_jobs), -1, np.int16),
        counts=np.zeros(shape[0], np.int64),
        source=np.zeros(shape, moves.source.dtype),
        target=np.zeros(shape, moves.target.dtype),
        cost=np.zeros(shape, moves.cost.dtype),
        multipliers=np.random.default_rng(0).integers(2**32, size=n_jobs, dtype=np.uint32),
    )


@inline
def claim_slot(cache: MoveCache, order: Array) -> tuple[int, bool]:
    """The slot of `order`, and whether it holds the order's moves. If not, the caller fills it."""
    mixed = 0
    for position in range(len(order)):
        mixed += np.uint32(order[position]) * cache.multipliers[position]  # type: ignore[assignment]
    slot = (mixed & 0xFFFFFFFF) * len(cache.counts) >> 32
    kept, differences = cache.orders[slot], 0
    for position in range(len(order)):
        differences |= kept[position] ^ order[position]
        kept[position] = order[position]
    return slot, differences == 0


@inline
def moves_in(cache: MoveCache, slot: int, scratch: Moves) -> Moves:
    return Moves(
        cache.source[slot],
        cache.target[slot],
        cache.cost[slot],
        scratch.reach,
        scratch.boundaries,
    )
