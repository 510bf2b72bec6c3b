"""Rows, columns and tabs. A lab must fit in 520 pixels, in a window of 1366 × 650."""

from collections.abc import Mapping, Sequence

import ipywidgets as widgets


def share_of_row(share: float) -> dict[str, str]:
    """The layout of something that takes `share` of the width."""
    return {"flex": "0 1 auto", "width": f"{100 * share}%", "overflow": "hidden", "margin": "0"}


def row(*parts: widgets.Widget) -> widgets.HBox:
    """Controls side by side, wrapping when they do not fit."""
    return widgets.HBox(parts, layout={"flex_flow": "row wrap", "align_items": "center"})


def beside(*panels: widgets.Widget) -> widgets.HBox:
    """Panels side by side, each with its share of the width."""
    return widgets.HBox(panels, layout={"overflow": "hidden"})


def stack(*parts: widgets.Widget, share: float = 1) -> widgets.VBox:
    """One panel, of parts from top to bottom."""
    return widgets.VBox(parts, layout=share_of_row(share))


def tabs(panels: Mapping[str, widgets.Widget], *, share: float = 1) -> widgets.Tab:
    """Panels in the same place, by title. The browser draws only the one on show."""
    return widgets.Tab(list(panels.values()), titles=list(panels), layout=share_of_row(share))


def set_shown(widget: widgets.Widget, is_shown: bool) -> None:
    widget.layout.display = None if is_shown else "none"


def more_button(
    *extras: widgets.Widget, instead_of: Sequence[widgets.Widget] = ()
) -> widgets.ToggleButton:
    """A button that shows the `extras`, which start hidden, `instead_of` some other parts."""
    more = widgets.ToggleButton(layout={"width": "72px", "flex": "none"})

    def follow(*_: object) -> None:
        more.description = "Less" if more.value else "More"
        for extra in extras:
            set_shown(extra, more.value)
        for part in instead_of:
            set_shown(part, not more.value)

    follow()
    more.observe(follow, "value")
    return more
