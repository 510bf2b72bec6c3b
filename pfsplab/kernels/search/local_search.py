"""The walk: Algorithm 3.1 (neighbourhood search) and Algorithm 3.2 (MSXF and MSMF).

They are one loop: list the neighbours, choose one, move there, remember the best. Everything is
kept in a `Walk`, so the loop can stop after any step and go on later.

Twin in pfsplab.plain: `descent`, `local_search`, `guided_walk`.
"""

from typing import Any, NamedTuple

from pfsplab.kernels.evaluation.heads_tails import Board, refresh
from pfsplab.kernels.evaluation.move_cache import MoveCache, claim_slot, moves_in
from pfsplab.kernels.evaluation.neighbourhoods import list_moves
from pfsplab.kernels.jit import Array, inline, kernel
from pfsplab.kernels.kinds import SWAP, Moves
from pfsplab.kernels.rng import below, uniform
from pfsplab.kernels.search.metropolis import (
    MOST_TRIALS,
    Metropolis,
    acceptance,
    draw_accepted,
    trials_until,
)
from pfsplab.kernels.search.msxf import (
    AWAY,
    UNGUIDED,
    Guide,
    measure_moves,
    rank_moves,
    try_by_rank,
)
from pfsplab.kernels.tables import copy, shift

RULES = ("metropolis", "annealing", "descent", "steepest")
METROPOLIS, ANNEALING, DESCENT, STEEPEST = range(len(RULES))
WALKING, SPENT, STUCK = range(3)
UNLIMITED = 2**62
LOG_COLUMNS = ("step", "trials", "source", "target", "makespan", "best", "distance")

STATUS = (
    *("kind", "rule", "pull", "step_budget", "trial_budget"),
    *("steps", "trials", "makespan", "best", "distance", "farthest", "state"),
    *("first_moved", "last_moved"),  # the positions that the heads and tails lag behind
)


class Walk(NamedTuple):
    status: Any  # a record with the fields in STATUS
    best_order: Array
    farthest_order: Array  # the most distant from the guide, for MSMF
    totals: Array  # scratch for the weighted draw
    random: Array
    log: Array  # a row of LOG_COLUMNS for each step of the latest call


@kernel
def take_steps(
    board: Board, scratch: Moves, cache: MoveCache, guide: Guide, walk: Walk, metropolis: Metropolis
) -> int:
    """Walk until the log is full or the walk ends. Returns the number of steps taken."""
    status = walk.status
    for row in range(len(walk.log)):
        if status.steps >= status.step_budget or status.trials >= status.trial_budget:
            status.state = SPENT
            return row
        slot, known = claim_slot(cache, board.order)
        moves = moves_in(cache, slot, scratch)
        if not known:
            refresh(board, status.first_moved, status.last_moved, len(board.order))
            status.first_moved, status.last_moved = len(board.order), -1
            cache.counts[slot] = list_moves(board, moves, status.kind)
        count = cache.counts[slot]
        makespans = moves.cost[:count]

        if count == 0:
            chosen, trials = -1, 0
        elif status.rule >= DESCENT:
            chosen, trials = _choose_better(makespans, status, walk.random)
        elif status.rule == ANNEALING:
            chosen, trials = _choose_while_cooling(makespans, walk, metropolis)
        else:
            chosen, trials = -1, 0
            if status.pull != UNGUIDED:
                measure_moves(board.order, moves, count, status.kind == SWAP, guide)
                rank_moves(guide, count, status.pull, walk.random)
                chosen, trials = try_by_rank(
                    guide, makespans, status.makespan, metropolis, walk.random
                )
            if chosen < 0:
                chosen, more = draw_accepted(
                    makespans, status.makespan, metropolis, walk.totals, walk.random
                )
                trials += more
        if status.trials + trials > status.trial_budget:
            status.trials, status.state = status.trial_budget, SPENT
            return row
        if chosen < 0:
            status.state = STUCK
            return row

        source, target = moves.source[chosen], moves.target[chosen]
        if status.kind == SWAP:
            board.order[source], board.order[target] = board.order[target], board.order[source]
        else:
            shift(board.order, source, target)
        status.first_moved = min(status.first_moved, source, target)
        status.last_moved = max(status.last_moved, source, target)
        status.makespan = makespans[chosen]
        status.steps += 1
        status.trials = min(status.trials + trials, MOST_TRIALS)
        if status.makespan < status.best:
            status.best = status.makespan
            copy(board.order, walk.best_order)
        if status.pull != UNGUIDED:
            status.distance += guide.change[chosen]
        if status.pull == AWAY and status.distance > status.farthest:
            status.farthest = status.distance
            copy(board.order, walk.farthest_order)

        log = walk.log[row]
        log[0], log[1], log[2], log[3] = status.steps, status.trials, source, target
        log[4], log[5], log[6] = status.makespan, status.best, status.distance
    return len(walk.log)


@inline
def _choose_better(makespans: Array, status: Any, random: Array) -> tuple[int, int]:
    """Descent takes any better neighbour at random; steepest descent takes the first best."""
    n_better = best = 0
    for index in range(len(makespans)):
        n_better += makespans[index] < status.makespan
        if makespans[index] < makespans[best]:
            best = index
    if n_better == 0:
        return -1, 0
    if status.rule == STEEPEST:
        return best, len(makespans)
    index, to_pass = -1, below(random, n_better)
    while to_pass >= 0:
        index += 1
        to_pass -= makespans[index] < status.makespan
    return index, trials_until(n_better / len(makespans), random)


@inline
def _choose_while_cooling(makespans: Array, walk: Walk, metropolis: Metropolis) -> tuple[int, int]:
    """Annealing: the temperature falls in a straight line, to zero at the end of the budget.

    On a budget of trials it goes on falling during rejections. So draw at the temperature of the
    next trial, and keep the draw with the share of its chance that is left when its turn comes.
    """
    status, trials = walk.status, 0
    while True:
        warm = _cooled(metropolis, status, trials)
        chosen, more = draw_accepted(makespans, status.makespan, warm, walk.totals, walk.random)
        trials += more
        if chosen < 0 or status.trials + trials > status.trial_budget:
            return chosen, trials
        rise = makespans[chosen] - status.makespan
        cool = _cooled(metropolis, status, trials - 1)
        if uniform(walk.random) * acceptance(warm, rise) <= acceptance(cool, rise):
            return chosen, trials


@inline
def _cooled(metropolis: Metropolis, status: Any, more_trials: int) -> Metropolis:
    if status.trial_budget == UNLIMITED:
        spent = status.steps / status.step_budget
    else:
        spent = (status.trials + more_trials) / status.trial_budget
    return Metropolis(metropolis.temperature * (1 - spent), metropolis.acceptance[:0])
