"""The inner loop of Algorithm 3.2: prefer neighbours that lead toward, or away from, a guide.

Twin in pfsplab.plain: `ranked_moves`, `choose`.
"""

from typing import NamedTuple

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board
from pfsplab.kernels.jit import Array, inline, inner
from pfsplab.kernels.kinds import Moves
from pfsplab.kernels.rng import below, uniform
from pfsplab.kernels.search.metropolis import Metropolis, acceptance
from pfsplab.kernels.simd import count_true, lane_numbers, load, splat, width
from pfsplab.kernels.tables import MARGIN, aligned_zeros

TOWARD, UNGUIDED, AWAY = 1, 0, -1
ROUNDS = 2  # the ranked loop gives up after this many tries per neighbour
_SIGNPOSTS = 256  # per unit of the harmonic sum


class Guide(NamedTuple):
    place_of_job: Array  # each job's position in the guide
    places: Array  # the same for the job at each position of the board: 1 × columns
    change: Array  # how each move changes the distance to the guide
    shuffled: Array
    queue: Array  # the moves, best rank first; rejected ones join the end
    tally: Array
    harmonic: Array  # harmonic[i] = 1 + 1/2 + … + 1/(i + 1)
    signposts: Array  # where in `harmonic` to start looking for a value


def new_guide(board: Board, room: int) -> Guide:
    """Scratch for ranking up to `room` moves."""
    n_jobs = len(board.order)
    harmonic = np.cumsum(1 / np.arange(1, room + 2))
    marks = np.arange(int(harmonic[-1] * _SIGNPOSTS) + 1) / _SIGNPOSTS
    return Guide(
        place_of_job=np.arange(n_jobs, dtype=np.int64),
        places=aligned_zeros(1, n_jobs + 2 * MARGIN, board.times.dtype),
        change=np.zeros(room, np.int32),
        shuffled=np.zeros(room, np.uint32),
        queue=np.zeros((ROUNDS + 1) * room, np.uint32),
        tally=np.zeros(4 * n_jobs + 2, np.uint32),
        harmonic=harmonic,
        signposts=np.searchsorted(harmonic, marks).astype(np.uint32),
    )


@inner
def measure_moves(order: Array, moves: Moves, count: int, swaps: bool, guide: Guide) -> None:
    """Fill `guide.change`. A move turns round only the pairs that its job passes."""
    places = guide.places
    for position in range(len(order)):
        places[0, position] = guide.place_of_job[np.uint64(order[position])]
    for index in range(count):
        source, target = moves.source[index], moves.target[index]
        change = _shift_change(places, source, target)
        if swaps:  # the other job comes back past the jobs between the two
            change += _shift_change(places, target, source + 1)
        guide.change[index] = change


@inline
def _shift_change(places: Array, source: int, target: int) -> int:
    first, passed = min(source + 1, target), abs(target - source)
    mine = splat(places, places[0, np.uint64(source)])
    earlier_in_guide = 0
    for done in range(0, passed, width(places)):
        is_passed = lane_numbers(places) < splat(places, passed - done)
        earlier_in_guide += count_true(is_passed & (load(places, 0, first + done) < mine))
    change = passed - 2 * earlier_in_guide
    return change if target > source else -change


@inner
def rank_moves(guide: Guide, count: int, pull: int, state: Array) -> None:
    """Sort the moves into `guide.queue` by distance, ties at random: a shuffle, then a counting
    sort, which keeps the shuffled order among equals."""
    change, shuffled, tally = guide.change, guide.shuffled, guide.tally
    lowest = highest = pull * change[0]
    for index in range(count):
        lowest, highest = min(lowest, pull * change[index]), max(highest, pull * change[index])
    for key in range(highest - lowest + 2):
        tally[key] = 0
    for index in range(count):
        other = np.uint64(below(state, index + 1))
        shuffled[index] = shuffled[other]
        shuffled[other] = index
        tally[np.uint64(pull * change[index] - lowest + 1)] += 1
    ahead = 0
    for key in range(highest - lowest + 1):
        ahead += tally[key]
        tally[key] = ahead
    for index in range(count):
        move = shuffled[index]
        bucket = np.uint64(pull * change[move] - lowest)
        guide.queue[tally[bucket]] = move
        tally[bucket] += 1


@inner
def try_by_rank(
    guide: Guide, makespans: Array, current: int, metropolis: Metropolis, state: Array
) -> tuple[int, int]:
    """Pick rank i with weight 1/i; accept it, or send it to the back and pick again.

    Returns the move accepted, or −1 on giving up, and the number of tries.
    """
    count, queue = len(makespans), guide.queue
    for front in range(ROUNDS * count):
        mark = uniform(state) * guide.harmonic[count - 1]
        rank = np.int64(guide.signposts[np.uint64(mark * _SIGNPOSTS)])
        while guide.harmonic[np.uint64(rank)] < mark:
            rank += 1
        move = queue[np.uint64(front + rank)]
        if uniform(state) < acceptance(metropolis, makespans[move] - current):
            return np.int64(move), front + 1  # type: ignore[return-value]
        # Ranks are mostly small, so close the gap from the front: the queue creeps along.
        for slot in range(front + rank, front, -1):
            queue[np.uint64(slot)] = queue[np.uint64(slot - 1)]
        queue[np.uint64(front + count)] = move
    return -1, ROUNDS * count
