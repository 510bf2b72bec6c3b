"""Calls to a student's code, made so that nothing it does can hold up the caller.

The code runs in a thread of its own while the caller waits in short slices. So a time limit, an
interrupt or a lab's Stop button gets its turn even if the code never comes back.
"""

import contextvars
import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator
from typing import Any, TypeVar

from numba.core import event

from pfsplab.search.custom.errors import SearchError, name_of, quote, raised_in

WAIT = 0.015  # seconds in one slice of waiting
GRACE = 0.05  # for a call to end by itself before `halt` cuts it off
UNATTENDED = 5.0  # a call that runs on for this long with nobody waiting is cut off
MOST_CUTS = 5  # code can catch the exception that cuts it off, so that is raised several times

Answer = TypeVar("Answer")


class _CutOff(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it pass."""

    def __init__(self) -> None:
        call = threading.current_thread()  # the exception is made where it is raised
        if isinstance(call, _Call):
            call.cuts += 1
            if call.cuts >= MOST_CUTS:  # a bare `except:` in a loop: put it to sleep for good
                call.done.set()
                threading.Event().wait()


class _Call(threading.Thread):
    """One call, with a clock that stands still while numba compiles."""

    def __init__(self, work: Callable[[], Any]) -> None:
        super().__init__(name="pfsplab student's code", daemon=True)
        self._work = work
        self.answer: Any = None
        self.fault: BaseException | None = None
        self.cut_at: str | None = None  # the lines at which it was cut off
        self.done = threading.Event()
        self.compilers = self.cuts = 0
        self._began = self._frozen_at = self.last_awaited = time.perf_counter()

    def run(self) -> None:
        try:
            try:
                self.answer = self._work()
            except BaseException as fault:  # in a thread it would vanish
                self.fault = fault
            self._frozen_at = time.perf_counter()
            self.done.set()
        except _CutOff:  # it came just as the work ended
            pass

    @property
    def seconds(self) -> float:
        frozen = self.compilers or self.done.is_set()
        return (self._frozen_at if frozen else time.perf_counter()) - self._began

    def count_compilers(self, change: int) -> None:
        if not self.compilers:
            self._frozen_at = time.perf_counter()
        elif self.compilers + change == 0:
            self._began += time.perf_counter() - self._frozen_at
        self.compilers += change

    def cut_off(self) -> None:
        """Raise an exception inside the thread, as Ctrl-C does in the main one."""
        frame = sys._current_frames().get(self.ident or 0)
        self.cut_at = quote(list(traceback.walk_stack(frame))[::-1]) if frame else ""
        threading.Thread(target=self._keep_cutting, daemon=True).start()
        self.done.wait(4 * GRACE)

    def _keep_cutting(self) -> None:
        while self.is_alive() and not self.done.is_set():
            if not self.compilers:  # numba would not recover
                thread, exception = ctypes.c_ulong(self.ident or 0), ctypes.py_object(_CutOff)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, exception)
            self.join(WAIT)

    def cut_off_when_unattended(self) -> None:
        while not self.done.wait(GRACE) and self.cut_at is None:
            if self.compilers:
                self.last_awaited = time.perf_counter()
            elif time.perf_counter() - self.last_awaited > UNATTENDED:
                self.cut_off()


class _CompileListener(event.Listener):
    def on_start(self, _: Any) -> None:
        if isinstance(call := threading.current_thread(), _Call):
            call.count_compilers(+1)

    def on_end(self, _: Any) -> None:
        if isinstance(call := threading.current_thread(), _Call):
            call.count_compilers(-1)


event.register("numba:compiler_lock", _CompileListener())


class Supervisor:
    """Runs pieces of `function`'s work, one at a time.

    The caller's clock runs while it waits. `correct_clock` is told the seconds to add to that:
    the code also runs between waits, and compiling should not count.
    """

    def __init__(self, function: Any, correct_clock: Callable[[float], None] | None = None) -> None:
        self.function = function
        self._correct_clock = correct_clock or (lambda _: None)
        self._context = contextvars.copy_context()  # so that `with np.errstate` outlasts a thread
        self._call: _Call | None = None

    @property
    def busy(self) -> bool:
        """Whether the code is running at this moment."""
        call = self._call
        return call is not None and call.cut_at is None and not call.done.is_set()

    @property
    def seconds(self) -> float:
        """How long the latest call has run, without compiling."""
        return self._call.seconds if self._call else 0.0

    def call(self, work: Callable[[], Answer]) -> Generator[None, None, Answer]:
        """Yield until `work()` returns, and return that. Any failure is a SearchError."""
        self._call = call = _Call(lambda: self._context.run(work))
        began, counted, watched = time.perf_counter(), 0.0, False
        call.start()
        while True:
            done = call.done.wait(WAIT)
            call.last_awaited, seconds = time.perf_counter(), call.seconds
            self._correct_clock(seconds - counted - (call.last_awaited - began))
            if done:
                break
            if not watched:
                threading.Thread(target=call.cut_off_when_unattended, daemon=True).start()
            counted, watched = seconds, True
            yield
            began = time.perf_counter()
            if call.cut_at is not None:
                raise SearchError(
                    f"{name_of(self.function)} was cut off, as it ran on without an answer after "
                    f"being paused. Is there an endless loop?{call.cut_at}"
                )
        if isinstance(call.fault, SearchError | KeyboardInterrupt):
            raise call.fault
        if call.fault:
            raise raised_in(self.function, call.fault)
        return call.answer

    def halt(self) -> str | None:
        """Make sure that the code is not running. If it had to be cut off, return where."""
        call = self._call
        if call is None or not self.busy or call.done.wait(GRACE):
            return None
        call.cut_off()
        return call.cut_at
