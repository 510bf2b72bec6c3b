"""What every lab shares: background work, errors in view, and a still form for export."""

import contextvars
import html
import os
import time
import weakref
from collections.abc import Callable
from typing import Any, ClassVar

import ipywidgets as widgets
from IPython.display import display

from pfsplab.plots.theme import checking, dark_theme_css
from pfsplab.widgets.parts.exported import show_exported
from pfsplab.widgets.parts.view import browser_text
from pfsplab.widgets.parts.worker import Job, Worker

STATIC_FLAG = "PFSPLAB_STATIC"
_STYLE = f"<style>{browser_text('lab.css', 'gantt.css', 'canvas.css')}{dark_theme_css()}</style>"
# A saved notebook keeps no widgets. This is saved beside a lab, and shows only in its absence.
_ASLEEP = """<style>
.jp-OutputArea:has(.pfsplab-lab) .jp-OutputArea-child:has(> * > .pfsplab-asleep),
.jp-OutputArea:has(.pfsplab-asleep) .jp-OutputArea-output.jupyter-widgets:not(:has(> *))
{ display: none }
</style><p class="pfsplab-asleep"><i>This lab is not running. To start it, choose
Run → Run All Cells, or run the cells down to this one.</i></p>"""


class Lab(widgets.VBox):
    """A subclass makes its controls, plots and `readout`s, then calls `arrange` and `watch`."""

    _labs: ClassVar[weakref.WeakSet["Lab"]] = weakref.WeakSet()
    _has_run_button: ClassVar[bool] = False

    def __init__(self) -> None:
        super().__init__(layout={"width": "100%", "overflow": "hidden"})
        self.add_class("pfsplab-lab")
        self.error: Exception | None = None
        self._error_box = widgets.HTML(_STYLE)
        self._workers: dict[str, Worker] = {}
        self._next_frame = 0.0
        self._cell = contextvars.copy_context()  # Jupyter finds in it where a print belongs
        self._cell.run(checking.set, False)
        # Re-running a cell must not leave its search running.
        self._stop_others(lambda other: type(other) is type(self))
        self._labs.add(self)

    def arrange(self, *rows: widgets.Widget) -> None:
        """Show `rows` from top to bottom, under the place for errors."""
        self.children = (self._error_box, *rows)

    def submit(self, job: Job, lane: str = "main") -> None:
        """Run `job` in the background, in place of the last one in the same `lane`."""
        self.show_error(None)
        self._workers.setdefault(lane, Worker(self.show_error, self._cell)).submit(job)

    def watch(self, *controls: widgets.Widget, job: Job, lane: str = "main") -> None:
        """Submit `job` whenever one of the controls changes or, for a button, is pressed.

        Parameters
        ----------
        *controls : widgets
        job, lane
            As for `submit`.
        """
        for control in controls:
            if isinstance(control, widgets.Button):
                control.on_click(lambda _: self.submit(job, lane))
            else:
                control.observe(lambda _: self.submit(job, lane), "value")

    def draw_if_due(self, draw: Callable[[], Any], interval: float = 0.15) -> None:
        """Call `draw` at most once per `interval` seconds, and for at most a quarter of the time.

        Parameters
        ----------
        draw
            Shows a frame of a long job.
        interval
        """
        if (began := time.perf_counter()) >= self._next_frame:
            draw()
            self._next_frame = began + max(interval, 4 * (time.perf_counter() - began))

    def frame_due(self, interval: float = 0.2) -> bool:
        """True at most once per `interval` seconds, for a frame that takes no time to draw."""
        due = time.perf_counter() >= self._next_frame
        if due:
            self._next_frame = time.perf_counter() + interval
        return due

    def stop(self) -> None:
        """Cancel the background work. The controls still work afterwards."""
        for worker in list(self._workers.values()):
            worker.cancel()

    def wait(self) -> None:
        """Return when the background work is done, and raise its error if it had one."""
        while busy := [worker for worker in list(self._workers.values()) if worker.busy]:
            busy[0].wait()
        if self.error:
            raise self.error

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault` above the controls, and keep it for `wait` to raise. None clears it."""
        self.error = fault
        text = str(fault) if isinstance(fault, ValueError) else repr(fault)
        box = f"<div class='pfsplab-error tex2jax_ignore' role='alert'>{html.escape(text)}</div>"
        self._error_box.value = _STYLE + (box if fault else "")

    def demonstrate(self) -> None:
        """Do what a student would do first, so that the exported page has something to show."""

    def _stop_others(self, chosen: Callable[["Lab"], bool]) -> None:
        for other in list(self._labs):
            busy = any(worker.busy for worker in list(other._workers.values()))
            if busy and other is not self and chosen(other):
                other.stop()

    def _run_alone(self) -> None:
        """Pause the labs that were left running. They would slow this one, and its controls."""
        self._stop_others(lambda other: other._has_run_button)

    def _ipython_display_(self) -> None:
        if os.environ.get(STATIC_FLAG):
            show_exported(self)
            return
        display(self._repr_mimebundle_() | {"text/plain": type(self).__name__}, raw=True)
        display({"text/html": _ASLEEP}, raw=True)
