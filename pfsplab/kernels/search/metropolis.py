"""Choosing a neighbour by the Metropolis criterion, without trying them one at a time.

"Propose at random until one is accepted" picks each neighbour in proportion to its chance of
acceptance, min(1, exp(−rise / T)). One weighted draw does the same, and cannot spin. The number
of proposals that it stands for is geometric, and is drawn too.

Twin in pfsplab.plain: `accept`.
"""

import math
from typing import NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array, inline, inner
from pfsplab.kernels.rng import uniform

MOST_TRIALS = 2**61  # counts of trials stop here, short of overflow
TABLED_RISES = 2048


class Metropolis(NamedTuple):
    temperature: float  # in ticks
    acceptance: Array  # exp(−rise / temperature) for each small rise, as exp is slow; may be empty


def new_metropolis(temperature: float) -> Metropolis:
    """The criterion at one temperature."""
    rises = np.arange(TABLED_RISES)
    with np.errstate(over="ignore", under="ignore"):
        chances = np.exp(-rises / temperature) if temperature > 0 else (rises == 0) * 1.0
    chances[chances < 1e-300] = 0  # arithmetic on smaller numbers is very slow
    return Metropolis(float(temperature), chances)


@inline
def acceptance(metropolis: Metropolis, rise: int) -> float:
    """The chance of accepting a makespan that is `rise` longer (equation 1)."""
    rise = max(rise, 0)
    if rise < len(metropolis.acceptance):
        return metropolis.acceptance[np.uint64(rise)]
    if rise == 0:
        return 1.0
    return math.exp(-rise / metropolis.temperature) if rise < 690 * metropolis.temperature else 0.0


@inner
def draw_accepted(
    makespans: Array, current: int, metropolis: Metropolis, totals: Array, state: Array
) -> tuple[int, int]:
    """Return the neighbour that is accepted and the trials that it took, or (−1, 0) if at
    temperature 0 every neighbour is worse. `totals` is scratch."""
    best = makespans[0]
    for index in range(len(makespans)):
        best = min(best, makespans[index])
    # If every neighbour is far worse, all their chances underflow. Measure from the best instead.
    floor = max(best, current)
    if floor > current and metropolis.temperature == 0:
        return -1, 0
    total = 0.0
    for index in range(len(makespans)):
        total += acceptance(metropolis, makespans[index] - floor)
        totals[index] = total
    mark = uniform(state) * total
    chosen = 0
    for index in range(len(makespans) - 1):
        chosen += totals[index] <= mark
    return chosen, trials_until(
        acceptance(metropolis, floor - current) * total / len(makespans), state
    )


@inline
def trials_until(chance: float, state: Array) -> int:
    """Draw how many trials it takes until one succeeds, each with this `chance`."""
    if chance >= 1:
        return 1
    failures = math.log(1 - uniform(state)) / math.log1p(-chance)
    return int(failures) + 1 if chance > 0 and failures < MOST_TRIALS else MOST_TRIALS
