"""The paper's Algorithm 3.2, multi-step crossover fusion, and its mutation (chapter 6)."""

from random import Random

from pfsplab.plain.distances import precedence_distance
from pfsplab.plain.evaluation import makespan
from pfsplab.plain.neighbourhood import representatives, shift
from pfsplab.plain.neighbourhood_search import accept
from pfsplab.plain.notation import Member, Move, Order, Times


def ranked_moves(times: Times, order: Order, guide: Order, pull: int, rng: Random) -> list[Move]:
    """The representatives of `order`: nearest to `guide` first if `pull` is 1, farthest if −1."""

    def distance_after(move: Move) -> int:
        source, target, _ = move
        return pull * precedence_distance(shift(order, source, target), guide)

    moves = representatives(times, order)
    rng.shuffle(moves)  # sorting keeps ties in this random order
    return sorted(moves, key=distance_after)


def pick_rank(count: int, rng: Random) -> int:
    """An index below `count`. Index 0 is rank 1, and rank i has weight 1/i."""
    return rng.choices(range(count), [1 / rank for rank in range(1, count + 1)])[0]


def choose(moves: list[Move], current: int, temperature: float, rng: Random) -> Move | None:
    """The move that is accepted from the ranked `moves`, or None if none ever would be.

    `current` is the makespan before the move.
    """
    queue = list(moves)
    for _ in range(2 * len(queue)):
        move = queue.pop(pick_rank(len(queue), rng))
        if accept(move[2] - current, temperature, rng):
            return move
        queue.append(move)  # rejected: to the back
    lowest = min((span for _, _, span in moves), default=None)
    if lowest is None or (temperature == 0 and lowest > current):
        return None
    while True:
        move = rng.choice(moves)
        if accept(move[2] - max(current, lowest), temperature, rng):
            return move


def guided_walk(
    times: Times,
    parent: Order,
    guide: Order,
    pull: int,
    temperature: float,
    steps: int,
    rng: Random,
) -> list[Member]:
    """[(makespan, order), ...] for `parent` and for each of up to `steps` steps from it.

    The walk leans toward `guide` if `pull` is 1, and away from it if −1.
    """
    visited = [(makespan(times, parent), parent)]
    for _ in range(steps):
        current, order = visited[-1]
        move = choose(ranked_moves(times, order, guide, pull, rng), current, temperature, rng)
        if move is None:
            break
        source, target, span = move
        visited.append((span, shift(order, source, target)))
    return visited


def msxf(
    times: Times, parent: Order, guide: Order, temperature: float, steps: int, rng: Random
) -> Order:
    """Crossover: the best order on a walk of `steps` steps from `parent` toward `guide`."""
    visited = guided_walk(times, parent, guide, 1, temperature, steps, rng)
    return min(visited, key=lambda visit: visit[0])[1]


def msmf(
    times: Times, parent: Order, guide: Order, temperature: float, steps: int, rng: Random
) -> Order:
    """Mutation: the best order on a walk of `steps` steps from `parent` away from `guide`.

    If nothing beats the parent, it is the order farthest from the guide.
    """
    visited = guided_walk(times, parent, guide, -1, temperature, steps, rng)
    shortest, best = min(visited, key=lambda visit: visit[0])
    if shortest < visited[0][0]:
        return best
    return max((order for _, order in visited), key=lambda order: precedence_distance(order, guide))
