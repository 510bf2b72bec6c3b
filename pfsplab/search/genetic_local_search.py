"""Algorithm 5.1: MSXF-GA."""

import random
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.kernels.landscape.distances import count_inversions
from pfsplab.kernels.search.msxf import AWAY, TOWARD, UNGUIDED
from pfsplab.problem.checks import Order, real_number, true_or_false, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import default_kind, kind_code
from pfsplab.search.custom.errors import name_of
from pfsplab.search.custom.operator import Operator, checked_operator, cross
from pfsplab.search.custom.supervisor import Supervisor
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search
from pfsplab.search.support.parameters import Parameters, checked_budget, checked_start
from pfsplab.search.support.population import Population
from pfsplab.search.support.walker import Walker
from pfsplab.search.temperature import GA_TEMPERATURE, checked_temperature

MOST_MEMBERS = 1000
OPERATORS = {TOWARD: "MSXF", AWAY: "MSMF", UNGUIDED: "local search"}
OUTCOMES = ("inserted", "too long", "duplicate")
TUNABLE = ("temperature", "d_min", "crossover_rate", "population", "steps")


@dataclass(frozen=True)
class GaParameters(Parameters):
    population: int = 15
    temperature: Any = None
    d_min: Any = None
    crossover_rate: float = 0.5
    steps: int = 1000
    generations: int | None = 700
    neighbourhood: Any = None
    reject_duplicates: bool = True
    start: Any = None
    operator: Any = None

    def checked(self, shop: Instance) -> dict[str, Any]:
        kind_code(shop, neighbourhood := default_kind(shop, self.neighbourhood))
        return {
            "population": whole_number("population", self.population, 2, MOST_MEMBERS),
            "temperature": checked_temperature(shop, self.temperature, GA_TEMPERATURE),
            "d_min": real_number("d_min", shop.n_jobs / 2 if self.d_min is None else self.d_min),
            "crossover_rate": real_number("crossover_rate", self.crossover_rate, 0, 1),
            "steps": whole_number("steps", self.steps, 1),
            "generations": checked_budget("generations", self.generations),
            "neighbourhood": neighbourhood,
            "reject_duplicates": true_or_false("reject_duplicates", self.reject_duplicates),
            "start": checked_start(shop, self.start),
            "operator": checked_operator(self.operator),
        }


class MsxfGa(Search[GaParameters]):
    """`msxf_ga` as a Search. An iteration is a generation: one child.

    Parameters
    ----------
    shop, seed, **parameters
        As for `msxf_ga`, but `time_limit` and `progress` go to `run`.
    """

    method = "msxf-ga"
    parameter_type = GaParameters
    history_columns = (
        *("generation", "best", "mean", "worst", "diversity"),
        *("operator", "parent_distance", "child", "outcome", *TUNABLE),
    )
    time_columns = ("best", "worst")
    budget = "generations"
    fixed = ("start", "neighbourhood", "operator")

    def __init__(self, shop: Instance, *, seed: int | None = 0, **parameters: Any) -> None:
        super().__init__(shop, seed=seed, **parameters)
        self._walker = Walker(shop, self.parameters.neighbourhood)
        self._population = Population(shop.n_jobs)
        if self.parameters.operator is not None:
            self._supervisor = Supervisor(self.parameters.operator, self._add_seconds)

    @property
    def members(self) -> pd.DataFrame:
        """The population from best to worst: makespan (or cost) and order."""
        return pd.DataFrame(
            {
                self.shop.cost_column: self.shop.to_costs(np.array(self._population.makespans)),
                "order": [order.tolist() for order in self._population.orders],
            }
        )

    def _parameter_values(self) -> dict[str, Any]:
        """With no operator, none is listed, so that stores of format 1 still know their runs."""
        values = super()._parameter_values()
        if values["operator"] is None:
            del values["operator"]
        return values

    def _warm_up(self) -> None:
        self._walker.warm_up()

    def _search(self) -> Iterator[None]:
        members, operators_rng = self._population, random.Random(self.seed)
        if self.parameters.start is not None:
            self._admit(np.array(self.parameters.start))
        yield from self._resize()
        self._record("start", np.nan, np.nan, "start")
        while self._within_budget():
            yield
            yield from self._resize()
            parent, guide = (members.orders[index] for index in members.pick_two(self._rng))
            distance = count_inversions(np.argsort(guide)[parent])
            if self._rng.random() >= self.parameters.crossover_rate:
                pull = UNGUIDED
            else:
                pull = AWAY if distance < self.parameters.d_min else TOWARD
            if self._supervisor and pull != UNGUIDED:
                operator = name_of(self.parameters.operator)
                child = yield from cross(self._supervisor, self.shop, parent, guide, operators_rng)
            else:
                operator = OPERATORS[pull]
                child = yield from self._breed(parent, guide, pull)

            makespan = self._cost_of(child)
            self._keep_if_best(makespan, child)
            if makespan >= members.makespans[-1]:
                outcome = "too long"
            elif self.parameters.reject_duplicates and makespan in members.makespans:
                outcome = "duplicate"
            else:
                outcome = "inserted"
                members.drop_worst()
                members.add(makespan, child)
            self.iteration += 1
            self._record(operator, distance, self.shop.to_cost(makespan), outcome)

    def _breed(self, parent: Array, guide: Array, pull: int) -> Generator[None, None, Array]:
        self._walker.begin(parent, self._rng, guide=guide, pull=pull)
        while True:
            self._walker.advance(self.parameters.temperature, steps=self.parameters.steps)
            self._keep_if_best(*self._walker.best)
            if not self._walker.walking:
                return self._walker.child()
            yield

    def _resize(self) -> Iterator[None]:
        """Newcomers are random orders; when the population shrinks, the worst leave."""
        while len(self._population) != self.parameters.population:
            if len(self._population) > self.parameters.population:
                self._population.drop_worst()
            else:
                self._admit(self._rng.permutation(self.shop.n_jobs))
            if self.shop.n_jobs > 200:  # only then does a member take long
                yield

    def _admit(self, order: Array) -> None:
        makespan = self._cost_of(order)
        self._population.add(makespan, order)
        self._keep_if_best(makespan, order)

    def _record(self, operator: str, distance: float, child: float, outcome: str) -> None:
        makespans = self._population.makespans
        mean = self.shop.to_cost(sum(makespans)) / len(makespans)
        self._history.add(
            *(self.iteration, makespans[0], mean, makespans[-1], self._population.diversity()),
            *(operator, distance, child, outcome),
            *(getattr(self.parameters, name) for name in TUNABLE),
        )


def msxf_ga(
    shop: Instance,
    *,
    population: int = 15,
    temperature: float | None = None,
    d_min: float | None = None,
    crossover_rate: float = 0.5,
    steps: int = 1000,
    generations: int | None = 700,
    neighbourhood: str | None = None,
    reject_duplicates: bool = True,
    start: Order | None = None,
    operator: Operator | None = None,
    time_limit: float | None = None,
    seed: int | None = 0,
    progress: bool = True,
) -> Result:
    """Yamada and Reeves's genetic local search (Algorithm 5.1). The defaults are the paper's.

    Parameters
    ----------
    shop : Instance
    population
        How many orders are kept, 2–1000. They start random.
    temperature
        In the shop's unit of time. The default is 3 on Taillard's times, scaled for others.
    d_min
        Parents closer than this get MSMF instead of MSXF. The default is half the number of jobs.
    crossover_rate
        The paper's P_x: the chance of MSXF or MSMF rather than a plain local search.
    steps
        Accepted moves in the walk that makes each child.
    generations
        How many children to make. The run ends at this or at `time_limit`, whichever comes first.
        With None, it uses all of the time.
    neighbourhood
        Any `kind` of `pf.neighbourhood`, with the same default.
    reject_duplicates
        Whether a child is refused when a member already has its makespan.
    start
        An order to put in the first population.
    operator
        Your own crossover, `f(shop, parent, guide, rng)`, which returns the child. It stands in
        for both MSXF and MSMF, so `d_min` does nothing. The parents are lists that it may change,
        and `rng` is a seeded `random.Random`. With `crossover_rate=1` it makes every child.
    time_limit
        Seconds of searching, without compiling. None is no limit.
    seed, progress
        As for `local_search`.

    Returns
    -------
    Result
        Its history has a row for the start and for each generation: the population's best, mean
        and worst makespan and its diversity (mean precedence distance); the operator, the
        parent_distance, the child's makespan and the outcome ("inserted", "too long" or
        "duplicate"); and the parameters in force.
    """
    search = MsxfGa(
        shop,
        population=population,
        temperature=temperature,
        d_min=d_min,
        crossover_rate=crossover_rate,
        steps=steps,
        generations=generations,
        neighbourhood=neighbourhood,
        reject_duplicates=reject_duplicates,
        start=start,
        operator=operator,
        seed=seed,
    )
    return search.run(time_limit=time_limit, progress=progress)
