"""The memory that the walk kernel needs, made once and used for walk after walk."""

from collections.abc import Iterator

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import lay_out
from pfsplab.kernels.evaluation.move_cache import new_move_cache
from pfsplab.kernels.evaluation.neighbourhoods import new_moves
from pfsplab.kernels.jit import Array, new_record
from pfsplab.kernels.landscape.distances import count_inversions
from pfsplab.kernels.rng import new_state
from pfsplab.kernels.search.local_search import (
    LOG_COLUMNS,
    RULES,
    STATUS,
    UNLIMITED,
    WALKING,
    Walk,
    take_steps,
)
from pfsplab.kernels.search.metropolis import new_metropolis
from pfsplab.kernels.search.msxf import AWAY, UNGUIDED, new_guide
from pfsplab.problem.boards import board_for, listing_work
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import kind_code
from pfsplab.search.stepping import per_slice
from pfsplab.search.temperature import in_ticks


class Walker:
    """Runs Algorithms 3.1 and 3.2, in ticks. Orders must be checked before they get here.

    Call `begin`, then `advance` until `walking` is false. One thread at a time may use it.
    """

    def __init__(self, shop: Instance, neighbourhood: str) -> None:
        self._shop = shop
        self._kind = kind_code(shop, neighbourhood)
        self._board = board_for(shop)
        self._moves = new_moves(self._board, self._kind)
        room = len(self._moves.source)
        self._cache = new_move_cache(shop.n_jobs, self._moves)
        self._guide = new_guide(self._board, room)
        self._metropolis = new_metropolis(0)
        steps_per_call = per_slice(listing_work(shop, neighbourhood))
        self._walk = Walk(
            status=new_record(*STATUS),
            best_order=self._board.order.copy(),
            farthest_order=self._board.order.copy(),
            totals=np.zeros(room),
            random=np.zeros(1, np.uint64),
            log=np.zeros((steps_per_call, len(LOG_COLUMNS)), np.int64),
        )
        self.status = self._walk.status
        self._start_makespan = 0

    def warm_up(self) -> None:
        """Compile, or load from the cache, everything that a walk calls."""
        order = self._board.order.copy()
        self.begin(order, np.random.default_rng(0), guide=order, pull=AWAY)
        self.advance(0, steps=0)

    def begin(
        self,
        start: Array,
        rng: np.random.Generator,
        *,
        rule: str = "metropolis",
        guide: Array | None = None,
        pull: int = UNGUIDED,
    ) -> None:
        """Stand at `start`. With a `guide`, `pull` is TOWARD (MSXF) or AWAY (MSMF)."""
        distance = 0
        if guide is not None:
            self._guide.place_of_job[guide] = np.arange(len(guide))
            distance = count_inversions(self._guide.place_of_job[start])
        self._start_makespan = lay_out(self._board, start)
        self._walk.best_order[:] = self._walk.farthest_order[:] = start
        self._walk.random[:] = new_state(rng)
        status = self.status
        status["kind"], status["rule"], status["pull"] = self._kind, RULES.index(rule), pull
        status["steps"], status["trials"], status["state"] = 0, 0, WALKING
        status["first_moved"], status["last_moved"] = len(start), -1
        status["makespan"] = status["best"] = self._start_makespan
        status["distance"] = status["farthest"] = distance

    def advance(
        self, temperature: float, *, steps: int | None = None, trials: int | None = None
    ) -> Array:
        """Walk for a few milliseconds within the walk's whole budget of `steps` or `trials`.

        Returns a row of LOG_COLUMNS for each step, valid until the next call.
        """
        if in_ticks(self._shop, temperature) != self._metropolis.temperature:
            self._metropolis = new_metropolis(in_ticks(self._shop, temperature))
        self.status["step_budget"] = UNLIMITED if steps is None else min(steps, UNLIMITED - 1)
        self.status["trial_budget"] = UNLIMITED if trials is None else min(trials, UNLIMITED // 2)
        taken = take_steps(
            self._board, self._moves, self._cache, self._guide, self._walk, self._metropolis
        )
        return self._walk.log[:taken]

    def finish(
        self, temperature: float, *, steps: int | None = None, trials: int | None = None
    ) -> Iterator[None]:
        """Advance to the end of the walk, yielding between calls."""
        while True:
            self.advance(temperature, steps=steps, trials=trials)
            if not self.walking:
                return
            yield

    @property
    def walking(self) -> bool:
        return bool(self.status["state"] == WALKING)

    @property
    def best(self) -> tuple[int, Array]:
        """The best makespan of this walk, and a view of its order."""
        return int(self.status["best"]), self._walk.best_order

    def child(self) -> Array:
        """The best order; but the most distant one if MSMF did not improve on its parent."""
        failed = self.status["pull"] == AWAY and self.status["best"] >= self._start_makespan
        return (self._walk.farthest_order if failed else self._walk.best_order).copy()
