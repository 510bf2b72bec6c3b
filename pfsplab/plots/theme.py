"""One look for every figure. Most colours are from Paul Tol's colour-blind-safe schemes.

A figure has one set of colours, for white paper. In JupyterLab's dark theme a style sheet swaps
them, so that figures which are already on the page follow a change of theme too.
"""

import html
from collections.abc import Sequence
from contextvars import ContextVar
from typing import Any

import plotly.graph_objects as go

from pfsplab.problem.instance import Instance

PAPER = "#fffffe"  # not quite white, so that the dark theme leaves other people's figures alone
INK, GREY, PALE, GRID = "#222222", "#767676", "#b4b4b4", "#e8e8e8"
LABEL = "#111111"  # for text on a pale fill, which is as pale in the dark theme
BLUE, ORANGE, TEAL, RED = "#0077BB", "#EE7733", "#009988", "#CC3311"
CYAN, MAGENTA, PURPLE, OLIVE = "#33BBEE", "#EE3377", "#332288", "#999933"
SERIES = (BLUE, ORANGE, TEAL, MAGENTA, PURPLE, CYAN, RED, OLIVE, GREY)
OPERATOR_COLOURS = {"MSXF": BLUE, "MSMF": ORANGE, "local search": TEAL}
# Pale, to carry black labels, and one for each job of a shop that is small enough to drag. After
# Tol's nine, each is the pale colour that is farthest (in CIELAB) from all those before it.
JOB_COLOURS = (
    *("#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF"),
    *("#44BB99", "#BBCC33", "#DDDDDD", "#AAAA00"),
    *("#BB77CC", "#999977", "#99EE99", "#EE6699", "#DDBBFF", "#77AA55", "#7799FF", "#BB8833"),
    *("#22EEEE", "#AA8899", "#22AABB", "#EEBB99", "#AAEECC", "#FF99DD", "#33EEBB", "#FFBB66"),
)
IN_THE_DARK = {PAPER: "#111111", INK: "#e6e6e6", GREY: "#9e9e9e", PALE: "#666666", GRID: "#333333"}
IN_THE_DARK |= {BLUE: "#3aa3e3", RED: "#f2603d", PURPLE: "#a597f2"}

# Plotly's "Share chart" button uploads a figure's data. `CONFIG` turns it off for any figure on a
# page of ours, and `figure` removes it from ours, wherever they are then shown or saved.
CONFIG = {"displaylogo": False, "showSendToCloud": False}
_SHARE_BUTTON = "sendChartToCloud"

# Plotly spends most of its time on checking a figure. A lab turns that off for its later frames.
checking = ContextVar("checking", default=True)

_AXIS = {
    "gridcolor": GRID,
    "linecolor": GREY,
    "zeroline": False,
    "automargin": True,
    "exponentformat": "none",
    "title": {"standoff": 6, "font": {"size": 13}},
}
_TEMPLATE = {
    "layout": {
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "colorway": SERIES,
        "hovermode": "closest",
        "hoverlabel": {"namelength": -1, "bgcolor": PAPER, "font": {"color": INK}},
        "modebar": {"bgcolor": "rgba(0,0,0,0)", "color": GREY, "activecolor": BLUE},
        "margin": {"l": 60, "r": 20, "t": 60, "b": 45},
        "title": {"x": 0.01, "y": 1, "yanchor": "top", "pad": {"t": 12}, "font": {"size": 15}},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "xaxis": _AXIS,
        "yaxis": _AXIS | {"ticklabelstandoff": 4},  # clear of marks that start at the axis
    }
}


def dark_theme_css() -> str:
    """Rules that swap the colours in `IN_THE_DARK`, which plotly writes into each SVG element."""
    rules = []
    for light, dark in IN_THE_DARK.items():
        rgb = f"rgb{tuple(bytes.fromhex(light[1:]))}"
        for part in "fill", "stroke", "background":
            rules.append(f'[style*="{part}: {rgb}"] {{ {part}: {dark} !important }}')
    return f'[data-jp-theme-light="false"] .js-plotly-plot {{ {" ".join(rules)} }}'


class Figure(go.Figure):
    """A plotly Figure that brings the dark theme's rules along when a notebook shows it."""

    def _ipython_display_(self) -> None:
        from IPython.display import display

        hidden = ".jp-OutputArea-child:has(> * > .pfsplab-style) { display: none }"
        style = f"<style class='pfsplab-style'>{hidden} {dark_theme_css()}</style>"
        display({"text/html": style}, raw=True)
        super()._ipython_display_()


def figure(
    traces: Sequence[Any],
    *,
    title: str = "",
    x: str = "",
    y: str = "",
    height: int = 360,
    **layout: Any,
) -> go.Figure:
    """A figure in the course's style. `x` and `y` title the axes; `layout` goes to plotly."""
    for axis, text in ("xaxis", x), ("yaxis", y):
        layout[axis] = {"title": {"text": text}} | layout.get(axis, {})
    layout |= {"template": _TEMPLATE, "title": {"text": title}, "height": height}
    modebar = layout.get("modebar", {})  # not in the template, which a user may replace
    layout["modebar"] = modebar | {"remove": [*modebar.get("remove", []), _SHARE_BUTTON]}
    return Figure(list(traces), layout, _validate=checking.get())


def moving(trace: dict[str, Any]) -> dict[str, Any]:
    """Mark a trace that a lab moves often. If nothing else changes, no redraw is needed.

    In a lab it then takes no clicks and does not stretch the axes, and only bars keep their hover
    text. It may use what `widgets/browser/overlay.js` can draw, with explicit colours.
    """
    return trace | {"meta": "moving"}


def waiting_note(text: str) -> dict[str, Any]:
    """An annotation for a chart that has nothing to draw yet."""
    place = {"xref": "paper", "yref": "paper", "x": 0.5, "y": 0.7}  # a lone level line is at 0.5
    return place | {"text": text, "showarrow": False, "bgcolor": PAPER}


def job_colour(job: int) -> str:
    """A job has the same colour in every figure."""
    return JOB_COLOURS[job % len(JOB_COLOURS)]


def as_text(name: str) -> str:
    """A user's name for something, made safe: plotly reads tags, and `$…$` as mathematics."""
    return html.escape(name, quote=False).replace("$", "&#36;")


def job_tag(shop: Instance, job: int) -> str:
    """The shortest safe label for a job: its name, or its number."""
    return as_text(shop.job_names[job]) if shop.job_names else str(job)
