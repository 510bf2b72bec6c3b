"""A plotly figure that can be replaced from any thread, and that reports clicks.

Plotly's own FigureWidget sends 5 MB of script with every figure. Here it is sent once.
"""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import anywidget
import ipywidgets as widgets
import plotly.graph_objects as go
import traitlets
from plotly.offline import get_plotlyjs

from pfsplab.plots.theme import figure

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


class Point(NamedTuple):
    trace: str  # the trace's name
    number: int  # the point's index in that trace
    x: Any
    y: Any


class _Library(anywidget.AnyWidget):
    _esm = _SCRIPT
    script = traitlets.Bytes().tag(sync=True)


@functools.cache
def _send_library() -> _Library:
    return _Library(script=get_plotlyjs().encode())


class Plot(anywidget.AnyWidget):
    """Call `show` with a whole new figure. The browser drops frames that it has no time for.

    `share` is its part of the width, when it stands in a row with others.
    """

    _esm = _SCRIPT
    carrier_id = traitlets.Unicode().tag(sync=True)

    def __init__(self, share: float = 1) -> None:
        _send_library()
        # Figures travel in a plain widget that is never shown. An anywidget that takes over two
        # seconds to start, as it can on a busy computer, ignores all later messages to itself.
        self._carrier = widgets.Label("{}")
        layout = {"flex": f"{share} 1 auto", "width": f"{100 * share}%", "overflow": "hidden"}
        super().__init__(carrier_id=self._carrier.model_id, layout=layout)
        self.show(figure([], height=120, xaxis={"visible": False}, yaxis={"visible": False}))

    def show(self, figure: go.Figure) -> None:
        self.figure = figure
        self._carrier.value = figure.to_json(validate=False)

    def on_click(self, handler: Callable[[Point], Any]) -> None:
        self._listen("click", lambda points: points and handler(points[0]))

    def on_select(self, handler: Callable[[list[Point]], Any]) -> None:
        """`handler` gets the points in a box or lasso, and an empty list when that is cleared."""
        self._listen("select", handler)

    def _listen(self, kind: str, handler: Callable[[list[Point]], Any]) -> None:
        def receive(_: Any, message: dict[str, Any], __: Any) -> None:
            if message["kind"] == kind:
                points = message["points"]
                handler([Point(p["trace"], p["index"], p.get("x"), p.get("y")) for p in points])

        self.on_msg(receive)
