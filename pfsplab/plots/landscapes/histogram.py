"""How makespans, or other costs, are spread over many orders."""

from collections.abc import Iterable, Mapping

import numpy as np
import plotly.graph_objects as go

from pfsplab.plots.theme import BLUE, INK, figure

MOST_BINS = 80


def makespan_histogram(
    makespans: Iterable[float],
    *,
    title: str = "",
    marks: Mapping[str, float] | None = None,
    objective: str = "makespan",
) -> go.Figure:
    """Count the orders of each makespan.

    Parameters
    ----------
    makespans
        One for each order.
    title : str
    marks
        {label: makespan}, drawn as upright lines.
    objective
        What the numbers are, if they are other costs: give `shop.objective`.
    """
    values = np.array(list(makespans), dtype=float)
    if values.ndim != 1 or not values.size or not np.isfinite(values).all():
        raise ValueError("makespans must be a list of one or more finite numbers")
    if (values == values.round()).all():  # bins of uneven content would draw a comb
        width = 1 + np.ptp(values) // MOST_BINS
        edges = np.arange(values.min() - 0.5, values.max() + width, width)
        lows = edges + 0.5
        names = [f"{low:.0f}–{low + width - 1:.0f}" if width > 1 else f"{low:.0f}" for low in lows]
    else:
        edges = np.histogram_bin_edges(values, MOST_BINS)
        names = [f"from {low:g}" for low in edges]
    bars = {
        "type": "bar",
        "x": (edges[:-1] + edges[1:]) / 2,
        "y": np.histogram(values, edges)[0],
        "hovertext": names[:-1],
        "marker": {"color": BLUE},
        "hovertemplate": objective + " %{hovertext}: %{y:,} orders<extra></extra>",
    }
    chart = figure([bars], title=title, x=objective, y="orders", height=300, bargap=0.08)
    for label, cost in (marks or {}).items():
        chart.add_vline(cost, line={"color": INK, "dash": "dash", "width": 1.5})
        text = f"{label} {cost:{'g' if cost < 1e6 else '.0f'}}"
        chart.add_annotation(
            x=cost, y=1, yref="paper", yanchor="bottom", text=text, showarrow=False
        )
    return chart
