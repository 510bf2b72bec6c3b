"""How different two orders are (chapter 4)."""

from itertools import combinations

from pfsplab.plain.notation import Order


def places(order: Order) -> dict[int, int]:
    """{job: its position in `order`}"""
    return {job: position for position, job in enumerate(order)}


def precedence_distance(a: Order, b: Order) -> int:
    """The number of pairs of jobs that `a` has one way round, and `b` the other."""
    in_b = places(b)
    return sum(in_b[earlier] > in_b[later] for earlier, later in combinations(a, 2))


def position_distance(a: Order, b: Order) -> int:
    """How far each job's position in `a` is from its position in `b`, in total."""
    in_b = places(b)
    return sum(abs(position - in_b[job]) for position, job in enumerate(a))
