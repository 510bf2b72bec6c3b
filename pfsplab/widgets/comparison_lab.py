"""A paired test, with as few instances and seeds as the student likes."""

import html
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.experiments.pool import RunPool
from pfsplab.experiments.statistics import paired_test
from pfsplab.plots.comparisons import differences
from pfsplab.search.methods import Method
from pfsplab.widgets.parts.controls import button, dropdown, readout, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.plot import Plot


class ComparisonLab(Lab):
    """Two methods, on a random part of an experiment. It keeps a tally of the samples drawn.

    `lab.sample` is that part, and `lab.comparison` its paired test. It compares gaps, or costs if a
    best known value is missing or 0.

    Parameters
    ----------
    runs
        The rows of an experiment, or a list of instances to make runs on.
    first, second
        Labels in `runs`, names of methods, or your own functions. A method that has no rows is
        run as they are needed, on this computer.
    time_limit
        Seconds for each such run. The default is what the given rows took on that instance, or 0.2
        if there are none.
    seeds
        How many seeds there are to draw from, if `runs` is a list of instances.
    """

    def __init__(
        self,
        runs: pd.DataFrame | Any,
        first: Method,
        second: Method,
        *,
        time_limit: float | None = None,
        seeds: int = 5,
    ) -> None:
        self._pool = pool = RunPool(runs, [first, second], time_limit=time_limit, seeds=seeds)
        if not pool.live:
            paired_test(runs, first, second, column=pool.column)  # refuses what cannot be compared
        super().__init__()
        self._draws = 0
        self._tally: dict[int, tuple[bool, bool]] = {}  # by draw: the first was ahead; p < 0.05
        self._tallied: object = None
        self._reach = 0.0
        self.first = dropdown("Compare", pool.labels, pool.chosen[0])
        self.second = dropdown("with", pool.labels, pool.chosen[1])
        self.instances = slider("Instances", 3, 2, len(pool.instances))
        self.seeds = slider("Seeds on each", 1, 1, len(pool.seeds))
        self.redraw = button("Draw another sample", primary=True)
        self.status, self.plot = readout(), Plot()
        self.arrange(
            row(self.first, self.second, self.redraw),
            row(self.instances, self.seeds),
            self.status,
            self.plot,
        )
        self.watch(self.first, self.second, self.instances, self.seeds, job=self._run_test)
        self.watch(self.redraw, job=self._draw_again)
        if pool.live:
            self.submit(self._run_test)
        else:
            list(self._run_test())

    def _draw_again(self) -> Iterator[None]:
        self._draws += 1
        return self._run_test()

    def _run_test(self) -> Iterator[None]:
        pool, rng = self._pool, np.random.default_rng(self._draws)
        instances = rng.permutation(pool.instances)[: self.instances.value].tolist()
        seeds = rng.permutation(pool.seeds)[: self.seeds.value].tolist()
        first, second = self.first.value, self.second.value
        for share in pool.fill([first, second], instances, seeds):
            self.status.value = f"Making the runs: {share:.0%}<br>&nbsp;"
            yield
        self.sample = pool.rows(instances, seeds)
        self.comparison = test = paired_test(self.sample, first, second, column=pool.column)
        title = f"{len(instances)} × {len(seeds)} runs of each method"
        if self._tallied != (question := (first, second, len(instances), len(seeds))):
            self._tallied, self._tally, self._reach = question, {}, 0.0
        chart = differences(self.sample, second, methods=[first], column=pool.column, title=title)
        # The axis only ever grows, so that the swing from one sample to the next can be seen.
        self._reach = max(self._reach, 1.1 * np.abs(chart.data[0].x).max())
        self.plot.show(chart.update_xaxes(range=[-self._reach or -1, self._reach or 1]))

        whole = len(instances) == len(pool.instances) and len(seeds) == len(pool.seeds)
        self._tally[0 if whole else self._draws] = test.difference < 0, test.p_value < 0.05
        ahead, significant = map(sum, zip(*self._tally.values(), strict=True))
        text = (
            f"Sample {self._draws + 1}: {test}.<br>Tally at these settings: {html.escape(first)} "
            f"looked better in <b>{ahead} of {len(self._tally)}</b>, "
            f"and p was under 0.05 in <b>{significant}</b>."
        )
        text += " These are all the runs, so every sample is the same." * whole
        text += " A best known value is 0, so these are costs, not gaps in percent." * pool.has_zero
        if (first in pool.live) != (second in pool.live):
            text += "<br>One method ran here and the other is from the given rows. If those are "
            text += "from another computer, its seconds were not the same."
        self.status.value = text
