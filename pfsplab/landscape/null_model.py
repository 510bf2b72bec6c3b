"""The null model: the same search, on a landscape that has no valley."""

from collections.abc import Iterator

import numpy as np

from pfsplab.kernels.jit import Array, new_record
from pfsplab.kernels.landscape.null_model import Scramble, ScrambledWalk, scrambled_cost, try_moves
from pfsplab.kernels.rng import new_state
from pfsplab.kernels.search.metropolis import new_metropolis
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import kind_code
from pfsplab.search.stepping import per_slice
from pfsplab.search.temperature import in_ticks

PLAIN_KINDS = ("shift", "swap", "adjacent")  # a hash has no critical blocks


class ScrambledWalker:
    """As much of `Walker` as sampling needs. `seed` picks the landscape."""

    def __init__(self, shop: Instance, neighbourhood: str, seed: int) -> None:
        kind_code(shop, neighbourhood)
        if neighbourhood not in PLAIN_KINDS:
            lacking = "best shifts" if neighbourhood == "best-shift" else "critical blocks"
            raise ValueError(
                f"scrambled {shop.cost_column}s have no {lacking}: "
                "use neighbourhood='shift', 'swap' or 'adjacent'"
            )
        self._shop, self._metropolis = shop, new_metropolis(0)
        self._scramble = Scramble(
            rules=shop.rules,
            salt=new_state(np.random.default_rng(seed)),
            state=np.zeros(1, np.uint64),
            stand_in=np.arange(shop.n_jobs),
            free=np.zeros(shop.n_machines, np.int64),
        )
        offset = -np.subtract.outer(np.arange(shop.n_jobs), np.arange(shop.n_jobs))
        allowed = {"shift": (offset > 0) | (offset < -1), "swap": offset > 0}
        moves = np.argwhere(allowed.get(neighbourhood, offset == 1)).copy()
        self._walk = ScrambledWalk(
            status=new_record("swaps", "cost", "best"),
            order=np.arange(shop.n_jobs),
            best_order=np.arange(shop.n_jobs),
            moves=moves,
            costs=np.zeros(len(moves), np.int64),
            random=np.zeros(1, np.uint64),
        )
        self._walk.status["swaps"] = neighbourhood == "swap"
        self._trials_per_call = per_slice(100 + 2 * shop.ticks.size + len(moves))

    def cost(self, order: Array) -> int:
        """The scrambled cost of `order`, in ticks."""
        return scrambled_cost(self._scramble, order)

    def warm_up(self) -> None:
        self.cost(self._walk.order)
        try_moves(self._scramble, self._walk, self._metropolis, 0)

    def begin(self, start: Array, rng: np.random.Generator) -> None:
        walk = self._walk
        walk.order[:] = walk.best_order[:] = start
        walk.costs[:], walk.random[:] = -1, new_state(rng)
        walk.status["cost"] = walk.status["best"] = self.cost(walk.order)

    def finish(self, temperature: float, *, trials: int) -> Iterator[None]:
        if in_ticks(self._shop, temperature) != self._metropolis.temperature:
            self._metropolis = new_metropolis(in_ticks(self._shop, temperature))
        for done in range(0, trials if len(self._walk.moves) else 0, self._trials_per_call):
            more = min(self._trials_per_call, trials - done)
            try_moves(self._scramble, self._walk, self._metropolis, more)
            yield

    @property
    def best(self) -> tuple[int, Array]:
        return int(self._walk.status["best"]), self._walk.best_order
