"""MSXF-GA for a lab: the same run, but it keeps its latest walk and can make that walk again."""

import copy
from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.kernels.search.local_search import LOG_COLUMNS
from pfsplab.kernels.search.msxf import AWAY, TOWARD, UNGUIDED
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.search.genetic_local_search import OPERATORS, MsxfGa
from pfsplab.search.replay import orders_along, steps_in
from pfsplab.search.support.walker import Walker

ASIDE_SECONDS = 0.3  # a walk aside from the run holds up a slider, so a slower one is cut short
_KEPT = [LOG_COLUMNS.index(name) for name in ("makespan", "distance", "source", "target")]


class Walk(NamedTuple):
    """How a child was made. Step 0 is the parent."""

    generation: int  # 0 for a walk that was never part of the run
    operator: str
    temperatures: tuple[float, float]  # at the first step and at the last
    steps: int  # allowed; a cold walk may get stuck sooner
    costs: Array
    child_step: int
    shifts: Array  # the source and target of each step
    parent: Array
    guide: Array
    rng: np.random.Generator  # as it was before the walk

    def orders(self) -> Array:
        """The order at each step."""
        return orders_along(self.parent, self.shifts.tolist())


class Generation(NamedTuple):
    """The members that a walk's parents were drawn from, best first, and its child's outcome."""

    costs: list[float]
    orders: list[Array]
    parent_rank: int  # counted from 0
    guide_rank: int
    outcome: str = ""


class _Recorder(Walker):
    def begin(self, start: Array, rng: np.random.Generator, **options: Any) -> None:
        self._origin: tuple[Array, Array, np.random.Generator]
        self._origin = start, options["guide"], copy.deepcopy(rng)
        super().begin(start, rng, **options)
        self._rows = [np.array([[self.status["makespan"], self.status["distance"], 0, 0]])]
        self._temperatures: list[float] = []

    def advance(self, temperature: float, **budget: Any) -> Array:
        log = super().advance(temperature, **budget)
        self._rows.append(log[:, _KEPT])
        self._temperatures.append(temperature)
        return log

    def walk(self, generation: int) -> Walk:
        rows = np.concatenate(self._rows)
        ticks, distances = rows[:, 0], rows[:, 1]
        pull, steps = int(self.status["pull"]), int(self.status["step_budget"])
        child_step = ticks.argmin()
        if pull == AWAY and child_step == 0:  # as in `child`
            child_step = distances.argmax()
        temperatures = self._temperatures[0], self._temperatures[-1]
        return Walk(
            generation,
            OPERATORS[pull],
            temperatures,
            steps,
            self._shop.to_costs(ticks),
            int(child_step),
            rows[1:, 2:],
            *self._origin,
        )


class WatchedGa(MsxfGa):
    """`walk` made the latest child that a walk has made, and is None before there is one.
    `generation` tells the rest about that child."""

    _walker: _Recorder
    generation: Generation

    def __init__(self, shop: Instance, **options: Any) -> None:
        super().__init__(shop, **options)
        self._walker = _Recorder(shop, self.parameters.neighbourhood)
        self._spare = _Recorder(shop, self.parameters.neighbourhood)
        self.walk: Walk | None = None

    def _breed(self, parent: Array, guide: Array, pull: int) -> Generator[None, None, Array]:
        child = yield from super()._breed(parent, guide, pull)
        self.walk = self._walker.walk(self.iteration + 1)
        orders = list(self._population.orders)
        costs = [self.shop.to_cost(ticks) for ticks in self._population.makespans]
        ranks = [[order is one for order in orders].index(True) for one in (parent, guide)]
        self.generation = Generation(costs, orders, ranks[0], ranks[1])
        return child

    def _record(self, operator: str, distance: float, child: float, outcome: str) -> None:
        super()._record(operator, distance, child, outcome)
        if self.walk and self.walk.generation == self.iteration:
            self.generation = self.generation._replace(outcome=outcome)

    @property
    def diversity(self) -> float:
        """The mean precedence distance between two members."""
        return self._population.diversity()

    def sample_walk(self) -> Walk:
        """A local search from the best member, which leaves the run as it is."""
        best = self._population.orders[0]
        return self._walk_aside(best, best, UNGUIDED, np.random.default_rng(self.seed))

    def walk_again(self, walk: Walk) -> Walk | None:
        """`walk` with the same random numbers and the present parameters, aside from the run.

        None if the parameters that bear on it are still the same.
        """
        now, pull = self.parameters, UNGUIDED
        if walk.operator != OPERATORS[UNGUIDED]:
            pull = AWAY if precedence_distance(walk.parent, walk.guide) < now.d_min else TOWARD
        steps = now.steps if walk.generation else self._steps_aside
        wanted = OPERATORS[pull], (now.temperature, now.temperature), steps
        if wanted == (walk.operator, walk.temperatures, walk.steps):
            return None
        return self._walk_aside(walk.parent, walk.guide, pull, copy.deepcopy(walk.rng))

    @property
    def _steps_aside(self) -> int:
        return min(self.parameters.steps, steps_in(self.shop, ASIDE_SECONDS))

    def _walk_aside(self, parent: Array, guide: Array, pull: int, rng: np.random.Generator) -> Walk:
        self._spare.begin(parent, rng, guide=guide, pull=pull)
        for _ in self._spare.finish(self.parameters.temperature, steps=self._steps_aside):
            pass
        return self._spare.walk(0)
