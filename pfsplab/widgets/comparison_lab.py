"""A paired test on stored runs, with as few instances and seeds as the student likes."""

import numpy as np
import pandas as pd

from pfsplab.experiments.statistics import paired_test
from pfsplab.plots.comparisons import differences
from pfsplab.widgets.parts.controls import button, dropdown, readout, row, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.plot import Plot


class ComparisonLab(Lab):
    """Two methods of an experiment, on a random part of its rows. That part is `lab.sample`."""

    def __init__(self, runs: pd.DataFrame, first: str, second: str) -> None:
        paired_test(runs, first, second)  # refuses rows that cannot be compared
        super().__init__()
        self._runs, self._draws = runs, 0
        methods = list(runs.method.unique())
        self.first, self.second = (
            dropdown("Compare", methods, first),
            dropdown("with", methods, second),
        )
        self.instances = slider("Instances", 3, 2, runs.instance.nunique())
        self.seeds = slider("Seeds on each", 1, 1, runs.seed.nunique())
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
        self._run_test()

    def _draw_again(self) -> None:
        self._draws += 1
        self._run_test()

    def _run_test(self) -> None:
        runs, rng = self._runs, np.random.default_rng(self._draws)
        instances = rng.permutation(list(runs.instance.unique()))[: self.instances.value]
        seeds = rng.permutation(runs.seed.unique())[: self.seeds.value]
        self.sample = runs[runs.instance.isin(instances) & runs.seed.isin(seeds)]
        first, second = self.first.value, self.second.value
        self.comparison = paired_test(self.sample, first, second)
        title = f"{len(instances)} × {len(seeds)} runs of each method"
        self.plot.show(differences(self.sample, second, methods=[first], title=title))
        self.status.value = f"Sample {self._draws + 1}: {self.comparison}."
