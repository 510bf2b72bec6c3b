"""Scatters of whole numbers, where many points coincide: a bubble's area grows with their count."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.landscape.correlation import randomisation_test
from pfsplab.landscape.distance_matrix import DISTANCES
from pfsplab.landscape.enumeration import Landscape
from pfsplab.plots.panels import Panel, panels
from pfsplab.plots.theme import BLUE, MAGENTA, PALE, as_text
from pfsplab.problem.checks import one_of


def measure_comparison(measures: pd.DataFrame) -> go.Figure:
    """The paper's Figure 3: each later column against the first, with their correlation.

    Parameters
    ----------
    measures : DataFrame
        Two or more columns of numbers. Rows with a missing value, such as a lost route, are left
        out of that panel.
    """
    if not isinstance(measures, pd.DataFrame) or measures.shape[1] < 2:
        raise ValueError("measures must be a DataFrame with two or more columns of numbers")
    charts = []
    for column in range(1, measures.shape[1]):
        pair = measures.iloc[:, [0, column]].dropna()
        x, y = (pair.iloc[:, side] for side in (0, 1))
        test = randomisation_test(x, y, replications=1)
        title = "No correlation to compute" if test.r is None else f"r = <b>{test.r:.2f}</b>"
        title += f" ({len(pair):,} points)"
        labels = as_text(str(x.name)), as_text(str(y.name))
        charts.append(Panel([_bubbles(x, y, *labels, "points", BLUE)], title, *labels))
    return panels(charts, columns=min(2, len(charts)))


def whole_landscape(landscape: Landscape, *, distance: str = "precedence") -> go.Figure:
    """Every order of a small shop with its local optima picked out, and the size of each basin.

    Parameters
    ----------
    landscape : Landscape
        From `complete_landscape`.
    distance
        "precedence", "position" or "shift".
    """
    if not isinstance(landscape, Landscape):
        raise ValueError("whole_landscape needs the result of complete_landscape(shop)")
    distance = one_of("distance", distance, DISTANCES)
    frame, optima = landscape.to_frame(), landscape.optima
    low, column, up = frame[frame.local_optimum], optima.shop.cost_column, optima.shop.objective
    clouds = [
        _bubbles(rows[distance], rows[column], "distance", up, noun, colour)
        for rows, noun, colour in ((frame, "orders", PALE), (low, "local optima", MAGENTA))
    ]
    clouds[1]["marker"] |= {"size": 6, "symbol": "diamond"}
    basins = _bubbles(optima.found, optima.costs, "basin", up, "optima", MAGENTA)
    title = f"All {len(frame):,} orders, and the {len(low):,} local optima (◆)"
    charts = [
        Panel(clouds, title, f"{distance} distance to the nearest global optimum", up),
        Panel([basins], "The basins of the local optima", "orders in the basin", up),
    ]
    return panels(charts, columns=2).update_layout(xaxis2={"type": "log", "dtick": 1})


def _bubbles(x: Any, y: Any, across: str, up: str, noun: str, colour: str) -> dict[str, Any]:
    counts = pd.DataFrame({"x": np.array(x, float), "y": np.array(y, float)}).value_counts()
    return {
        "name": noun,
        "x": counts.index.get_level_values("x").to_numpy(),
        "y": counts.index.get_level_values("y").to_numpy(),
        "customdata": counts.to_numpy(),
        "mode": "markers",
        "marker": {
            "size": 3 + 9 * np.sqrt(counts.to_numpy() / max(9, counts.max())),
            "color": colour,
            "opacity": 0.7,
            "line": {"width": 0},
        },
        "hovertemplate": f"{across} %{{x}}<br>{up} %{{y}}<br>{noun}: %{{customdata:,}}"
        "<extra></extra>",
    }
