"""The searches by name, for the command line and for experiments."""

from typing import Any

from pfsplab.problem.checks import one_of
from pfsplab.problem.instance import Instance
from pfsplab.search.beam import BeamSearch
from pfsplab.search.construction import Neh
from pfsplab.search.genetic_local_search import MsxfGa
from pfsplab.search.greedy import IteratedGreedy
from pfsplab.search.neighbourhood_search import LocalSearch
from pfsplab.search.plain_ga import PlainGa
from pfsplab.search.restarts import RandomRestarts
from pfsplab.search.solver import Solver
from pfsplab.search.stepping import Search
from pfsplab.search.tabu import TabuSearch

METHODS: dict[str, type[Search[Any]]] = {
    search.method: search
    for search in (
        Solver,
        MsxfGa,
        LocalSearch,
        Neh,
        RandomRestarts,
        PlainGa,
        TabuSearch,
        IteratedGreedy,
        BeamSearch,
    )
}


def new_search(
    method: str,
    shop: Instance,
    *,
    seed: int | None = 0,
    time_limit: float | None = None,
    **parameters: Any,
) -> Search[Any]:
    """The search called `method`, ready to step.

    Given the `time_limit` that it will run under, it drops its default budget to use all of it.
    """
    search = METHODS[one_of("method", method, METHODS)]
    if time_limit is not None:
        parameters = search.for_time_limit(time_limit, parameters)
    return search(shop, seed=seed, **parameters)
