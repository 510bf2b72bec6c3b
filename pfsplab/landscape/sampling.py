"""Many short searches from random starts, on all cores."""

import itertools
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from pfsplab.landscape.null_model import ScrambledWalker
from pfsplab.landscape.optima import LocalOptima, gather
from pfsplab.problem.checks import true_or_false, whole_number
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.search.neighbourhood_search import DEFAULT_TRIALS
from pfsplab.search.support.parameters import checked_seed
from pfsplab.search.support.progress import ProgressBar
from pfsplab.search.support.walker import Walker
from pfsplab.search.support.workers import worker_count
from pfsplab.search.temperature import LANDSCAPE_TEMPERATURE, checked_temperature

RUNS = 2500  # section 4 of the paper
BATCH = 8  # runs that share a random stream. A stream belongs to its runs, never to a thread.
SLICE_SECONDS = 0.05
MOST_ENTRIES = 100_000_000  # runs × jobs


class Sampler:
    """`sample_local_optima`, in slices of time. Iterating gives the number of runs done so far.

    Parameters
    ----------
    shop, runs, trials, temperature, neighbourhood, scrambled, seed, workers
        As for `sample_local_optima`.

    Examples
    --------
    >>> sampler = Sampler(Instance([[3, 2], [1, 4], [2, 2]]), runs=20)
    >>> list(sampler)[-1], sampler.result().best_cost
    (20, 9)
    """

    def __init__(
        self,
        shop: Instance,
        *,
        runs: int = RUNS,
        trials: int = DEFAULT_TRIALS,
        temperature: float | None = None,
        neighbourhood: str | None = None,
        scrambled: bool = False,
        seed: int | None = 0,
        workers: int | None = None,
    ) -> None:
        self.shop = check_shop(shop)
        self.runs = whole_number("runs", runs, 1, MOST_ENTRIES // shop.n_jobs)
        self.trials = whole_number("trials", trials)
        self.temperature = checked_temperature(shop, temperature, LANDSCAPE_TEMPERATURE)
        self.scrambled = true_or_false("scrambled", scrambled)
        # A walk among best shifts is so strong that most runs would end at the same few optima.
        usual = "representative" if shop.is_plain and not scrambled else "shift"
        self.neighbourhood = usual if neighbourhood is None else neighbourhood
        self.seed = checked_seed(seed)
        self._orders = np.zeros((self.runs, shop.n_jobs), np.int16)
        self._ticks = np.full(self.runs, -1)  # until the run has ended
        self._batches = itertools.count()
        threads = min(worker_count(workers), -(-self.runs // BATCH))
        self._shares = [self._take_batches(self._new_walker()) for _ in range(threads)]

    @property
    def done(self) -> int:
        return int((self._ticks >= 0).sum())

    def sample_more(self) -> int:
        """Sample for about a twentieth of a second. No thread outlives the call."""
        deadline = time.perf_counter() + SLICE_SECONDS

        def work(share: Iterator[None]) -> None:
            for _ in share:
                if time.perf_counter() >= deadline:
                    return

        # Even one share gets a thread: an interrupt then lands here and cannot spoil a run.
        with ThreadPoolExecutor(len(self._shares), "pfsplab sampler") as pool:
            list(pool.map(work, self._shares))
        return self.done

    step = sample_more  # its released name

    def __iter__(self) -> Iterator[int]:
        while self.done < self.runs:
            yield self.sample_more()

    def run(self, *, progress: bool = True) -> LocalOptima:
        """Sample to the end. A long run shows a `progress` bar.

        An interrupt returns the optima so far, if there are any.
        """
        sample_to_the_end(self, progress)
        return self.result()

    def result(self) -> LocalOptima:
        """The optima of the runs that have ended."""
        ended = self._ticks >= 0
        if not ended.any():
            raise ValueError("no run has ended yet: call sample_more or run first")
        names = "trials", "temperature", "neighbourhood", "seed"
        settings = {name: getattr(self, name) for name in names}
        orders, ticks = self._orders[ended], self._ticks[ended]
        return gather(self.shop, orders, ticks, settings, scrambled=self.scrambled)

    def _new_walker(self) -> Walker | ScrambledWalker:
        shop, kind = self.shop, self.neighbourhood
        walker = ScrambledWalker(shop, kind, self.seed) if self.scrambled else Walker(shop, kind)
        walker.warm_up()
        return walker

    def _take_batches(self, walker: Walker | ScrambledWalker) -> Iterator[None]:
        """One thread's share of the work: whichever batches it is first to reach."""
        while (first := BATCH * next(self._batches)) < self.runs:
            rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=[first]))
            for run in range(first, min(first + BATCH, self.runs)):
                walker.begin(rng.permutation(self.shop.n_jobs), rng)
                yield from walker.finish(self.temperature, trials=self.trials)
                self._ticks[run], self._orders[run] = walker.best
                yield


def sample_to_the_end(sampler: Any, progress: bool) -> None:
    """Run a sampler of optima or of networks. An interrupt is kept back once a run has ended."""
    title = f"sampling {sampler.shop.name}"
    try:
        with ProgressBar(title, true_or_false("progress", progress)) as bar:
            for done in sampler:
                bar.show(done / sampler.runs, f"{done:,} runs")
    except KeyboardInterrupt:
        if not sampler.done:
            raise
        print(f"Interrupted. The result has the {sampler.done:,} runs so far.", file=sys.stderr)


def sample_local_optima(
    shop: Instance,
    *,
    runs: int = RUNS,
    trials: int = DEFAULT_TRIALS,
    temperature: float | None = None,
    neighbourhood: str | None = None,
    scrambled: bool = False,
    seed: int | None = 0,
    workers: int | None = None,
    progress: bool = True,
) -> LocalOptima:
    """Run Algorithm 3.1 from many random orders, and keep the best order of each run.

    The paper calls those local optima, though some have a better neighbour. The defaults are
    those of its Figure 2. More `runs` with the same seed extend the same sample.

    Parameters
    ----------
    shop : Instance
    runs
        How many searches. Those that end at the same order give one optimum.
    trials
        Proposals in each run, accepted or not. With 0, the "optima" are random orders.
    temperature
        In the unit of the cost. The default is 5 for the makespan on Taillard's times, and is
        scaled for other times and objectives.
    neighbourhood
        Any `kind` of `pf.neighbourhood`. The default is "representative" for the plain makespan,
        and "shift" if the shop has other goals or rules, or is scrambled.
    scrambled
        Search a control with no valley instead: each order has the cost of an unrelated
        order, picked by a hash.
    seed, progress
        As for `local_search`.
    workers
        Threads; the default is one for each core. It does not change the result.

    Examples
    --------
    >>> valley = sample_local_optima(Instance([[3, 2], [1, 4], [2, 2]]), runs=20)
    >>> valley.best_orders.tolist()
    [[1, 0, 2], [1, 2, 0]]
    """
    sampler = Sampler(
        shop,
        runs=runs,
        trials=trials,
        temperature=temperature,
        neighbourhood=neighbourhood,
        scrambled=scrambled,
        seed=seed,
        workers=workers,
    )
    return sampler.run(progress=progress)
