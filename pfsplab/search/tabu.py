"""Tabu search with back jumps, in the manner of Nowicki and Smutnicki (1996).

Ours is simpler than theirs. A cluster's representative is its best move, tabu or not. Ties are
broken at random, in place of a detector for cycles. When every move is tabu, the best is made. A
back jump passes over the best moves rather than remembering which were tried. And when no jump is
left it starts the round of jumps again, where theirs ends.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import lay_out
from pfsplab.kernels.evaluation.neighbourhoods import new_moves
from pfsplab.kernels.jit import Array
from pfsplab.kernels.rng import new_state
from pfsplab.kernels.search.tabu import new_tabu, take_tabu_steps
from pfsplab.problem.boards import board_for, listing_work
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import default_kind, kind_code
from pfsplab.search.construction import start_or_neh, warm_up_neh
from pfsplab.search.stepping import Search, per_slice
from pfsplab.search.support.parameters import Parameters, checked_budget, checked_start

ELITES = 5  # how many of the latest best schedules can be jumped back to
WAYS_OUT = 4  # how many different first moves are tried from each


@dataclass(frozen=True)
class TabuParameters(Parameters):
    tenure: Any = None
    patience: int = 2000
    iterations: int | None = 200_000
    start: Any = None

    def checked(self, shop: Instance) -> dict[str, Any]:
        usual = 5 if shop.objective == "makespan" else 12  # sums seldom tie, and so cycle sooner
        return {
            "tenure": whole_number(
                "tenure", usual if self.tenure is None else self.tenure, 1, 1000
            ),
            "patience": whole_number("patience", self.patience, 1),
            "iterations": checked_budget("iterations", self.iterations),
            "start": checked_start(shop, self.start),
        }


class TabuSearch(Search[TabuParameters]):
    """Tabu search over representative moves, after Nowicki and Smutnicki (1996).

    A shop that has no critical blocks gets the "best-shift" neighbourhood instead.

    Parameters
    ----------
    shop, seed
        As for `new_search`.
    tenure
        For how many moves a move may not be undone, unless that gives a new best: 1–1000.
        The default is 5 for the makespan, and 12 for other objectives.
    patience
        After this many moves with no new best, the search jumps back to a recent best schedule.
    iterations
        How many moves to make. None is no limit.
    start
        An order, Schedule or Result. The default is NEH's order.
    """

    method = "tabu"
    parameter_type = TabuParameters
    budget = "iterations"
    fixed = ("start", "tenure")

    def _warm_up(self) -> None:
        self._kind = kind_code(self.shop, default_kind(self.shop))
        warm_up_neh(self.shop)
        board = board_for(self.shop)
        lay_out(board, board.order)
        tabu = new_tabu(self.shop.n_jobs, 1, np.zeros(1, np.uint64), 1)
        take_tabu_steps(board, new_moves(board, self._kind), self._kind, tabu, 0)

    def _search(self) -> Iterator[None]:
        makespan, board = yield from start_or_neh(self.shop, self.parameters.start)
        self._keep_if_best(makespan, board.order)
        self._history.add(0, makespan, makespan)
        moves = new_moves(board, self._kind)
        rows = per_slice(listing_work(self.shop, default_kind(self.shop)))
        tabu = new_tabu(self.shop.n_jobs, self.parameters.tenure, new_state(self._rng), rows)
        status = tabu.status
        status["best"] = makespan
        elites: deque[tuple[Array, Array]] = deque(
            [(board.order.copy(), tabu.pairs.copy())], ELITES
        )
        jumps = last_change = 0
        while self._within_budget() and not status["stuck"]:
            yield
            if self.iteration - last_change >= self.parameters.patience:
                order, tabu.pairs[:] = elites[-1 - jumps // WAYS_OUT % len(elites)]
                lay_out(board, order)
                status["pass_over"] = 1 + jumps % WAYS_OUT
                jumps, last_change = jumps + 1, self.iteration
            until = min(self._last_iteration, last_change + self.parameters.patience)
            taken = take_tabu_steps(board, moves, self._kind, tabu, until)
            self._history.extend(tabu.log[:taken])
            self.iteration += taken
            if status["best"] < self._best_ticks:
                self._keep_if_best(status["best"], board.order)
                elites.append((board.order.copy(), tabu.pairs.copy()))
                jumps, last_change = 0, self.iteration
        if status["stuck"]:
            self.stopped = "no acceptable neighbour"
