"""Chapter 13: funnels."""

from collections.abc import Iterator

from pfsplab.exercises.checker import Case, Exercise, Mistake
from pfsplab.exercises.small_cases import Times, shops_and_orders

Edges = list[tuple[str, str]]


def funnel(edges: Edges, sink: str) -> set[str]:
    found = {sink}
    while more := {a for a, b in edges if b in found} - found:
        found |= more
    return found


def _one_edge_away(edges: Edges, sink: str) -> set[str]:
    return {sink} | {a for a, b in edges if b == sink}


def _one_pass(edges: Edges, sink: str) -> set[str]:
    found = {sink}
    for a, b in edges:
        if b in found:
            found.add(a)
    return found


def _either_way(edges: Edges, sink: str) -> set[str]:
    return funnel(edges + [(b, a) for a, b in edges], sink)


def _networks() -> Iterator[Case]:
    for drawn in "BA", "BA CA", "BA CB", "CB BA", "CA CB", "ED DC CB BA", "DC CA DB EB FE FD", "CB":
        yield [tuple(edge) for edge in drawn.split()], "A"


def _same_set(answer: set[str], expected: set[str]) -> bool:
    return set(answer) == expected


def floor_with_first(times: Times, first: int, machine: int) -> int:
    tail = min(sum(row[machine + 1 :]) for job, row in enumerate(times) if job != first)
    return sum(times[first][:machine]) + sum(row[machine] for row in times) + tail


def _first_is_also_last(times: Times, first: int, machine: int) -> int:
    tail = min(sum(row[machine + 1 :]) for row in times)
    return sum(times[first][:machine]) + sum(row[machine] for row in times) + tail


def _no_tail(times: Times, first: int, machine: int) -> int:
    return sum(times[first][:machine]) + sum(row[machine] for row in times)


def _counted_twice(times: Times, first: int, machine: int) -> int:
    return floor_with_first(times, first, machine) + times[first][machine]


def _first_jobs() -> Iterator[Case]:
    for times, order in shops_and_orders():
        if len(times) > 1:
            yield from ((times, order[0], machine) for machine in range(len(times[0])))


_GO_ROUND = "Go through the edges again and again, until a whole pass adds nothing."

EXERCISES = {
    "funnel": Exercise(
        cases=_networks,
        solution=funnel,
        agrees=_same_set,
        mistakes=[
            Mistake(_one_edge_away, f"A way down may have several edges. {_GO_ROUND}"),
            Mistake(_one_pass, f"The edges come in any order. {_GO_ROUND}"),
            Mistake(_either_way, "An edge (a, b) leads only from a to b."),
            Mistake(lambda edges, sink: funnel(edges, sink) - {sink}, "Include the sink itself."),
            Mistake(lambda edges, sink: {sink}, "Look for edges that end in the funnel so far."),
        ],
    ),
    "floor_with_first": Exercise(
        cases=_first_jobs,
        solution=floor_with_first,
        mistakes=[
            Mistake(_first_is_also_last, "The job that is first cannot also be last."),
            Mistake(_no_tail, "The last job must still pass through the later machines."),
            Mistake(_counted_twice, "The first job's time on `machine` is counted twice."),
        ],
    ),
}
