"""What the labs that play one search share: Run, Pause, Reset and a pace."""

import time
from collections.abc import Generator, Iterator
from typing import Any

from pfsplab.widgets.parts.controls import button
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.worker import Job


class PlayerLab(Lab):
    """A subclass arranges the buttons `run` and `reset`, and writes the last three methods."""

    _has_run_button = True
    search: Any

    def __init__(self) -> None:
        super().__init__()
        self.run, self.reset = button("Run", primary=True), button("Reset")
        self._restart_due = False
        self.run.on_click(lambda _: self._run_or_pause())
        self.reset.on_click(lambda _: self._ask_restart())

    def stop(self) -> None:
        self._halt(self._draw)

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault`, which also ends a run."""
        super().show_error(fault)
        if fault:
            self.run.description = "Run"

    @property
    def _running(self) -> bool:
        return bool(self.run.description == "Pause")

    def _run_or_pause(self) -> None:
        if self._running:
            self.stop()
        else:
            self.run.description = "Pause"
            self._run_alone()
            self._start(self._run)

    def _halt(self, then: Job) -> None:
        self.run.description = "Run"
        self._start(then)

    def _ask_restart(self) -> None:
        self._restart_due = True
        self.stop()

    def _start(self, job: Job) -> None:
        """A waiting job gives way to the next click, so whichever job runs does the restart."""

        def restart_first() -> Any:
            if self._restart_due:
                self._restart_due = False
                self.search.halt()
                self._restart()
            return job()

        self.submit(restart_first)

    def _keep_pace(self, last_due: float, pace: float) -> Generator[None, None, float]:
        """Wait until the next of `pace` iterations a second is due, and return that moment."""
        due = max(last_due + 1 / pace, time.perf_counter() - 0.25)
        while time.perf_counter() < due:
            time.sleep(0.01)
            yield
        return due

    def _restart(self) -> None:
        raise NotImplementedError

    def _run(self) -> Iterator[None]:
        raise NotImplementedError

    def _draw(self) -> None:
        raise NotImplementedError
