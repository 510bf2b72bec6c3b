"""What stands for a lab in an exported page, which has no kernel."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets
from IPython.display import display

from pfsplab.widgets.parts.view import View

if TYPE_CHECKING:
    from pfsplab.widgets.parts.lab import Lab


def show_exported(lab: "Lab") -> None:
    if recorded := getattr(lab, "_exported", None):  # see recording.py
        display({"text/html": recorded()}, raw=True)
        return
    lab.wait()
    lab.demonstrate()
    lab.wait()
    parts = list(visible_parts(lab))
    note = "In JupyterLab this is a live lab with controls. Here is one moment of it"
    if any(getattr(part, "movable", False) for part in parts):
        note += ", in which you can still drag the jobs of the Gantt chart"
    display({"text/html": f"<p><i>{note}.</i></p>"}, raw=True)
    for part in parts:
        if isinstance(part, View) and (still := part.still()) is not None:
            display(still)
        elif isinstance(part, widgets.HTML) and part.value and part is not lab._error_box:
            display({"text/html": f"<div>{part.value}</div>"}, raw=True)


def visible_parts(widget: Any) -> Iterator[Any]:
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from visible_parts(child)
