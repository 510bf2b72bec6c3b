"""The time line of a run of MSXF-GA, and the diversity of its population."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.kernels.jit import Array
from pfsplab.plots.searches.costs import cost_format, evenly_spaced
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    INK,
    OPERATOR_COLOURS,
    PALE,
    PURPLE,
    RED,
    as_text,
    figure,
    moving,
)
from pfsplab.search.custom.errors import name_of
from pfsplab.search.genetic_local_search import TUNABLE, GaParameters
from pfsplab.search.result import Result

Trace = dict[str, Any]

MAX_COLUMNS, MAX_ROWS = 700, 150  # the marks that can be told apart, across and up
SYMBOLS = {"temperature": "T", "d_min": "d_min", "crossover_rate": "P_x"}
LABEL_HEIGHT = 15  # pixels
LETTER_WIDTH = 0.015  # as a share of the generations, in a narrow window
MARGIN = {"l": 84, "r": 8, "t": 6, "b": 38}


def time_line(
    history: pd.DataFrame | Result,
    best_known: float | None = None,
    *,
    height: int = 430,
    hover: bool = True,
) -> go.Figure:
    """The population's costs and diversity, and each child, in a run of MSXF-GA.

    Parameters
    ----------
    history
        A Result from `msxf_ga`, or only its history.
    best_known
        A cost to draw as a dashed line.
    height
        In pixels.
    hover
        Whether the marks have hover text. A lab draws them far sooner without.
    """
    if isinstance(history, Result):
        history = history.history
    end = max(20, int(history.generation.iloc[-1]))
    own = [name for name in history.operator.unique() if name not in (*OPERATOR_COLOURS, "start")]
    traces, axes = _costs_and_children(history, best_known, own, end, height, bottom=0.25)
    lines, axis = _diversity(history, 0.2 * height, with_d_min=not own)
    traces += [line | {"yaxis": "y2"} for line in lines]
    traces += _change_marks(parameter_changes(history), end)
    axes["yaxis2"] = axis | {"domain": [0, 0.21]}
    return _chart(traces, hover, height=height, xaxis=_generations(end, "y2"), **axes)


def live_time_line(
    history: pd.DataFrame,
    best_known: float | None,
    members: Sequence[float],
    parameters: GaParameters,
    *,
    height: int,
    hover: bool,
) -> go.Figure:
    """`time_line` for a run that is going on, without the diversity.

    It also marks the costs of the present `members`, and any `parameters` that have changed since
    the last child.
    """
    now = int(history.generation.iloc[-1])
    end = _axis_end(now)
    own = [name_of(parameters.operator)] if parameters.operator else []
    traces, axes = _costs_and_children(history, best_known, own, end, height, bottom=0)
    circles = {"color": INK, "symbol": "circle-open", "size": 6}
    population = {"name": "members", "x": [now] * len(members), "y": list(members)}
    traces.append(moving(population | {"mode": "markers", "marker": circles}))
    coming = [
        (now, _setting(name, getattr(parameters, name)))
        for name in TUNABLE
        if getattr(parameters, name) != history[name].iloc[-1]
    ]
    traces += _change_marks(parameter_changes(history) + coming, end)
    return _chart(traces, hover, height=height, xaxis=_generations(end, "y3"), **axes)


def diversity_line(
    history: pd.DataFrame, *, with_d_min: bool, height: int, hover: bool
) -> go.Figure:
    """The mean distance between two members, in a run that is going on."""
    end = _axis_end(int(history.generation.iloc[-1]))
    traces, axis = _diversity(history, height - 50, with_d_min=with_d_min)
    across = {"title": {"text": "generation"}, "range": [-0.03 * end, 1.5 * end]}
    across["tickvals"] = [0, end // 2, end]
    margin = MARGIN | {"l": 50}
    return _chart(traces, hover, height=height, xaxis=across, yaxis=axis, margin=margin)


def parameter_changes(history: pd.DataFrame) -> list[tuple[int, str]]:
    """(generation, "T = 8") for each change. One drag of a slider counts as one."""
    close = max(2, len(history) // 40)
    generations, changes = history.generation.to_numpy(), []
    for name in TUNABLE:
        values = history[name].to_numpy()
        changed = np.flatnonzero(np.diff(values)) + 1
        settled = changed[np.diff(generations[changed], append=np.inf) > close]
        changes += [(int(generations[at]), _setting(name, values[at])) for at in settled]
    return sorted(changes)


def _setting(name: str, value: float) -> str:
    return f"{SYMBOLS.get(name, name)} = {value:g}"


def _chart(traces: list[Trace], hover: bool, **layout: Any) -> go.Figure:
    if not hover:
        traces = [moving(trace | {"hovertext": ""}) for trace in traces]
    layout.setdefault("margin", MARGIN)
    return figure(traces, showlegend=False, **layout)


def _axis_end(generation: int) -> int:
    """The axis grows in a few large steps, so that most generations leave it as it is."""
    for end in 20, 50, 100, 200, 400:
        if generation <= end:
            return end
    return 700 * math.ceil(generation / 700)


def _generations(end: int, anchor: str) -> dict[str, Any]:
    """The horizontal axis, with room on its right for the labels of the lines."""
    return {"title": {"text": "generation"}, "range": [-0.015 * end, 1.19 * end], "anchor": anchor}


def _costs_and_children(
    history: pd.DataFrame,
    best_known: float | None,
    own: list[str],
    end: int,
    height: int,
    bottom: float,
) -> tuple[list[Trace], dict[str, Any]]:
    """The traces and axes of the costs and of the operators' rows, above a `bottom` share.

    `own` holds the name of a student's crossover, if that stands in for MSXF and MSMF.
    """
    objective = history.attrs.get("objective", "makespan")
    operators = [*own, "local search"] if own else list(OPERATOR_COLOURS)
    inner_height = height - MARGIN["t"] - MARGIN["b"]
    rows_top = bottom + len(operators) * (LABEL_HEIGHT + 2) / inner_height
    costs_bottom = rows_top + 0.03
    pixels = (1 - costs_bottom) * inner_height

    floor, ceiling = _cost_range(history, best_known)
    headroom = 3 * LABEL_HEIGHT  # for "off the top", and the labels of `_change_marks`
    per_pixel = (ceiling - floor) / max(pixels - headroom, LABEL_HEIGHT)
    edge = ceiling + (headroom - LABEL_HEIGHT / 2) * per_pixel
    children = _Children(history, operators, end)

    now = children.last_generation
    traces = children.cost_marks(floor, edge)
    labels = []
    if best_known is not None:
        level = {"name": "best known", "x": [0, end], "y": [best_known] * 2, "mode": "lines"}
        traces.append(level | {"line": {"color": GREY, "dash": "dash", "width": 1}})
        labels.append((end, best_known, "best known"))
    for name, style in {
        "best": {"color": INK, "width": 2},
        "mean": {"color": GREY, "width": 1.5, "dash": "dot"},
        "worst": {"color": GREY, "width": 1.5},
    }.items():
        traces.append(_stepped_line(history, name, style))
        labels.append((now, history[name].iloc[-1], name))
    triangles = "off the top" if (children.costs > edge).any() else ""
    traces.append(_labels("triangles", [now], [edge], [triangles]))
    traces.append(_line_labels(labels, LABEL_HEIGHT * per_pixel, floor, ceiling))
    traces += children.row_marks(objective)

    return traces, {
        "y": objective,
        "yaxis": {"domain": [costs_bottom, 1], "range": [floor, ceiling + headroom * per_pixel]},
        "yaxis3": {
            "domain": [bottom, rows_top],
            "tickvals": list(range(len(operators))),
            "ticktext": [_shortened(name) for name in operators],
            "range": [len(operators) - 0.5, -0.5],
            "showgrid": False,
        },
        # In pixels from the top.
        "yaxis4": {"range": [pixels, 0], "visible": False, "overlaying": "y", "fixedrange": True},
    }


def _cost_range(history: pd.DataFrame, best_known: float | None) -> tuple[float, float]:
    """Round numbers, so that most generations leave the axis as it is."""
    # The random first population is so bad that it would flatten everything after it.
    # Four generations for each member replace it, and from there the axis need not move.
    first = min(len(history) // 2, 4 * history.population.iloc[0]) if len(history) > 40 else 0
    top = history.worst.to_numpy()[first:].max()
    bottom = min(history.best.to_numpy().min(), np.inf if best_known is None else best_known)
    if depth := top - bottom:
        top, bottom = _rounded(top, depth, math.ceil), _rounded(bottom, depth / 4, math.floor)
    margin = 0.06 * (top - bottom) or 1
    return bottom - margin, top + margin


def _rounded(value: float, size: float, way: Callable[[float], int]) -> float:
    """`value` as a multiple of a round number that is a twentieth to a half of `size`."""
    unit = 10.0 ** math.floor(math.log10(size)) / 2
    return way(value / unit) * unit


def _shortened(name: str) -> str:
    return as_text(name if len(name) <= 16 else f"{name[:15]}…")


def _diversity(
    history: pd.DataFrame, pixels: float, *, with_d_min: bool
) -> tuple[list[Trace], dict[str, Any]]:
    """The traces and the axis of a panel that is `pixels` tall."""
    styles = {"diversity": {"color": PURPLE, "width": 2}}
    if with_d_min:
        styles["d_min"] = {"color": RED, "width": 1.5, "dash": "dash"}
    top = 1.08 * max(1, *(history[name].to_numpy().max() for name in styles))
    now = history.generation.iloc[-1]
    labels = [(now, history[name].iloc[-1], name) for name in styles]
    traces = [_stepped_line(history, name, style) for name, style in styles.items()]
    traces.append(_line_labels(labels, LABEL_HEIGHT * top / pixels, 0, top))
    return traces, {"title": {"text": "distance"}, "range": [0, top]}


def _stepped_line(history: pd.DataFrame, column: str, style: dict[str, Any]) -> Trace:
    rows = history if len(history) <= MAX_COLUMNS + 1 else evenly_spaced(history, MAX_COLUMNS)
    x, y = rows.generation.to_numpy(), rows[column].to_numpy(float)
    corners = np.unique([0, *np.flatnonzero(np.diff(y)) + 1, len(y) - 1])
    return {
        "name": column,
        "x": np.repeat(x[corners], 2)[1:],
        "y": np.repeat(y[corners], 2)[:-1],
        "mode": "lines" if len(rows) > 1 else "markers",
        "line": style,
        "marker": {"color": style["color"]},
        "hovertemplate": f"generation %{{x}}: %{{y:{cost_format(y.max())}}}",
    }


def _line_labels(
    labels: Sequence[tuple[float, float, str]], gap: float, floor: float, ceiling: float
) -> Trace:
    """Each text to the right of its (x, y), moved up or down until they are `gap` apart."""
    x, wanted, texts = zip(*sorted(labels, key=lambda label: label[1]), strict=True)
    y: list[float] = []
    for index, level in enumerate(wanted):
        lowest = y[-1] + gap if y else floor + gap / 2
        highest = ceiling - gap * (len(wanted) - 1 - index)
        y.append(max(lowest, min(level, highest)))
    return _labels("labels", x, y, texts)


def _labels(name: str, x: Sequence[float], y: Sequence[float], texts: Sequence[str]) -> Trace:
    place = {"name": name, "x": list(x), "y": list(y), "textposition": "middle right"}
    text = [f"\N{NO-BREAK SPACE}{text}" for text in texts]
    return moving(place | {"text": text, "mode": "text", "hoverinfo": "skip"})


class _Children:
    """The children of a run, as arrays, on an axis that reaches to generation `end`."""

    def __init__(self, history: pd.DataFrame, operators: list[str], end: int) -> None:
        generations = history.generation.to_numpy()
        made = generations > 0
        self.operators, self.last_generation = operators, int(generations[-1])
        self.generations = generations[made]
        self.costs = history.child.to_numpy(float)[made]
        self.outcomes = history.outcome.to_numpy()[made]
        makers = history.operator.to_numpy()[made]
        self.rows = np.array([operators.index(maker) for maker in makers], int)
        self.columns = self.generations * MAX_COLUMNS // end
        # A student's crossover takes the colour of MSXF.
        self.colours = [OPERATOR_COLOURS.get(name, BLUE) for name in operators]

    def cost_marks(self, floor: float, ceiling: float) -> list[Trace]:
        """Each child's cost, in its operator's colour. The rows below have the hover text."""
        size = 6 if len(self.costs) < 200 else 4
        y = np.minimum(self.costs, ceiling)
        levels = np.round((y - floor) / (ceiling - floor) * MAX_ROWS)
        above = self.costs > ceiling

        def marks(name: str, chosen: Array, **marker: Any) -> Trace:
            shown = self._distinct(chosen, levels)
            points = {"name": name, "x": self.generations[shown], "y": y[shown]}
            return moving(points | {"mode": "markers", "marker": marker, "hoverinfo": "skip"})

        traces = [
            marks(_shortened(name), (self.rows == row) & ~above, color=self.colours[row], size=size)
            for row, name in enumerate(self.operators)
        ]
        return [*traces, marks("off the top", above, color=GREY, size=size, symbol="triangle-up")]

    def row_marks(self, objective: str) -> list[Trace]:
        """In its operator's row, a dot for a child that got in and a tick for one that did not."""

        def notes(shown: Array) -> Array:
            names = [as_text(name) for name in self.operators]
            children = zip(self.rows[shown], self.costs[shown], self.outcomes[shown], strict=True)
            return np.array(
                [f"{names[row]}: {objective} {cost:.10g}, {end}" for row, cost, end in children],
                str,
            )

        got_in = self.outcomes == "inserted"
        refused, inserted = self._distinct(~got_in, self.rows), self._distinct(got_in, self.rows)
        # The ticks are one broken line: a browser draws that far faster than hundreds of markers.
        ticks = {
            "name": "child refused",
            "x": np.repeat(self.generations[refused], 3),
            "y": (self.rows[refused, None] + [-0.3, 0.3, np.nan]).ravel(),
            "hovertext": np.repeat(notes(refused), 3),
            "mode": "lines",
            "line": {"color": PALE, "width": 1},
        }
        dots = {
            "name": "child got in",
            "x": self.generations[inserted],
            "y": self.rows[inserted],
            "hovertext": notes(inserted),
            "mode": "markers",
            "marker": {"color": [self.colours[row] for row in self.rows[inserted]], "size": 7},
        }
        traces = [marks | {"hoverinfo": "x+text"} for marks in (ticks, dots)]
        for row, colour in enumerate(self.colours):
            own = got_in[self.rows == row]
            count = f"{own.sum()}/{len(own)} got in" if len(own) else "none made"
            label = _labels("count", [self.last_generation], [row], [count])
            traces.append(label | {"textfont": {"color": colour, "size": 11}})
        return [trace | {"yaxis": "y3"} for trace in traces]

    def _distinct(self, chosen: Array, levels: Array) -> Array:
        """The indices of the `chosen`, less those that an earlier one would hide exactly."""
        indices = np.flatnonzero(chosen)
        spots = self.columns[indices] * (MAX_ROWS + 1) + levels[indices]
        return indices[np.unique(spots, return_index=True)[1]]


def _change_marks(changes: Sequence[tuple[int, str]], end: int) -> list[Trace]:
    """A rule at each change, and a label in one of two rows. The latest have the first claim."""
    texts: dict[int, list[str]] = {}
    for generation, text in changes:
        texts.setdefault(generation, []).append(text)
    x, y, shown = [], [], []
    free_until = [1.17 * end, 1.17 * end]
    for generation in sorted(texts, reverse=True):
        text = ", ".join(texts[generation])
        width = LETTER_WIDTH * end * (len(text) + 1)
        left = generation if generation + width < 1.17 * end else max(0, generation - width)
        for row, limit in enumerate(free_until):
            if left + width < limit:
                free_until[row] = left
                x.append(left)
                y.append((row + 1.4) * LABEL_HEIGHT)
                shown.append(text)
                break
    rules = {
        "x": [at for generation in texts for at in (generation, generation, None)],
        "y": [0, 2000, None] * len(texts),  # to below any chart
        "mode": "lines",
        "line": {"color": PALE, "width": 1},
        "hoverinfo": "skip",
    }
    labels = _labels("parameter change", x, y, shown)
    return [moving(rules) | {"yaxis": "y4"}, labels | {"yaxis": "y4"}]
