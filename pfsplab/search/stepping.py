"""One way to run a search: in short steps, with a snapshot after each.

Time limits, progress bars, interrupts and live widgets only consume those steps. A search knows
nothing of them, so a seed gives the same run whether it is stepped, watched or run whole.
"""

import dataclasses
import secrets
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from pfsplab.kernels.evaluation.makespan import fill_finish_times
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import (
    LARGEST_COUNT,
    Order,
    as_order,
    real_number,
    suggestion,
    true_or_false,
    whole_number,
)
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.problem.schedule import Schedule
from pfsplab.search.result import Result
from pfsplab.search.support.history import History
from pfsplab.search.support.progress import ProgressBar

SLICE_WORK = 1e7  # a step aims at this many nanoseconds, by estimate and never by the clock


@dataclasses.dataclass(frozen=True)
class Parameters:
    """The settings of a search. Each search extends this with its own fields."""

    def checked(self, shop: Instance) -> dict[str, Any]:
        """Every field, checked, with the defaults that depend on the shop filled in."""
        return {}


SomeParameters = TypeVar("SomeParameters", bound=Parameters)


class Snapshot(NamedTuple):
    """Where a search stands after a step. `makespan` and `order` are the best so far."""

    iteration: int
    makespan: float
    order: list[int]
    seconds: float
    finished: bool


class Search(ABC, Generic[SomeParameters]):
    """A search that can be stepped, changed between steps, or run to its end.

    >>> import pfsplab as pf
    >>> search = pf.MsxfGa(pf.load("ta011"), generations=10, seed=0)
    >>> for snapshot in search:
    ...     if snapshot.iteration == 5:
    ...         search.update(temperature=1)
    >>> search.result().history.temperature.unique().tolist()
    [3.0, 1.0]

    To add a search, set the class attributes, write `_search`, and there `_offer` each good order.
    """

    method: ClassVar[str]
    parameter_type: ClassVar[type]
    history_columns: ClassVar[tuple[str, ...]] = ("iteration", "makespan", "best")
    time_columns: ClassVar[tuple[str, ...]] = ("makespan", "best")  # recorded in ticks
    budget: ClassVar[str | None] = None  # the parameter that limits `iteration`
    fixed: ClassVar[tuple[str, ...]] = ("start",)  # parameters that cannot change during a run

    def __init__(self, shop: Instance, *, seed: int | None = 0, **parameters: Any) -> None:
        self.shop = check_shop(shop)
        self.seed = checked_seed(seed)
        self.parameters: SomeParameters = self._checked(parameters)
        self.iteration = 0
        self.seconds = 0.0
        self.stopped: str | None = None
        self._rng = np.random.default_rng(self.seed)
        self._history = History(self.history_columns)
        self._improvements: list[tuple[float, float]] = []
        self._best: tuple[int, Array] | None = None
        self._steps: Iterator[None] | None = None
        self._step_began = 0.0

    @abstractmethod
    def _search(self) -> Iterator[None]:
        """The algorithm, as a generator that yields every few milliseconds."""

    def _warm_up(self) -> None:
        """Call each kernel once, so that compiling is not counted as searching."""

    @property
    def finished(self) -> bool:
        return self.stopped is not None

    @property
    def progress(self) -> float:
        """The share of its own budget that the search has spent."""
        return self.iteration / max(1, self._last_iteration)

    def step(self) -> Snapshot:
        """Search for a few milliseconds."""
        steps = self._prepare()
        if not self.finished:
            self._step_began = time.perf_counter()
            try:
                next(steps)
            except StopIteration:
                self.stopped = self.stopped or "finished"
            except KeyboardInterrupt:
                self.stopped = "interrupted"  # the generator cannot go on
                raise
            finally:
                self.seconds += time.perf_counter() - self._step_began
        ticks, order = self._best or self._as_given()
        makespan = self.shop.to_time(ticks)
        return Snapshot(self.iteration, makespan, order.tolist(), self.seconds, self.finished)

    def steps(self, time_limit: float | None = None) -> Iterator[Snapshot]:
        """Step until finished, or until `time_limit` seconds have been spent searching in all."""
        while not self.finished:
            yield self.step()
            if time_limit is not None and self.seconds >= time_limit:
                return

    def __iter__(self) -> Iterator[Snapshot]:
        return self.steps()

    def update(self, **changes: Any) -> None:
        """Change parameters from the next step on. A bad value changes nothing."""
        before = dataclasses.asdict(self.parameters)
        after = self._checked(before | changes)
        for name in self.fixed:
            if name in changes and getattr(after, name) != before[name]:
                raise ValueError(f"{name} cannot change during a run: make a new search")
        self.parameters = after

    def run(self, *, time_limit: float | None = None, progress: bool = True) -> Result:
        """Take all the `steps`, with a progress bar if that lasts long.

        An interrupt (Ctrl-C, or ■ in Jupyter) returns the best schedule so far.
        """
        title = f"{self.method} on {self.shop.name}"
        self.check_ends(time_limit)
        try:
            self._prepare()
            with ProgressBar(title, true_or_false("progress", progress)) as bar:
                for snapshot in self.steps(time_limit):
                    by_clock = self.seconds / time_limit if time_limit else 0
                    bar.show(max(self.progress, by_clock), f"best {snapshot.makespan}")
        except KeyboardInterrupt:
            print("Interrupted. The result is the best schedule so far.", file=sys.stderr)
            return self.result("interrupted")
        return self.result("time limit")

    def check_ends(self, time_limit: float | None) -> None:
        """Refuse a run that has neither a budget nor a time limit."""
        if time_limit is not None:
            real_number("time_limit", time_limit)
        elif self.budget and getattr(self.parameters, self.budget) is None:
            raise ValueError(f"{self.method} would never end: give {self.budget} or time_limit")

    @classmethod
    def for_time_limit(cls, time_limit: float, parameters: dict[str, Any]) -> dict[str, Any]:
        """`parameters`, changed so that the default budget does not end the search early."""
        return {cls.budget: None} | parameters if cls.budget else parameters

    def result(self, unfinished: str = "paused") -> Result:
        """The best schedule so far, with the history up to now."""
        return Result(
            schedule=Schedule(self.shop, self._answer()),
            method=self.method,
            parameters=dataclasses.asdict(self.parameters),
            seed=self.seed,
            history=self.history,
            improvements=pd.DataFrame(self._improvements, columns=["seconds", "makespan"]),
            iterations=self.iteration,
            seconds=self.seconds,
            stopped=self.stopped or unfinished,
        )

    @property
    def history(self) -> pd.DataFrame:
        frame = self._history.to_frame()
        for column in self.time_columns:
            frame[column] = self.shop.to_times(frame[column].to_numpy())
        return frame

    def _prepare(self) -> Iterator[None]:
        if self._steps is None:
            self._as_given()
            self._warm_up()
            self._steps = self._search()
        return self._steps

    def _offer(self, ticks: int, order: Array) -> None:
        """Keep `order` if its makespan, in ticks, is the best so far."""
        if self._best is None or ticks < self._best[0]:
            self._best = int(ticks), np.array(order, np.int64)
            self._improvements.append((self._now(), self.shop.to_time(ticks)))

    @property
    def _best_ticks(self) -> int:
        return (self._best or self._as_given())[0]

    def _now(self) -> float:
        """Seconds spent searching, the step under way included."""
        return self.seconds + time.perf_counter() - self._step_began

    @property
    def _last_iteration(self) -> int:
        limit = getattr(self.parameters, self.budget) if self.budget else None
        return LARGEST_COUNT if limit is None else limit

    def _within_budget(self) -> bool:
        return self.iteration < self._last_iteration

    def _answer(self) -> Array:
        return (self._best or self._as_given())[1]

    def _as_given(self) -> tuple[int, Array]:
        """What a search answers if it is stopped before it has any schedule of its own."""
        start = getattr(self.parameters, "start", None)
        order = np.arange(self.shop.n_jobs) if start is None else np.array(start)
        return self._makespan_of(order), order

    def _makespan_of(self, order: Array) -> int:
        return fill_finish_times(self.shop.ticks, order, np.empty_like(self.shop.ticks))

    def _checked(self, given: dict[str, Any]) -> SomeParameters:
        known = [field.name for field in dataclasses.fields(self.parameter_type)]
        for name in given:
            if name not in known:
                raise ValueError(
                    f"{self.method} has no parameter {name!r}.{suggestion(name, known)} "
                    f"It has: {', '.join(known) or 'none'}"
                )
        return self.parameter_type(**self.parameter_type(**given).checked(self.shop))


def per_slice(nanoseconds: float) -> int:
    """How many pieces of work of about this length make one step."""
    return int(SLICE_WORK / nanoseconds) + 1


def checked_budget(name: str, budget: int | None, least: int = 0) -> int | None:
    """A number of iterations, or None for no limit."""
    return None if budget is None else whole_number(name, budget, least)


def checked_start(shop: Instance, start: Order | None) -> list[int] | None:
    """An order to start from as a plain list, or None."""
    return None if start is None else as_order(start, shop.n_jobs, "start").tolist()


def checked_seed(seed: int | None) -> int:
    """`seed` itself, or for None a fresh one that the result can report."""
    return secrets.randbits(32) if seed is None else whole_number("seed", seed, 0, 2**128)
