"""What temperature does to a local search: to one move, to one walk, and to many."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.theme import BLUE, GREY, INK, ORANGE, TEAL, figure, moving
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.instance import Instance
from pfsplab.search.result import Result

RULE_NAMES = {
    "metropolis": "Metropolis",
    "annealing": "annealing",
    "descent": "descent",
    "steepest": "steepest descent",
}
_LOOKS = {
    "metropolis": (BLUE, "circle"),
    "annealing": (ORANGE, "diamond"),
    "descent": (TEAL, "square"),
    "steepest": (GREY, "x"),
}
LAB_HEIGHT = 203
_LAB_MARGIN = {"t": 32, "b": 40}
_MOST_TICKS = 10


def acceptance_chances(rises: Array, temperature: float) -> Array:
    """The Metropolis criterion's chance of accepting each of the `rises`."""
    return np.exp(-np.maximum(rises, 0) / temperature) if temperature else 1.0 * (rises <= 0)


def acceptance_curves(
    temperatures: Mapping[str, float], *, rule: str, widest: float, objective: str = "makespan"
) -> go.Figure:
    """The chance of accepting each rise up to `widest`: a `moving` curve for each temperature."""
    rises = np.r_[-widest / 4, widest * np.linspace(0, 1, 61) ** 2]  # closer where it is steep
    curves = [
        {
            "type": "scatter",
            "name": name,
            "mode": "lines",
            "x": rises.tolist(),
            "y": acceptance_chances(rises, temperature).round(4).tolist(),
            "line": {"color": _LOOKS[rule][0], "dash": dash},
        }
        for (name, temperature), dash in zip(
            temperatures.items(), ("solid", "dash", "dot"), strict=False
        )
    ]
    return figure(
        [moving(curve) for curve in curves],
        title="One move",
        x=f"rise in {objective} Δ",
        y="chance to accept",
        height=LAB_HEIGHT,
        margin=_LAB_MARGIN,
        xaxis={"range": [rises[0], widest]},
        yaxis={"range": [-0.03, 1.03], "tickformat": ".0%"},
        legend={"orientation": "v", "x": 1.1, "xanchor": "right", "yanchor": "top"}
        | {"bgcolor": "rgba(0,0,0,0)"},
        showlegend=len(curves) > 1,
    )


def one_walk(result: Result, *, steps: int) -> go.Figure:
    """A lone walk as `moving` traces, on axes that stay put when only the temperature changes."""
    shop, costs = result.shop, result.history[result.shop.cost_column]
    low = min(_floor(shop, costs), costs.min())
    notch = (costs.iloc[0] - low) / 8 or shop.cost_tick
    high = low + notch * math.ceil((costs.max() - low) / notch)
    return figure(
        [moving(trace) for trace in _walks([result])],
        title="One walk",
        x="step",
        y=shop.objective,
        height=LAB_HEIGHT,
        margin=_LAB_MARGIN,
        xaxis={"range": [-0.01 * steps, 1.01 * steps]},
        yaxis={"range": [low - 1.3 * notch, high + notch / 2]},
        legend={"x": 1, "xanchor": "right"},
        showlegend=True,
        shapes=[_labelled_below(line) for line in _best_known_line(shop.best_known)],
    )


def _floor(shop: Instance, costs: pd.Series) -> float:
    """A cost below most walks from the same start."""
    if shop.best_known is not None:
        return shop.best_known
    if shop.is_plain:
        return strongest_bound(shop)
    # The only bound is 0, which would flatten the walk. Round its fall up instead.
    fall = max(costs.iloc[0] - costs.min(), shop.cost_tick)
    return max(0, costs.iloc[0] - 1.25 ** math.ceil(math.log(fall, 1.25)))


def trajectories(results: Sequence[Result], *, title: str = "") -> go.Figure:
    """The cost at each step of some local searches. A lone search also shows its best.

    Parameters
    ----------
    results
        A list of one or more results of `pf.local_search`, on the same shop.
    title : str
    """
    if not results or not all(isinstance(r, Result) and "step" in r.history for r in results):
        raise ValueError("trajectories needs a list of one or more results of pf.local_search")
    shop = results[0].shop
    if any(result.shop.objective != shop.objective for result in results):
        raise ValueError("these results have different objectives, so they cannot share an axis")
    traces, shapes = _walks(results), _best_known_line(shop.best_known)
    return figure(
        traces, title=title, x="step", y=shop.objective, height=300, showlegend=True, shapes=shapes
    )


def _walks(results: Sequence[Result]) -> list[dict[str, Any]]:
    traces, column = [], results[0].shop.cost_column
    for result in results:
        history, alone = result.history, len(results) == 1
        line = {"type": "scatter", "mode": "lines", "x": history.step.tolist(), "showlegend": alone}
        name = "current" if alone else f"seed {result.seed}"
        colour, _ = _LOOKS[result.parameters.get("rule", "metropolis")]
        walk = {"name": name, "y": history[column].tolist(), "line": {"color": colour, "width": 1}}
        traces.append(line | walk)
        if alone:
            best = {"y": history.best.tolist(), "line": {"color": INK, "width": 1.5}}
            traces.append(line | best | {"name": "best so far"})
    stuck = [r.history.iloc[-1] for r in results if r.stopped == "no acceptable neighbour"]
    ends = {"x": [float(end.step) for end in stuck], "y": [float(end[column]) for end in stuck]}
    marker = {"color": INK, "symbol": "diamond", "size": 7}
    return [
        *traces,
        {"type": "scatter", "name": "stuck", "mode": "markers", "marker": marker} | ends,
    ]


def by_temperature(
    runs: pd.DataFrame,
    *,
    best_known: float | None = None,
    hottest: float = 0,
    title: str = "",
    objective: str | None = None,
) -> go.Figure:
    """A dot for each run, and a line through each rule's means.

    The temperature axis is logarithmic, with a place for 0 at its left. Descent has no
    temperature, so its mean is a level line.

    Parameters
    ----------
    runs : DataFrame
        With the columns rule, temperature and makespan, or cost for another objective.
    best_known
        A cost to mark with a level line, if any.
    hottest
        The temperature axis reaches at least this far.
    title : str
    objective
        What the axis calls the costs. The default is the name of their column.
    """
    columns = set(getattr(runs, "columns", ()))
    if not ({"rule", "temperature"} <= columns and {"makespan", "cost"} & columns):
        raise ValueError(
            "runs must be a DataFrame with the columns rule, temperature and makespan (or cost)"
        )
    return _by_temperature(runs, best_known, [hottest], objective, title=title, height=320)


def tried_temperatures(
    runs: pd.DataFrame, shop: Instance, span: tuple[float, float], title: str
) -> go.Figure:
    """`by_temperature`, low enough for a lab. The axis covers the `span` of the lab's slider."""
    layout = {
        "height": LAB_HEIGHT,
        "margin": _LAB_MARGIN | {"r": 175},  # for the legend, whichever rules are in it
        "legend": {"orientation": "v", "x": 1.01, "yanchor": "top", "tracegroupgap": 0},
    }
    return _by_temperature(runs, shop.best_known, span, shop.objective, title=title, **layout)


def _by_temperature(
    runs: pd.DataFrame,
    best_known: float | None,
    span: Sequence[float],
    objective: str | None,
    **layout: Any,
) -> go.Figure:
    column = "cost" if "cost" in runs else "makespan"
    axis, zero_at = _temperature_axis([*span, *runs.temperature])
    traces: list[dict[str, Any]] = []
    for rule, (colour, symbol) in _LOOKS.items():
        own = runs[runs.rule == rule]
        if own.empty:
            continue
        look = {"type": "scatter", "legendgroup": rule, "name": RULE_NAMES[rule]}
        hover = {"hovertemplate": "T = %{customdata}: mean %{y:.1f}"}
        if rule in ("descent", "steepest"):
            level = {"x": [10**end for end in axis["range"]], "y": [own[column].mean()] * 2}
            dashed = {"mode": "lines", "line": {"color": colour, "dash": "dash"}}
            traces.append(look | level | dashed | {"hovertemplate": "mean %{y:.1f}"})
            continue
        means = own.groupby("temperature")[column].mean()
        marker = {"color": colour, "symbol": symbol}
        each: dict[str, Any] = {"x": own.temperature.replace(0, zero_at), "y": own[column]}
        each |= {"mode": "markers", "showlegend": False}
        faint = {"marker": marker | {"size": 5, "opacity": 0.25}}
        traces.append(look | each | faint | {"hovertemplate": "one run: %{y}"})
        line = {"x": [temperature or zero_at for temperature in means.index], "y": means}
        line |= {"mode": "lines+markers", "customdata": means.index}
        traces.append(look | line | hover | {"marker": marker | {"size": 9}})
    return figure(
        traces,
        x="temperature T (for annealing, at the start)",
        y=f"best {objective or column}",
        xaxis=axis,
        showlegend=True,
        shapes=_best_known_line(best_known),
        **layout,
    )


def _temperature_axis(temperatures: Sequence[float]) -> tuple[dict[str, Any], float]:
    """A logarithmic axis for these temperatures, and the place on it that stands for 0."""
    warm = [temperature for temperature in temperatures if temperature > 0] or [1]
    coolest, hottest = min(warm), max(warm)
    decades = max(math.log10(hottest / coolest), 1)
    zero_at = coolest / 10 ** (decades / 7)
    powers = range(math.floor(math.log10(coolest)), math.ceil(math.log10(hottest)) + 1)
    leads = (1, 2, 5) if decades <= 4 else (1,)
    rounds = [float(f"{lead}e{power}") for power in powers for lead in leads]
    ticks = [tick for tick in rounds if coolest <= tick <= hottest]
    if len(ticks) < 2:
        ticks = sorted({coolest, hottest})
    ticks = ticks[:: math.ceil(len(ticks) / _MOST_TICKS)]
    axis = {
        "type": "log",
        "range": [math.log10(zero_at) - decades / 30, math.log10(hottest) + decades / 30],
        "tickvals": [zero_at, *ticks],
        "ticktext": ["0", *(f"{tick:g}" for tick in ticks)],
    }
    return axis, zero_at


def _labelled_below(line: dict[str, Any]) -> dict[str, Any]:
    """A level line with its name under its right-hand end, and not in the legend."""
    label = {"text": line["name"], "textposition": "end", "xanchor": "right", "yanchor": "top"}
    return line | {"label": label | {"padding": 1, "font": {"size": 11}}, "showlegend": False}


def _best_known_line(best_known: float | None) -> list[dict[str, Any]]:
    if best_known is None:
        return []
    across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": best_known, "y1": best_known}
    look = {"line": {"color": INK, "dash": "dot", "width": 1}, "showlegend": True}
    return [across | look | {"name": f"best known, {best_known}"}]
