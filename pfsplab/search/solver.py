"""`solve`: the best method that the package has for a time limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pfsplab.problem.bounds import lower_bound_ticks
from pfsplab.problem.checks import real_number
from pfsplab.problem.instance import Instance
from pfsplab.search.genetic_local_search import MsxfGa
from pfsplab.search.result import Result
from pfsplab.search.stepping import Parameters, Search


@dataclass(frozen=True)
class SolverParameters(Parameters):
    time_limit: float = 5.0

    def checked(self, shop: Instance) -> dict[str, Any]:
        return {"time_limit": real_number("time_limit", self.time_limit)}


class Solver(Search[SolverParameters]):
    """`solve`, a step at a time. It finishes by itself after `time_limit` seconds."""

    method = "solve"
    parameter_type = SolverParameters

    @classmethod
    def for_time_limit(cls, time_limit: float, parameters: dict[str, Any]) -> dict[str, Any]:
        return parameters | {"time_limit": time_limit}

    @property
    def progress(self) -> float:
        return min(1.0, self.seconds / (self.parameters.time_limit or 1))

    def _warm_up(self) -> None:
        self._inner = MsxfGa(self.shop, generations=None, seed=self.seed)
        self._inner._prepare()

    def _search(self) -> Iterator[None]:
        bound = lower_bound_ticks(self.shop.ticks)
        for snapshot in self._inner:
            self._offer(self._inner._best_ticks, self._inner._answer())
            self.iteration = snapshot.iteration
            self._history.add(self.iteration, self._best_ticks, self._best_ticks)
            if self._best_ticks == bound or self._now() >= self.parameters.time_limit:
                self.stopped = "optimal" if self._best_ticks == bound else "time limit"
                return
            yield


def solve(
    shop: Instance, *, time_limit: float = 5.0, seed: int | None = 0, progress: bool = True
) -> Result:
    """The best schedule that can be found in `time_limit` seconds."""
    return Solver(shop, time_limit=time_limit, seed=seed).run(progress=progress)
