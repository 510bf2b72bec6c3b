"""A genetic algorithm with no local search, to show what MSXF-GA gains by having one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pfsplab.kernels.rng import new_state
from pfsplab.kernels.search.plain_ga import BROOD, breed, new_brood, new_general_brood
from pfsplab.problem.checks import real_number, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.search.stepping import Search, per_slice
from pfsplab.search.support.parameters import Parameters, checked_budget


@dataclass(frozen=True)
class PlainGaParameters(Parameters):
    population: int = 50
    mutation_rate: float = 0.8
    broods: int | None = 50_000

    def checked(self, shop: Instance) -> dict[str, Any]:
        return {
            "population": whole_number("population", self.population, 2, 1000),
            "mutation_rate": real_number("mutation_rate", self.mutation_rate, 0, 1),
            "broods": checked_budget("broods", self.broods),
        }


class PlainGa(Search[PlainGaParameters]):
    """Order crossover and shift mutation. An iteration is a brood of 16 children.

    Parameters
    ----------
    shop, seed
        As for `new_search`.
    population
        How many orders are kept, 2–1000. They start random.
    mutation_rate
        The chance that a child gets one random shift.
    broods
        How many broods to make. None is no limit.
    """

    method = "plain-ga"
    parameter_type = PlainGaParameters
    history_columns = ("iteration", "worst", "best")
    time_columns = ("worst", "best")
    budget = "broods"
    fixed = ("population",)

    def _warm_up(self) -> None:
        shop = self.shop
        self._brood: Any = new_brood(shop.ticks) if shop.is_plain else new_general_brood(shop.rules)
        self._members = np.zeros((self.parameters.population, self.shop.n_jobs), np.int16)
        self._makespans = np.zeros(self.parameters.population, np.int64)
        self._random = new_state(self._rng)
        self._breed(0)

    def _search(self) -> Iterator[None]:
        for member in range(self.parameters.population):
            order = self._members[member] = self._rng.permutation(self.shop.n_jobs)
            self._makespans[member] = self._cost_of(order)
            self._keep_if_best(self._makespans[member], order)
            yield
        self._history.add(0, self._makespans.max(), self._best_ticks)
        lanes = 4 if self.shop.is_plain else 1
        at_once = per_slice(BROOD * self.shop.n_jobs * (self.shop.n_machines + 20) / lanes)
        while self._within_budget():
            self._breed(min(at_once, self._last_iteration - self.iteration))
            self._keep_if_best(self._makespans.min(), self._members[self._makespans.argmin()])
            yield

    def _breed(self, broods: int) -> None:
        log, rate = np.zeros((broods, 2), np.int64), self.parameters.mutation_rate
        breed(self._members, self._makespans, self._brood, rate, self._random, log)
        self._history.extend(np.column_stack([self.iteration + 1 + np.arange(broods), log]))
        self.iteration += broods
