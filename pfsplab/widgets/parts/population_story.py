"""The sentences that say what happened in a generation. Ranks are counted from 1 in them."""

from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.search.watched_ga import Generation, Walk

LATELY = 20  # generations


def choice(walk: Walk, d_min: float) -> str:
    """Which operator made the child, and why that one."""
    if walk.operator == "local search":
        return "Half the time, as now, there is no crossover: a local search ignores the guide."
    apart = f"The parents are {precedence_distance(walk.parent, walk.guide)} apart"
    if walk.operator == "MSMF":
        return f"{apart}, under d_min = {d_min:g}: MSMF leans away from the guide."
    return f"{apart}, which is far enough: MSXF leans toward the guide."


def outcome(shop: Instance, walk: Walk, generation: Generation, rank: int) -> str:
    """What the walk found, and what became of it."""
    cost = f"{walk.costs[walk.child_step]:.10g}"
    if len(walk.costs) == 1:
        found = "No move was accepted, so the child is a copy of the parent."
    elif walk.child_step == 0:
        found = "The walk found nothing better, so the child is a copy of the parent."
    elif walk.costs[walk.child_step] >= walk.costs[0]:
        found = f"The walk found nothing better, so the child is its farthest point, {cost}."
    else:
        found = f"The child is the walk's lowest point, with {shop.objective} {cost}."
    if generation.outcome == "inserted":
        return f"{found} It gets in at rank {rank + 1}."
    return f"{found} It is refused."


def verdict(shop: Instance, walk: Walk, generation: Generation, rank: int) -> str:
    """The reason that stands over whoever is left out."""
    if generation.outcome == "inserted":
        return "The worst member makes room:"
    if generation.outcome == "too long":
        return "Refused: no better than the worst member"
    if walk.child_step == 0:
        return "Refused: a copy of its parent"
    return f"Refused: rank {rank + 1} has the same {shop.objective}"


def preview(walk: Walk, d_min: float) -> str:
    """For a walk that was made again with the sliders' new values."""
    found = f"Its child would be {walk.costs[walk.child_step]:.10g}"
    if walk.child_step == 0:
        found = "It would find nothing better"
    return f"Preview of the same walk at your settings. {found}. The run is unchanged.\n" + choice(
        walk, d_min
    )


def lately(children: list[tuple[str, bool]]) -> str:
    """A summary of the latest children, each given as its operator and whether it got in."""
    latest = children[-LATELY:]
    got_in = sum(inserted for _, inserted in latest)
    operators = [operator for operator, _ in latest]
    made = ", ".join(f"{name} {operators.count(name)}" for name in ("MSXF", "MSMF", "local search"))
    return f"Of the last {len(latest)} children, {got_in} got in. Made by: {made}."
