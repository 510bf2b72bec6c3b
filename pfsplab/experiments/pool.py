"""Rows to draw samples from: those that were given, and others that are made when first needed."""

import contextlib
from collections.abc import Iterator
from typing import Any

import pandas as pd

from pfsplab.experiments.experiment import Experiment, as_shops
from pfsplab.experiments.labels import bundled_shop, label_of
from pfsplab.experiments.tables import completed, cost_column_of
from pfsplab.problem.checks import one_of, whole_number
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance
from pfsplab.search.methods import METHODS, Method, labelled, method_name

DEFAULT_SECONDS = 0.2


class RunPool:
    """`runs` is a table or a list of instances. The `methods` that have no rows are `live`.

    `column` is what to compare, and `has_zero` whether a best known value of 0 ruled out the gap.
    """

    def __init__(
        self, runs: Any, methods: list[Method], *, time_limit: float | None, seeds: int
    ) -> None:
        self.chosen = [method_name(method) for method in methods]
        self._time_limit, self._made = time_limit, set[tuple[str, str, int]]()
        if isinstance(runs, pd.DataFrame):
            self._given = completed(runs)
            self._tables = [self._given]
            self.labels = list(runs.method.unique())
            self.instances, self.seeds = list(runs.instance.unique()), list(runs.seed.unique())
            self._shops: dict[str, Instance] = {}
            gapless = self._given[self._given.gap.isna()]
            self.has_zero = bool((gapless.best_known == 0).any())
            # Many other problems have no records, so leaving those out could leave little.
            has_gaps = len(gapless) < len(runs) and bool((gapless.variant == "").all())
            costs = cost_column_of(self._given)
        else:
            self._tables, self.labels = [], []
            self._shops = {label_of(shop): shop for shop in as_shops(runs)}
            self.instances = list(self._shops)
            self.seeds = list(range(whole_number("seeds", seeds, 1, 1000)))
            shops = self._shops.values()
            self.has_zero = any(shop.best_known == 0 for shop in shops)
            has_gaps = all(shop.best_known is not None for shop in shops)
            costs = "cost" if any(shop.cost_column == "cost" for shop in shops) else "makespan"
        self.column = "gap" if has_gaps and not self.has_zero else costs
        if len(self.instances) < 2:
            raise ValueError("a paired test needs at least two instances")

        absent = [method for method in methods if method_name(method) not in self.labels]
        for method in absent:
            if isinstance(method, str):
                one_of("the method", method, dict.fromkeys([*self.labels, *METHODS]))
        self.live = labelled(absent) if absent else {}
        if self.live:
            self._shops = self._shops or {name: self._bundled(name) for name in self.instances}
            Experiment(self._shops[self.instances[0]], self.live, 1, time_limit=self._seconds_on)
        self.labels += self.live

    def fill(self, labels: list[str], instances: list[str], seeds: list[int]) -> Iterator[float]:
        """Make the runs that are missing, yielding the share done."""
        wanted = [(label, name) for label in self.live if label in labels for name in instances]
        for done, (label, name) in enumerate(wanted):
            if missing := [seed for seed in seeds if (label, name, seed) not in self._made]:
                method = {label: self.live[label]}
                runs = Experiment(self._shops[name], method, missing, time_limit=self._seconds_on)
                with contextlib.closing(iter(runs)) as shares:
                    for share in shares:
                        yield (done + share) / len(wanted)
                self._tables.append(runs.to_frame())
                self._made |= {(label, name, seed) for seed in missing}

    def rows(self, instances: list[str], seeds: list[int]) -> pd.DataFrame:
        runs = pd.concat(self._tables, ignore_index=True)
        return runs[runs.instance.isin(instances) & runs.seed.isin(seeds)]

    def _seconds_on(self, shop: Instance) -> float:
        """As long as the method that it is compared with took, unless a limit was given."""
        rivals = [label for label in self.chosen if label not in self.live]
        if self._time_limit is not None or not rivals:
            return DEFAULT_SECONDS if self._time_limit is None else self._time_limit
        rows = self._given[self._given.instance == label_of(shop)]
        rows = rows[rows.method.isin(rivals)]
        if "seconds" not in rows or rows.seconds.isna().all():
            raise ValueError(f"the rows do not say how long {rivals[0]} took: give time_limit=")
        return float(rows.seconds.median())

    def _bundled(self, name: str) -> Instance:
        """The shop behind some given rows. A namesake would spoil the comparison unseen."""
        row = self._given[self._given.instance == name].iloc[0]
        with contextlib.suppress(ValueError):
            shop = bundled_shop(str(name))
            if shop and (shop.objective, shop.variant) == (row.objective, row.variant):
                order = row.get("order")
                if not isinstance(order, list) or cost(shop, order) == row[shop.cost_column]:
                    return shop
        raise ValueError(
            f"{', '.join(self.live)} has no rows, and {name} is not a bundled shop to run it on: "
            "give the list of shops in place of the rows"
        )
