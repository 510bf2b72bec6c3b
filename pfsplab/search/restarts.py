"""Random restarts: descend from one random order after another, and keep the best."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import default_kind, kind_code
from pfsplab.search.stepping import Search
from pfsplab.search.support.parameters import Parameters, checked_budget
from pfsplab.search.support.walker import Walker


@dataclass(frozen=True)
class RestartParameters(Parameters):
    neighbourhood: Any = None
    restarts: int | None = 1000

    def checked(self, shop: Instance) -> dict[str, Any]:
        # A descent among representatives stops early: shifts do better, if there is room.
        usual = "shift" if shop.n_jobs <= 500 else None
        neighbourhood = default_kind(
            shop, usual if self.neighbourhood is None else self.neighbourhood
        )
        kind_code(shop, neighbourhood)
        restarts = checked_budget("restarts", self.restarts, least=1)
        return {"neighbourhood": neighbourhood, "restarts": restarts}


class RandomRestarts(Search[RestartParameters]):
    """An iteration is one descent. Nothing is carried from one to the next.

    Parameters
    ----------
    shop, seed
        As for `new_search`.
    neighbourhood
        Any `kind` of `pf.neighbourhood`. The default is "shift"; over 500 jobs, the shop's usual.
    restarts
        How many descents to make, each from a random order. None is no limit.
    """

    method = "restarts"
    parameter_type = RestartParameters
    budget = "restarts"
    fixed = ("neighbourhood",)

    def _warm_up(self) -> None:
        self._walker = Walker(self.shop, self.parameters.neighbourhood)
        self._walker.warm_up()

    def _search(self) -> Iterator[None]:
        walker = self._walker
        while self._within_budget():
            walker.begin(self._rng.permutation(self.shop.n_jobs), self._rng, rule="descent")
            for _ in walker.finish(0):
                self._keep_if_best(*walker.best)
                yield
            self._keep_if_best(*walker.best)
            self.iteration += 1
            self._history.add(self.iteration, walker.best[0], self._best_ticks)
            yield
