"""What stands for a lab in an exported page, which has no kernel."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets
from IPython.display import display

from pfsplab.widgets.parts.view import View

if TYPE_CHECKING:
    from pfsplab.widgets.parts.lab import Lab

STATIC_FLAG = "PFSPLAB_STATIC"  # set in the environment of a kernel that runs for an export
# A chapter's prose is written for the live lab, so the note speaks for the prose too.
STILL_NOTE = (
    "This is a still picture of a lab. What the text says to press, click, slide or choose "
    "works only in the notebook, in JupyterLab."
)


def is_exporting() -> bool:
    return bool(os.environ.get(STATIC_FLAG))


def instruction(text: str) -> str:
    """`text`, which is about working a lab's controls. An exported page has none, and omits it."""
    return "" if is_exporting() else text


def show_exported(lab: "Lab") -> None:
    if recorded := getattr(lab, "_exported", None):  # see recording.py
        display({"text/html": recorded()}, raw=True)
        return
    lab.wait()
    lab.demonstrate()
    lab.wait()
    parts = list(visible_parts(lab))
    note = STILL_NOTE
    if any(getattr(part, "movable", False) for part in parts):
        note += " You can still drag the jobs of the Gantt chart, but only that chart follows."
    display({"text/html": f"<p><i>{note}</i></p>"}, raw=True)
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
