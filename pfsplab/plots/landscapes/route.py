"""A route between two orders, seen from the side."""

from collections.abc import Sequence

import plotly.graph_objects as go

from pfsplab.plots.theme import BLUE, ORANGE, figure
from pfsplab.problem.checks import Order
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.evaluation import cost
from pfsplab.problem.instance import Instance


def route_profile(shop: Instance, route: Sequence[Order]) -> go.Figure:
    """The cost at each step of a route.

    Parameters
    ----------
    shop : Instance
    route
        A list of orders, as from `route_between`.
    """
    if route is None or not len(route):
        raise ValueError("there is no route to draw: a walk that never arrives gives None")
    heights, last = [cost(shop, order) for order in route], len(route) - 1
    path = {
        "y": heights,
        "mode": "lines+markers",
        "line": {"color": BLUE},
        "customdata": [precedence_distance(order, route[-1]) for order in route],
        "hovertemplate": f"step %{{x}}: {shop.objective} %{{y}}, "
        "distance to go %{customdata}<extra></extra>",
    }
    ends = {
        "x": [0, last],
        "y": [heights[0], heights[last]],
        "mode": "markers+text",
        "marker": {"color": ORANGE, "size": 13},
        "text": [f"start: {heights[0]}", f"goal: {heights[last]}"],
        "textposition": ["middle right", "middle left"],
        "hoverinfo": "skip",
    }
    title = f"Steps: {last} · highest {shop.objective} on the way: {max(heights)}"
    return figure(
        [path, ends], title=title, x="step", y=shop.objective, showlegend=False, margin={"t": 42}
    )
