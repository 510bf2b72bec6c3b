"""The best cost so far against the clock, for several searches of one shop."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from pfsplab.landscape.optima import with_variant
from pfsplab.plots.theme import GREY, SERIES, as_text, figure, waiting_note
from pfsplab.problem.instance import Instance
from pfsplab.search.result import Result

HEIGHT = 336  # in a lab, it leaves room for an error in a student's function
_DASHES = ("solid", "dash", "dot", "dashdot")


def race(results: Mapping[str, Result], *, seconds: float | None = None) -> go.Figure:
    """The best cost so far against the clock, a line for each search.

    Parameters
    ----------
    results
        A label for each search, and its Result. All are for one shop.
    seconds
        Where the time axis ends. The default is the longest run.
    """
    if not results:
        raise ValueError("results is empty: give at least one label and its Result")
    shop = next(iter(results.values())).shop
    if len({result.shop.objective for result in results.values()}) > 1:
        raise ValueError("these results have different objectives, so they cannot share an axis")
    end = seconds or max(result.seconds for result in results.values()) or 1
    traces = [_line(label, result, index) for index, (label, result) in enumerate(results.items())]
    finals = [result.cost for result in results.values() if len(result.improvements)]
    finals = finals or [result.cost for result in results.values()]
    floor = min(finals if shop.best_known is None else [*finals, shop.best_known])
    if shop.best_known is not None:
        known = {"x": [end / 1000, 2 * end], "y": [shop.best_known] * 2, "mode": "lines"}
        traces.append(known | {"name": "best known", "line": {"color": GREY, "width": 1}})
    # Random starts lie far above the rest, and would flatten the part that matters.
    # A tardiness can end near 0, which says nothing of its scale.
    scale = max(line["y"][0] for line in traces) if shop.objective == "tardiness" else floor
    room = max(1.4 * (max(finals) - floor), 0.07 * scale) or shop.cost_tick
    return track(shop, end, traces, [floor - room / 20, floor + room])


def _line(label: str, result: Result, index: int) -> dict[str, Any]:
    colour, dash = SERIES[index % len(SERIES)], _DASHES[index % len(_DASHES)]
    return {
        "name": as_text(label),
        "x": [*result.improvements.seconds, result.seconds],
        "y": [*result.improvements[result.shop.cost_column], result.cost],
        "mode": "lines",
        "line": {"shape": "hv", "color": colour, "dash": dash},
        "hovertemplate": "%{y} after %{x:.3f} s",
    }


def track(
    shop: Instance, seconds: float, traces: Sequence[Any] = (), costs: list[float] | None = None
) -> go.Figure:
    """The axes of `race`. With no `traces`, nobody has started."""
    span = [math.log10(seconds / 1000), math.log10(1.1 * seconds)]
    waiting = waiting_note("No race yet. Each method will draw a line here.")
    return figure(
        traces,
        title=f"Best {shop.objective} so far on {as_text(with_variant(shop))}",
        x="Seconds that each method has searched (logarithmic)",
        y=shop.objective.capitalize(),
        height=HEIGHT,
        xaxis={"type": "log", "range": span, "dtick": 1},
        yaxis={"showticklabels": bool(traces), "range": costs},
        margin={"t": 40},
        annotations=[] if traces else [waiting],
        legend={"orientation": "v", "x": 1.01, "yanchor": "top"},  # labels can be any length
    )
