"""Algorithm 3.1: descent, Metropolis at a fixed temperature, and annealing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pfsplab.kernels.search.local_search import LOG_COLUMNS, RULES, STUCK
from pfsplab.problem.checks import LARGEST_COUNT, Order, one_of, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import default_kind, kind_code
from pfsplab.search.result import Result
from pfsplab.search.stepping import Search
from pfsplab.search.support.parameters import Parameters, checked_start
from pfsplab.search.support.walker import Walker
from pfsplab.search.temperature import LANDSCAPE_TEMPERATURE, checked_temperature

DEFAULT_TRIALS = 5000


@dataclass(frozen=True)
class LocalSearchParameters(Parameters):
    rule: str = "metropolis"
    neighbourhood: Any = None
    temperature: Any = None
    steps: int | None = None
    trials: int | None = None
    start: Any = None

    def checked(self, shop: Instance) -> dict[str, Any]:
        if self.steps is not None and self.trials is not None:
            raise ValueError("give steps (accepted moves) or trials (proposals), not both")
        kind_code(shop, neighbourhood := default_kind(shop, self.neighbourhood))
        trials = self.trials
        if self.steps is None and trials is None and self.rule in ("metropolis", "annealing"):
            trials = DEFAULT_TRIALS
        return {
            "rule": one_of("rule", self.rule, RULES),
            "neighbourhood": neighbourhood,
            "temperature": checked_temperature(shop, self.temperature, LANDSCAPE_TEMPERATURE),
            "steps": None if self.steps is None else whole_number("steps", self.steps),
            "trials": None if trials is None else whole_number("trials", trials),
            "start": checked_start(shop, self.start),
        }


class LocalSearch(Search[LocalSearchParameters]):
    """`local_search` as a Search. An iteration is an accepted move.

    Parameters
    ----------
    shop, seed, **parameters
        As for `local_search`, but `time_limit` and `progress` go to `run`.
    """

    method = "local-search"
    parameter_type = LocalSearchParameters
    history_columns = LOG_COLUMNS
    fixed: ClassVar[tuple[str, ...]] = ("start", "rule", "neighbourhood")

    def __init__(self, shop: Instance, *, seed: int | None = 0, **parameters: Any) -> None:
        super().__init__(shop, seed=seed, **parameters)
        self._walker = Walker(shop, self.parameters.neighbourhood)
        given = self.parameters.start
        self.start = self._rng.permutation(shop.n_jobs).tolist() if given is None else list(given)

    @classmethod
    def for_time_limit(cls, time_limit: float, parameters: dict[str, Any]) -> dict[str, Any]:
        """`parameters`, changed so that Metropolis with no budget uses all of `time_limit`."""
        given = LocalSearchParameters().__dict__ | parameters
        if given["rule"] == "metropolis" and given["steps"] is None and given["trials"] is None:
            return parameters | {"steps": LARGEST_COUNT}
        return parameters

    def _warm_up(self) -> None:
        self._walker.warm_up()

    def _begin(self) -> None:
        self._walker.begin(np.array(self.start), self._rng, rule=self.parameters.rule)

    def _search(self) -> Iterator[None]:
        walker, status = self._walker, self._walker.status
        self._begin()
        self._keep_if_best(*walker.best)
        self._history.add(0, 0, -1, -1, *status[["makespan", "best", "distance"]].tolist())
        while True:
            now = self.parameters
            self._history.extend(
                walker.advance(now.temperature, steps=now.steps, trials=now.trials)
            )
            self._keep_if_best(*walker.best)
            self.iteration = int(status["steps"])
            if not walker.walking:
                break
            yield
        if status["state"] == STUCK:
            self.stopped = "no acceptable neighbour"

    @property
    def progress(self) -> float:
        steps, trials = self.parameters.steps, self.parameters.trials
        if trials:
            return int(self._walker.status["trials"]) / trials
        return self.iteration / steps if steps else 0.0

    @property
    def history(self) -> pd.DataFrame:
        return super().history.drop(columns="distance")


def local_search(
    shop: Instance,
    *,
    rule: str = "metropolis",
    neighbourhood: str | None = None,
    temperature: float | None = None,
    steps: int | None = None,
    trials: int | None = None,
    start: Order | None = None,
    time_limit: float | None = None,
    seed: int | None = 0,
    progress: bool = True,
) -> Result:
    """Walk from neighbour to neighbour and return the best schedule visited (Algorithm 3.1).

    Parameters
    ----------
    shop : Instance
    rule
        "metropolis" accepts a rise Δ with chance exp(−Δ / temperature), and so accepts ties even
        at temperature 0. "annealing" does too, while the temperature falls in a straight line to
        0 at the end of the budget. "descent" takes a random better neighbour and "steepest" the
        best; both end at a local optimum.
    neighbourhood
        Any `kind` of `pf.neighbourhood`, with the same default.
    temperature
        In the shop's unit of time. The default is 5 on Taillard's times, scaled for others.
    steps, trials
        The budget: accepted moves, or proposals whether accepted or not. Give at most one. The
        default is 5000 trials, except for descent and for Metropolis under a `time_limit`.
    start
        An order, Schedule or Result. The default is a random order.
    time_limit
        Seconds of searching, without compiling. None is no limit.
    seed
        With None, a fresh one is drawn, and the result reports it.
    progress
        Whether a long run shows a progress bar.

    Returns
    -------
    Result
        Its history has a row for the start and for each step: step, trials (so far), source and
        target (of the move; −1 at the start), makespan, best. For another objective, the makespan
        column is called cost.

    Examples
    --------
    >>> shop = Instance([[3, 2], [1, 4], [2, 2]])
    >>> local_search(shop, rule="descent", neighbourhood="shift").makespan
    9
    """
    parameters = {"rule": rule, "temperature": temperature, "steps": steps, "trials": trials}
    if time_limit is not None:
        parameters = LocalSearch.for_time_limit(time_limit, parameters)
    search = LocalSearch(shop, neighbourhood=neighbourhood, start=start, seed=seed, **parameters)
    return search.run(time_limit=time_limit, progress=progress)
