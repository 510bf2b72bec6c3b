"""The best makespan so far against the clock, for several searches of one shop."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from pfsplab.plots.theme import GREY, SERIES, as_text, figure
from pfsplab.problem.instance import Instance
from pfsplab.search.result import Result

_DASHES = ("solid", "dash", "dot", "dashdot")


def race(results: Mapping[str, Result], *, seconds: float | None = None) -> go.Figure:
    """The best makespan so far against the clock, a line for each search.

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
    end = seconds or max(result.seconds for result in results.values()) or 1
    traces = [_line(label, result, index) for index, (label, result) in enumerate(results.items())]
    finals = [result.makespan for result in results.values() if len(result.improvements)]
    finals = finals or [result.makespan for result in results.values()]
    floor = min(finals + [shop.best_known] if shop.best_known else finals)
    if shop.best_known:
        known = {"x": [end / 1000, 2 * end], "y": [shop.best_known] * 2, "mode": "lines"}
        traces.append(known | {"name": "best known", "line": {"color": GREY, "width": 1}})
    # Random starts lie far above the rest, and would flatten the part that matters.
    room = max(1.4 * (max(finals) - floor), 0.07 * floor)
    return track(shop, end, traces, [floor - room / 20, floor + room])


def _line(label: str, result: Result, index: int) -> dict[str, Any]:
    colour, dash = SERIES[index % len(SERIES)], _DASHES[index % len(_DASHES)]
    return {
        "name": as_text(label),
        "x": [*result.improvements.seconds, result.seconds],
        "y": [*result.improvements.makespan, result.makespan],
        "mode": "lines",
        "line": {"shape": "hv", "color": colour, "dash": dash},
        "hovertemplate": "%{y} after %{x:.3f} s",
    }


def track(
    shop: Instance, seconds: float, traces: Sequence[Any] = (), makespans: list[float] | None = None
) -> go.Figure:
    """The axes of `race`. With no `traces`, nobody has started."""
    span = [math.log10(seconds / 1000), math.log10(1.1 * seconds)]
    return figure(
        traces,
        title=f"Best makespan so far on {as_text(shop.name)}",
        x="Seconds that each method has searched (logarithmic)",
        y="Makespan",
        height=420,
        xaxis={"type": "log", "range": span, "dtick": 1},
        yaxis={"showticklabels": bool(traces), "range": makespans},
        margin={"t": 40},
        legend={"orientation": "v", "x": 1.01, "yanchor": "top"},  # labels can be any length
    )
