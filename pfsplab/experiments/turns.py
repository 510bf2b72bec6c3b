"""Runs in one process take turns, so that none is starved of the time that it is charged for.

Python code holds the interpreter's lock (the GIL). Beside it, a second Python search gets half
the time, and a built-in one waits for the lock after every call of a kernel. So a run that has a
student's code in it goes alone, while built-in runs still share the cores.
"""

import contextlib
import os
import threading
from collections.abc import Iterator


class _Turns:
    def __init__(self) -> None:
        self.changed = threading.Condition()
        self.running: list[bool] = []  # for each run under way, whether it must be alone


_turns = _Turns()
if hasattr(os, "register_at_fork"):  # the runs of the parent process are not the child's
    os.register_at_fork(after_in_child=lambda: vars(_turns).update(vars(_Turns())))


@contextlib.contextmanager
def turn(*, alone: bool, cancelled: threading.Event) -> Iterator[None]:
    """Wait until the run may start, or is cancelled."""
    with _turns.changed:
        while _turns.running and (alone or any(_turns.running)) and not cancelled.is_set():
            _turns.changed.wait(0.1)
        _turns.running.append(alone)
    try:
        yield
    finally:
        with _turns.changed:
            _turns.running.remove(alone)
            _turns.changed.notify_all()
