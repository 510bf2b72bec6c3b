"""The walk that `WalkLab` opens on. It is picked out to show the idea, and is not typical."""

from typing import NamedTuple

import numpy as np

from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.search.replay import Replay, distances_to, steps_in
from pfsplab.widgets.parts.walk_view import Cloud

MOST_TRIES = 300
MOST_WORK = 2 * 10**7  # steps × operations over all the tries: under a second
APART = 0.48  # of the distance axis, which leaves MSMF room to flee


class Case(NamedTuple):
    parent: int  # rows of the cloud
    guide: int
    seed: int


def happy_case(shop: Instance, cloud: Cloud, temperature: float, steps: int) -> Case:
    """The case most like the paper's Figure 4, of those that there is time to try."""

    def walk(operator: str, case: Case) -> Replay:
        parents = cloud.orders[case.parent], cloud.orders[case.guide]
        return Replay(
            shop, operator, *parents, seed=case.seed, temperature=temperature, steps=steps
        )

    def likeness(case: Case) -> float:
        """The child must beat both parents. Then it should lie well between them, MSXF should end
        near the guide, and MSMF should keep far from it."""
        toward = walk("MSXF", case)
        if toward.child.cost >= cloud.costs[[case.parent, case.guide]].min():
            return -np.inf
        from_parent = precedence_distance(toward.child.order, toward.orders[0])
        clearance = min(from_parent, toward.distances[toward.child_step])
        flight = walk("MSMF", case).distances.mean() - toward.distances[0]
        return float(clearance - toward.distances[-1] + flight)

    tries = min(MOST_TRIES, MOST_WORK // (steps * shop.times.size), steps_in(shop, 1) // steps)
    return max((_case(cloud, seed) for seed in range(max(1, tries))), key=likeness)


def _case(cloud: Cloud, seed: int) -> Case:
    """Two of the poorer optima, which leave room to improve, about `APART` apart."""
    count = len(cloud.orders)
    poorer = np.arange(2 * count // 3 if count > 6 else 0, count)
    parent = poorer[seed % len(poorer)]
    distances = distances_to(cloud.orders[parent], cloud.orders[poorer])
    guide = poorer[np.abs(distances - APART * cloud.farthest).argmin()]
    return Case(int(parent), int(guide), seed)
