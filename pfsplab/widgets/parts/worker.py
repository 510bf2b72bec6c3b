"""A thread for a widget's slow work, so that the notebook stays free for clicks."""

import functools
import threading
from collections.abc import Callable, Generator
from contextvars import Context
from typing import Any

Job = Callable[[], Any]


class Worker:
    """Runs one job at a time, and the latest request wins.

    A job that is a generator is cancelled at its next `yield` once another is submitted.
    """

    def __init__(self, on_error: Callable[[Exception], None], context: Context) -> None:
        self._on_error, self._context = on_error, context
        self._lock = threading.Lock()
        self._next: Job | None = None
        self._idle = threading.Event()
        self._idle.set()

    @property
    def busy(self) -> bool:
        return not self._idle.is_set()

    def submit(self, job: Job) -> None:
        with self._lock:
            self._next = job
            if not self.busy:
                self._idle.clear()
                work = functools.partial(self._context.copy().run, self._work)
                threading.Thread(target=work, name="pfsplab lab", daemon=True).start()

    def cancel(self) -> None:
        if self.busy:
            self.submit(lambda: None)

    def wait(self) -> None:
        while not self._idle.wait(0.1):  # a timeout lets an interrupt through on Windows
            pass

    def _work(self) -> None:
        while job := self._take():
            try:
                slices = job()
                if isinstance(slices, Generator):
                    for _ in slices:
                        if self._next:
                            slices.close()
            except Exception as fault:  # in a thread it would vanish
                self._on_error(fault)

    def _take(self) -> Job | None:
        with self._lock:
            job, self._next = self._next, None
            if job is None:
                self._idle.set()
            return job
