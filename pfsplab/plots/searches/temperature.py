"""What temperature does to a local search: to one move, to one walk, and to many."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import BLUE, GREY, INK, ORANGE, TEAL, figure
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


def acceptance_curves(temperatures: Mapping[str, float], *, widest: float) -> go.Figure:
    """The chance of accepting each rise up to `widest`: a curve for each named temperature."""
    rises = np.linspace(0, widest, 121)
    curves = [
        {
            "type": "scatter",
            "name": name,
            "x": np.r_[-widest / 4, rises],
            "y": np.r_[1, np.exp(-rises / temperature) if temperature else rises == 0],
            "line": {"color": BLUE, "dash": dash},
            "hovertemplate": "Δ = %{x:.1f}: %{y:.1%}<extra></extra>",
        }
        for (name, temperature), dash in zip(
            temperatures.items(), ("solid", "dash", "dot"), strict=False
        )
    ]
    return figure(
        curves,
        title="One move",
        x="rise in makespan Δ",
        y="chance of acceptance",
        height=300,
        yaxis={"range": [-0.03, 1.03], "tickformat": ".0%"},
        legend={"orientation": "v", "x": 1, "xanchor": "right", "yanchor": "top"},
        showlegend=True,
    )


def trajectories(results: Sequence[Result], *, title: str = "") -> go.Figure:
    """The makespan at each step of some local searches. A lone search also shows its best.

    Parameters
    ----------
    results
        A list of one or more results of `pf.local_search`, on the same shop.
    title : str
    """
    if not results or not all(isinstance(r, Result) and "step" in r.history for r in results):
        raise ValueError("trajectories needs a list of one or more results of pf.local_search")
    traces = []
    for result in results:
        history, alone = result.history, len(results) == 1
        line = {"type": "scatter", "mode": "lines", "x": history.step, "showlegend": alone}
        name = "current" if alone else f"seed {result.seed}"
        walk = {"name": name, "y": history.makespan, "line": {"color": BLUE, "width": 1}}
        traces.append(line | walk)
        if alone:
            best = {"color": ORANGE, "width": 2}
            traces.append(line | {"name": "best so far", "y": history.best, "line": best})
    stuck = [r.history.iloc[-1] for r in results if r.stopped == "no acceptable neighbour"]
    traces.append(
        {
            "type": "scatter",
            "name": "stuck",
            "mode": "markers",
            "x": [end.step for end in stuck],
            "y": [end.makespan for end in stuck],
            "marker": {"color": INK, "symbol": "x", "size": 9},
        }
    )
    chart = figure(traces, title=title, x="step", y="makespan", height=300, showlegend=True)
    return _with_best_known(chart, results[0].shop.best_known)


def by_temperature(
    runs: pd.DataFrame, *, best_known: float | None = None, hottest: float = 0, title: str = ""
) -> go.Figure:
    """A dot for each run, and a line through each rule's means.

    Descent has no temperature, so its mean is a level line.

    Parameters
    ----------
    runs : DataFrame
        With the columns rule, temperature and makespan.
    best_known
        A makespan to mark with a level line, if any.
    hottest
        The temperature axis reaches at least this far.
    title : str
    """
    if not {"rule", "temperature", "makespan"} <= set(getattr(runs, "columns", ())):
        raise ValueError("runs must be a DataFrame with the columns rule, temperature and makespan")
    hottest = max(hottest, runs.temperature.max()) or 1
    traces: list[dict[str, Any]] = []
    for rule, (colour, symbol) in _LOOKS.items():
        own = runs[runs.rule == rule]
        if own.empty:
            continue
        look = {"type": "scatter", "legendgroup": rule, "name": RULE_NAMES[rule]}
        hover = {"hovertemplate": "T = %{x}: mean %{y:.1f}"}
        if rule in ("descent", "steepest"):
            level = {"x": [0, hottest], "y": [own.makespan.mean()] * 2}
            dashed = {"mode": "lines", "line": {"color": colour, "dash": "dash"}}
            traces.append(look | level | dashed | {"hovertemplate": "mean %{y:.1f}"})
            continue
        means = own.groupby("temperature").makespan.mean()
        marker = {"color": colour, "symbol": symbol}
        each = {"x": own.temperature, "y": own.makespan, "mode": "markers", "showlegend": False}
        faint = {"marker": marker | {"size": 5, "opacity": 0.25}}
        traces.append(look | each | faint | {"hovertemplate": "one run: %{y}"})
        line = {"x": means.index, "y": means, "mode": "lines+markers"}
        traces.append(look | line | hover | {"marker": marker | {"size": 9}})
    chart = figure(
        traces,
        title=title,
        x="temperature T (for annealing, at the start)",
        y="best makespan found",
        height=320,
        xaxis={"range": [-0.02 * hottest, 1.02 * hottest]},
        showlegend=True,
    )
    return _with_best_known(chart, best_known)


def _with_best_known(chart: go.Figure, best_known: float | None) -> go.Figure:
    if best_known is not None:
        chart.add_shape(
            type="line",
            xref="paper",
            x0=0,
            x1=1,
            y0=best_known,
            y1=best_known,
            line={"color": INK, "dash": "dot", "width": 1},
            name=f"best known, {best_known}",
            showlegend=True,
        )
    return chart
