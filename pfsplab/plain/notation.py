"""The types behind the course's notation."""

from typing import Any, Protocol, TypeAlias

Row: TypeAlias = list[int]  # a time for each machine
Times: TypeAlias = list[Row]  # times[job][machine]
Order: TypeAlias = list[int]  # jobs, the first to be made first
Move: TypeAlias = tuple[int, int, int]  # source, target, and the makespan after that shift
Member: TypeAlias = tuple[int, Order]  # makespan, order


class Shop(Protocol):
    """What the searches here need of a `pf.Instance`."""

    @property
    def times(self) -> Any:
        """An array of jobs × machines."""
