"""NEH (Nawaz, Enscore and Ham, 1983): longest jobs first, each put at its best place."""

from collections.abc import Generator, Iterator

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import Board, lay_out
from pfsplab.kernels.evaluation.insertion import insert_jobs
from pfsplab.kernels.jit import Array
from pfsplab.problem.boards import board_for, insertion_work
from pfsplab.problem.instance import Instance
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search, per_slice
from pfsplab.search.support.parameters import Parameters

_FIRST_PLACE_WINS = np.zeros(0, np.uint64)


def build_neh(shop: Instance) -> Generator[None, None, tuple[int, Board]]:
    """Yield now and then, and return NEH's cost in ticks, with a board that holds its order."""
    board = board_for(shop)
    jobs = np.argsort(_urgency(shop), kind="stable")
    at_once, makespan = per_slice(insertion_work(shop)), 0
    for length in range(0, shop.n_jobs, at_once):
        if length:
            yield
        makespan = insert_jobs(board, length, jobs[length : length + at_once], _FIRST_PLACE_WINS)
    return makespan, board


def _urgency(shop: Instance) -> Array:
    """The jobs with the lowest numbers are placed first."""
    work, rules = shop.ticks.sum(axis=1), shop.rules
    if shop.objective == "flowtime":
        return work / np.maximum(rules.weights, 1e-9)
    return rules.due if shop.objective == "tardiness" else -work


def start_or_neh(
    shop: Instance, start: list[int] | None
) -> Generator[None, None, tuple[int, Board]]:
    """Like `build_neh`, unless the caller has a checked order to `start` from."""
    if start is None:
        return (yield from build_neh(shop))
    board = board_for(shop)
    return lay_out(board, np.array(start)), board


def warm_up_neh(shop: Instance) -> None:
    nothing: Array = np.zeros(0, np.int64)
    insert_jobs(board_for(shop), 0, nothing, _FIRST_PLACE_WINS)


class Neh(Search[Parameters]):
    """`neh` as a Search."""

    method = "neh"
    parameter_type = Parameters

    def _warm_up(self) -> None:
        warm_up_neh(self.shop)

    def _search(self) -> Iterator[None]:
        makespan, board = yield from build_neh(self.shop)
        self._keep_if_best(makespan, board.order)
        self.iteration = 1
        self._history.add(1, makespan, makespan)


def neh(shop: Instance) -> Result:
    """Build one good order, with no search and no chance (Nawaz, Enscore and Ham, 1983).

    Jobs are taken longest first; for flowtime, by least work per weight; for tardiness, by earliest
    due date. Equal jobs keep their order, and among equally good places the first wins. Other rules
    for ties give slightly different costs.

    Parameters
    ----------
    shop : Instance

    Examples
    --------
    >>> neh(Instance([[3, 2], [1, 4], [2, 2]])).order
    [1, 2, 0]
    """
    return Neh(shop).run()
