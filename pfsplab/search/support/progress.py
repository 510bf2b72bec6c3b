"""A progress bar that appears only once the wait is long enough to need one."""

import time
from typing import Any, Self

from pfsplab.kernels.cache import in_notebook

PATIENCE = 1.5  # seconds


class _CellLine:
    """A line of a cell's output that each `write` replaces.

    Tqdm's own bar for notebooks is a widget. Once closed, it stays in the saved notebook, and
    comes back as "Error displaying widget: model not found".
    """

    encoding = "utf-8"

    def __init__(self) -> None:
        from IPython.display import display

        self._line = display({"text/plain": ""}, raw=True, display_id=True)

    def write(self, text: str) -> None:
        self._line.update({"text/plain": text.strip()}, raw=True)


class ProgressBar:
    """Use in a `with` block and call `show` often. In a terminal it writes to standard error."""

    def __init__(self, title: str, enabled: bool = True) -> None:
        self._title = title
        self._due = time.perf_counter() + PATIENCE if enabled else float("inf")
        self._bar: Any = None

    def show(self, fraction: float, note: str = "") -> None:
        now = time.perf_counter()
        if now < self._due:
            return
        self._due = now + 0.2
        if self._bar is None:
            from tqdm import tqdm  # slow to import, and most runs are short

            self._bar = tqdm(
                desc=self._title,
                total=1.0,
                initial=fraction,
                leave=False,
                file=_CellLine() if in_notebook() else None,
                smoothing=0,  # judge the time left by the whole run, not its last moments
                bar_format="{desc} {percentage:3.0f}%|{bar}| {remaining} left{postfix}",
            )
        self._bar.set_postfix_str(note, refresh=False)
        self._bar.update(min(fraction, 1.0) - self._bar.n)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
