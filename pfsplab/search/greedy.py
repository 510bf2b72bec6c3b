"""Iterated greedy (Ruiz and Stützle, 2007)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import lay_out
from pfsplab.kernels.rng import new_state
from pfsplab.kernels.search.iterated_greedy import iterate_greedy, new_greedy
from pfsplab.kernels.search.metropolis import new_metropolis
from pfsplab.problem.boards import board_for, descent_work
from pfsplab.problem.checks import Order, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.search.construction import start_or_neh, warm_up_neh
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search, per_slice
from pfsplab.search.support.parameters import Parameters, checked_budget, checked_start
from pfsplab.search.temperature import checked_temperature, in_ticks

TEMPERATURE = 2.0  # on Taillard's times: the authors' 0.4 × mean time / 10


def warm_up_greedy(shop: Instance) -> None:
    warm_up_neh(shop)
    board = board_for(shop)
    lay_out(board, board.order)
    iterate_greedy(
        board, new_greedy(board.order, 0, 1, np.zeros(1, np.uint64), 1), new_metropolis(1), 0
    )


@dataclass(frozen=True)
class GreedyParameters(Parameters):
    removed: int = 4
    temperature: Any = None
    iterations: int | None = 10_000
    start: Any = None

    def checked(self, shop: Instance) -> dict[str, Any]:
        return {
            "removed": whole_number("removed", self.removed, 1, 50),
            "temperature": checked_temperature(shop, self.temperature, TEMPERATURE),
            "iterations": checked_budget("iterations", self.iterations),
            "start": checked_start(shop, self.start),
        }


class IteratedGreedy(Search[GreedyParameters]):
    """`iterated_greedy` as a Search. An iteration ends at a local optimum."""

    method = "iterated-greedy"
    parameter_type = GreedyParameters
    budget = "iterations"
    fixed = ("start", "removed")

    def _warm_up(self) -> None:
        warm_up_greedy(self.shop)

    def _search(self) -> Iterator[None]:
        makespan, board = yield from start_or_neh(self.shop, self.parameters.start)
        self._keep_if_best(makespan, board.order)
        self._history.add(0, makespan, makespan)
        windows = per_slice(descent_work(self.shop))
        greedy = new_greedy(
            board.order, makespan, self.parameters.removed, new_state(self._rng), windows
        )
        while self._within_budget():
            yield
            metropolis = new_metropolis(in_ticks(self.shop, self.parameters.temperature))
            finished = iterate_greedy(board, greedy, metropolis, self._last_iteration)
            self._history.extend(greedy.log[:finished])
            self._keep_if_best(greedy.status["best"], greedy.best_order)
            self.iteration += finished


def iterated_greedy(
    shop: Instance,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    removed: int = 4,
    temperature: float | None = None,
    start: Order | None = None,
    seed: int | None = 0,
    progress: bool = True,
) -> Result:
    """Ruiz and Stützle's iterated greedy (2007).

    Each iteration takes out some random jobs, puts each back at its best place, descends by shifts,
    and keeps the result by the Metropolis criterion.

    Parameters
    ----------
    shop : Instance
    time_limit, iterations
        Seconds of searching, without compiling, and a number of iterations. The run ends at
        whichever comes first; with neither, after 10,000 iterations.
    removed
        How many jobs each iteration takes out, 1–50.
    temperature
        In the shop's unit of time. The default is 2 on Taillard's times, scaled for others.
    start
        An order, Schedule or Result. The default is NEH's order.
    seed, progress
        As for `local_search`.
    """
    if time_limit is None and iterations is None:
        iterations = GreedyParameters.iterations
    search = IteratedGreedy(
        shop,
        iterations=iterations,
        removed=removed,
        temperature=temperature,
        start=start,
        seed=seed,
    )
    return search.run(time_limit=time_limit, progress=progress)
