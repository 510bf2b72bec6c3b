"""The rows that a search records, in bounded memory."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from pfsplab.problem.instance import Instance

MOST_ROWS = 100_000


class History:
    """Keeps every row until there are too many, then every 2nd, 4th, …, and always the latest."""

    def __init__(self, columns: Sequence[str]) -> None:
        self.columns = list(columns)
        self._kept: list[Sequence[Any]] = []
        self._latest: list[Sequence[Any]] = []
        self._seen = 0
        self._every = 1

    def add(self, *row: Any) -> None:
        self.extend([row])

    def extend(self, rows: Any) -> None:
        """Add a list of rows, or the rows of an array."""
        if len(rows) == 0:
            return
        self._kept += _as_lists(rows[-self._seen % self._every :: self._every])
        self._latest = _as_lists(rows[-1:])
        self._seen += len(rows)
        while len(self._kept) > MOST_ROWS:
            self._kept, self._every = self._kept[::2], self._every * 2

    def to_frame(self) -> pd.DataFrame:
        latest_is_kept = (self._seen - 1) % self._every == 0
        rows = self._kept if latest_is_kept else self._kept + self._latest
        return pd.DataFrame(rows, columns=self.columns)


def named_for(shop: Instance, history: pd.DataFrame) -> pd.DataFrame:
    """`history`, with no other cost called a makespan, and its objective noted for the plots."""
    if shop.objective != "makespan":
        history = history.rename(columns={"makespan": "cost"})
        history.attrs["objective"] = shop.objective
    return history


def _as_lists(rows: Iterable[Any]) -> list[Sequence[Any]]:
    return rows.tolist() if hasattr(rows, "tolist") else list(rows)
