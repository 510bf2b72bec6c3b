"""What every lab shares: background work, errors in view, and a still form for export."""

import contextvars
import html
import os
import time
import weakref
from collections.abc import Callable, Iterator
from typing import Any, ClassVar

import ipywidgets as widgets

from pfsplab.widgets.parts.plot import Plot
from pfsplab.widgets.parts.worker import Job, Worker

STATIC_FLAG = "PFSPLAB_STATIC"
_STYLE = """<style>
.pfsplab-lab .widget-html-content { line-height: 1.5; color: var(--jp-content-font-color1) }
.pfsplab-lab .widget-html-content :is(td, th) { padding: 1px 8px; text-align: right }
.pfsplab-lab .widget-readout { min-width: 48px }
.pfsplab-lab .widget-hslider .widget-label { min-width: 175px; text-align: left }
.pfsplab-error { border-left: 4px solid #CC3311; padding: 4px 8px; white-space: pre-wrap }
</style>"""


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
        self._last_frame = 0.0
        self._cell = contextvars.copy_context()  # Jupyter finds in it where a print belongs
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

    def frame_due(self, interval: float = 0.2) -> bool:
        """True at most once per `interval` seconds, so that a long job drops frames."""
        due = time.perf_counter() - self._last_frame >= interval
        if due:
            self._last_frame = time.perf_counter()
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
        from IPython.display import display

        if not os.environ.get(STATIC_FLAG):
            display(self._repr_mimebundle_(), raw=True)
            return
        self.wait()
        self.demonstrate()
        self.wait()
        note = "<p><i>In JupyterLab this is a live lab with controls. Here is one moment of it.</i>"
        display({"text/html": note + "</p>"}, raw=True)
        for part in _visible_parts(self):
            if isinstance(part, Plot) and part.figure.data:
                display(part.figure)
            elif isinstance(part, widgets.HTML) and part.value and part is not self._error_box:
                display({"text/html": f"<div>{part.value}</div>"}, raw=True)


def _visible_parts(widget: Any) -> Iterator[Any]:
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from _visible_parts(child)
