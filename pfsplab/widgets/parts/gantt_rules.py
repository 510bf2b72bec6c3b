"""A shop and its rules, in the form that `browser/schedule.js` computes with."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from pfsplab.kernels.jit import Array
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.problem.ticks import MOST_TICKS


def rules_of(shop: Instance, *, with_setups: bool) -> dict[str, Any]:
    """All but `due_dates` are in ticks. A job is late once it passes its entry in `deadlines`."""
    rules, due_dates, deadlines = shop.rules, None, None
    if shop.due_dates is not None:
        due_dates = shop.due_dates.astype(float).tolist()
        if shop.objective == "tardiness":
            deadlines = _exact(rules.due)
        else:  # the ticks were chosen without the due dates, which may fall between two
            deadlines = [ticks_within(due, shop.to_time) for due in shop.due_dates.tolist()]
    return {
        "problem": shop.problem_key(),
        "objective": shop.objective,
        "waiting": shop.waiting,
        "tick": shop.tick,
        "cost_tick": shop.cost_tick,
        "ticks": _exact(rules.times),
        "setups": _exact(rules.setups) if with_setups and rules.setups.size else None,
        "release": _exact(rules.release) if rules.release.any() else None,
        "weights": _exact(rules.weights),
        "due_dates": due_dates,
        "deadlines": deadlines,
    }


def setups_used(schedule: Schedule) -> dict[int, dict[int, list[Any]]]:
    """`setups[previous][job]` for the neighbours in this order only."""
    setups = schedule.shop.rules.setups
    return {one: {other: _exact(setups[one, other])} for one, other in pairwise(schedule.order)}


def ticks_within(limit: float | None, convert: Callable[[int], float]) -> str | None:
    """The most ticks that `convert` to no more than `limit`. Dividing floats could be one out."""
    return None if limit is None else str(bisect_right(range(MOST_TICKS), limit, key=convert) - 1)


def _exact(ticks: Array) -> list[Any]:
    """JavaScript would round a number beyond 2**53, but not its digits as text."""
    return (ticks if ticks.max() < 2**53 else ticks.astype(str)).tolist()
