"""A plotly figure that can be replaced from any thread, and that reports clicks.

Plotly's own FigureWidget keeps 5 MB of script in the state of every figure. Here it is a message,
sent once for each page, and so it is never saved with a notebook.
"""

import json
from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

import ipywidgets as widgets
import plotly.graph_objects as go
from plotly.io.json import to_json_plotly
from plotly.offline import get_plotlyjs

from pfsplab.plots.theme import figure
from pfsplab.widgets.parts.view import View


class Point(NamedTuple):
    trace: str  # the trace's name
    number: int  # the point's index in that trace
    x: Any
    y: Any


class Plot(View):
    """Call `show` with a whole new figure. The browser drops frames that it has no time for."""

    scripts = ("overlay.js", "plot.js")
    _library_sent: ClassVar[bool] = False

    def __init__(self, share: float = 1) -> None:
        super().__init__(share)
        self.figure = figure([])
        self._listen("library", lambda *_: _send_library(self))
        if not Plot._library_sent:  # unasked: a kernel that is running cells may not hear a request
            Plot._library_sent = True
            _send_library(self.children[0])

    def show(self, figure: go.Figure) -> None:
        self.figure = figure
        parts = {"data": figure.data, "layout": figure.layout}
        self._publish(json.loads(to_json_plotly(parts, engine="json")))

    def still(self) -> go.Figure | None:
        return self.figure if self.figure.data else None

    def on_click(self, handler: Callable[[Point], Any]) -> None:
        self._listen("click", lambda message, _: message["points"] and handler(_points(message)[0]))

    def on_select(self, handler: Callable[[list[Point]], Any]) -> None:
        """`handler` gets the points in a box or lasso, and an empty list when that is cleared."""
        self._listen("select", lambda message, _: handler(_points(message)))


def _points(message: dict[str, Any]) -> list[Point]:
    return [Point(p["trace"], p["index"], p.get("x"), p.get("y")) for p in message["points"]]


def _send_library(widget: widgets.Widget) -> None:
    widget.send({}, [get_plotlyjs().encode()])
