"""What every lab shares: background work, errors in view, and a still form for export."""

import contextvars
import html
import threading
import time
import weakref
from collections.abc import Callable
from typing import Any, ClassVar

import ipywidgets as widgets
from IPython.display import display

from pfsplab.plots.theme import checking, dark_theme_css
from pfsplab.widgets.parts import cells
from pfsplab.widgets.parts.exported import is_exporting, show_exported
from pfsplab.widgets.parts.ownership import WidgetOwner
from pfsplab.widgets.parts.view import Script, browser_text
from pfsplab.widgets.parts.worker import Job, Worker

_STYLE = f"<style>{browser_text('lab.css', 'gantt.css', 'canvas.css')}{dark_theme_css()}</style>"
# This is saved beside a lab, and shows only in its absence: once it is closed, or its kernel gone.
_ASLEEP = """<style>
.jp-OutputArea:has(.pfsplab-lab) .jp-OutputArea-child:has(> * > .pfsplab-asleep),
.jp-OutputArea:has(.pfsplab-asleep) .jp-OutputArea-output.jupyter-widgets:not(:has(> *))
{ display: none }
</style><p class="pfsplab-asleep"><i>This lab is not running: to start it, choose
Run → Run All Cells, or run the cells down to this one.</i></p>"""


class Lab(widgets.VBox, WidgetOwner):
    """A subclass makes its controls, plots and `readout`s, then calls `arrange` and `watch`."""

    _labs: ClassVar[weakref.WeakSet["Lab"]] = weakref.WeakSet()
    _has_run_button: ClassVar[bool] = False
    _is_open = False  # `close` is also called on a lab whose constructor failed at once

    def __init__(self) -> None:
        super().__init__(layout={"width": "100%", "overflow": "hidden"})
        self.add_class("pfsplab-lab")
        self.error: Exception | None = None
        self._error_box = widgets.HTML(_STYLE)
        source = browser_text("typed_values.js", "lab.js")
        self._script = Script(_esm=source, owner_id=self.model_id, layout={"display": "none"})
        self._workers: dict[str, Worker] = {}
        self._next_frame = 0.0
        self._cell = contextvars.copy_context()  # Jupyter finds in it where a print belongs
        self._cell.run(checking.set, False)
        self._is_open = True
        if cell := cells.running_cell():
            cells.close_on_rerun(self, cell)
        else:  # any lab of this class may be the one that this replaces, and must not run on
            self._stop_others(lambda other: type(other) is type(self))
        self._labs.add(self)

    @property
    def busy(self) -> bool:
        """Whether there is background work."""
        return any(worker.busy for worker in list(self._workers.values()))

    def arrange(self, *rows: widgets.Widget) -> None:
        """Show `rows` from top to bottom, under the place for errors."""
        self.children = (self._error_box, *rows, self._script)

    def submit(self, job: Job, lane: str = "main") -> None:
        """Run `job` in the background, in place of the last one in the same `lane`."""
        if not self._is_open:
            return
        self.show_error(None)
        self._workers.setdefault(lane, Worker(self._report_fault, self._cell)).submit(job)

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

    def close(self) -> None:
        """Stop the work, and free every widget that the lab made. Its results can still be read."""
        if not self._is_open:
            return
        if self.busy:
            Lab.stop(self)  # in every lane, which a subclass's `stop` need not do
            self.stop()
        self._is_open = False
        cells.forget(self)
        super().close()
        self._close_owned()
        if self.busy:  # a job may make a widget before it gets to its next `yield`
            finish = self._close_owned_when_idle
            threading.Thread(target=finish, name="pfsplab lab", daemon=True).start()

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

    def _report_fault(self, fault: Exception) -> None:
        if self._is_open:  # closing takes the widgets from under a job
            self.show_error(fault)

    def _close_owned_when_idle(self) -> None:
        for worker in list(self._workers.values()):
            worker.wait()
        self._close_owned()

    def _stop_others(self, chosen: Callable[["Lab"], bool]) -> None:
        for other in list(self._labs):
            if other.busy and other is not self and chosen(other):
                other.stop()

    def _run_alone(self) -> None:
        """Pause the labs that were left running. They would slow this one, and its controls."""
        self._stop_others(lambda other: other._has_run_button)

    def _ipython_display_(self) -> None:
        if is_exporting():
            show_exported(self)
            return
        if self._is_open:
            cells.keep_open(self)
            display(self._repr_mimebundle_() | {"text/plain": type(self).__name__}, raw=True)
        display({"text/html": _ASLEEP}, raw=True)
