"""What the temperature and d_min do in MSXF-GA: a child's walk, and the pairs that may breed.

The axes stand still and every mark is `moving`, so a slider moves the picture and not the scale.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.searches.population import stretched_axis
from pfsplab.plots.theme import GREY, INK, OPERATOR_COLOURS, PALE, RED, figure, moving
from pfsplab.problem.instance import Instance
from pfsplab.search.temperature import scaled_temperature
from pfsplab.search.watched_ga import Walk

_FRAME: dict[str, Any] = {
    "margin": {"l": 62, "r": 16, "t": 4, "b": 38},
    "showlegend": False,
    "modebar": {"remove": ["toImage", "select", "lasso"]},
}


def child_walk(
    shop: Instance, walk: Walk, former: Walk | None, best: float, worst: float, height: int
) -> go.Figure:
    """The cost at each step of `walk`, over that of a `former` one.

    The axis covers the run's `best` and `worst` costs, so that it is the same for most walks.
    """
    walks = [walk, former] if former else [walk]
    notch = max(shop.cost_tick, float(f"{7 * scaled_temperature(shop):.1g}"))
    floor = notch * math.floor(min(best, *(each.costs.min() for each in walks)) / notch)
    origin, end = floor - notch, max(each.steps for each in walks)
    axis = stretched_axis(origin, floor, max(worst - floor, 4 * notch), shop.cost_tick, 7)

    def line(name: str, costs: Array, colour: str) -> dict[str, Any]:
        style = {"color": colour, "width": 1.2}
        return {"name": name, "y": costs - origin, "mode": "lines", "line": style}

    parent, child = walk.costs[[0, walk.child_step]]
    level = {"x": [0, end], "y": [parent - origin] * 2, "mode": "lines"}
    ends = {
        "name": "parent and child",
        "x": [0, walk.child_step],
        "y": [parent - origin, child - origin],
        "mode": "markers",
        "marker": {"color": INK, "symbol": ["circle", "star"], "size": [7, 12]},
    }
    bottom, top = axis["range"]
    axis["range"] = [bottom, top + 0.1 * (top - bottom)]  # room for the headline
    headline = 10 ** (top + 0.05 * (top - bottom))
    copied = "" if walk.child_step else ", a copy"
    traces = [
        line("former", former.costs if former else np.array([]), PALE),
        # A trace for each operator: a change of colour would have the whole chart redrawn.
        *(
            line(name, walk.costs if name == walk.operator else np.array([]), colour)
            for name, colour in OPERATOR_COLOURS.items()
        ),
        level | {"line": {"color": GREY, "width": 1, "dash": "dot"}},
        ends,
        _label(0, headline, f"● parent {parent:.10g}", "right"),
        _label(end, headline, f"★ child {child:.10g}{copied}", "left"),
    ]
    return figure(
        [moving(trace) for trace in traces],
        x="step of the walk",
        y=f"{shop.objective} (stretched)",
        xaxis={"range": [-0.02 * end, 1.02 * end], "fixedrange": True},
        yaxis=axis | {"fixedrange": True},
        height=height,
        **_FRAME,
    )


def pair_distances(distances: Array, d_min: float | None, n_jobs: int, height: int) -> go.Figure:
    """A mark for each pair of members, on either side of `d_min` if that plays a part.

    `distances` is the table of the members, from best to worst. The axis is logarithmic, like the
    slider, and what lies beyond an end is drawn at that end.
    """
    least, most = distance_scale(n_jobs)
    better, worse = np.triu_indices(len(distances), 1)
    apart = distances[better, worse]
    close, rows = apart < (d_min or 0), len(distances) - 1
    left, right, top = 0.85 * least, 1.2 * most, 0.5 - 0.14 * rows

    def marks(name: str, chosen: Array, colour: str, symbol: str) -> dict[str, Any]:
        return {
            "name": name,
            "x": np.maximum(apart[chosen], least),
            "y": better[chosen] + 1,
            "mode": "markers",
            "marker": {"color": colour, "symbol": symbol, "size": 6 if rows < 25 else 3},
            "opacity": 0.8,
        }

    if d_min is None:
        traces = [marks("pairs", ~close, GREY, "circle")]
    else:
        at, headline = min(max(d_min, 0.9 * least), 1.1 * most), 0.5 - 0.08 * rows
        rule = {"name": "d_min", "x": [at, at], "y": [0.5, rows + 0.5], "mode": "lines"}
        side = "right" if at < math.sqrt(least * most) else "left"
        traces = [
            marks("mutated", close, OPERATOR_COLOURS["MSMF"], "diamond"),
            marks("crossed", ~close, OPERATOR_COLOURS["MSXF"], "circle"),
            rule | {"line": {"color": RED, "width": 2}},
            _label(at, 0.5 + 0.97 * rows, "d_min", side) | {"textfont": {"color": RED}},
            _label(left, headline, f"◆ MSMF: {_pairs(close)}", "right"),
            _label(right, headline, f"● MSXF: {_pairs(~close)}", "left"),
        ]
    ticks = [lead * 10**power for power in range(8) for lead in (1, 3)]
    return figure(
        [moving(trace) for trace in traces],
        x="distance between two members",
        y="better one's rank",
        xaxis=_fixed(np.log10([left, right]).tolist(), ticks) | {"type": "log"},
        yaxis=_fixed([rows + 0.5 + 0.03 * rows, top], sorted({1, (rows + 1) // 2, rows})),
        height=height,
        **_FRAME,
    )


def distance_scale(n_jobs: int) -> tuple[float, float]:
    """From well below the paper's d_min to the greatest distance that there is."""
    return max(1, n_jobs // 10), max(2, math.comb(n_jobs, 2))


def _label(x: float, y: float, text: str, side: str) -> dict[str, Any]:
    return {"x": [x], "y": [y], "text": [text], "mode": "text", "textposition": f"middle {side}"}


def _pairs(chosen: Array) -> str:
    return "1 pair" if chosen.sum() == 1 else f"{chosen.sum()} pairs"


def _fixed(span: Sequence[float], ticks: Sequence[int]) -> dict[str, Any]:
    labels = {"tickvals": ticks, "ticktext": list(map(str, ticks))}
    return labels | {"range": span, "fixedrange": True}
