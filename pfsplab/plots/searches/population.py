"""A population on its way down the valley."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from pfsplab.plots.searches.costs import cost_format
from pfsplab.plots.theme import BLUE, INK, MAGENTA, PALE, figure
from pfsplab.problem.distances import precedence_distance
from pfsplab.problem.instance import Instance

Member = tuple[float, tuple[int, ...]]  # cost, order


class Census(NamedTuple):
    """A population at one generation, from best to worst."""

    generation: int
    members: list[Member]


def population_in_valley(
    shop: Instance, censuses: Sequence[Census], height: int, *, close_up: bool = False
) -> go.Figure:
    """Cost against distance to the best member: the last census, and the way there."""
    members, best_known = censuses[-1].members, shop.best_known
    everyone = dict.fromkeys(member for census in censuses for member in census.members)
    best = np.array(members[0][1])
    distance = {member: precedence_distance(np.array(member[1]), best) for member in everyone}
    former = [member for member in everyone if member not in members]

    # Random orders are far worse than any child. A logarithmic scale holds both in one fixed
    # frame, so that what moves is the population and not the axis.
    floor = min(members[0][0], np.inf if best_known is None else best_known)
    depth = max(cost for cost, _ in everyone) - floor or shop.cost_tick
    origin = floor - max(depth / 100, shop.cost_tick)

    def points(name: str, x: Sequence[float], costs: Sequence[float]) -> dict[str, Any]:
        return {
            "name": name,
            "x": np.array(x),
            "y": np.array(costs) - (0 if close_up else origin),
            "customdata": np.array(costs),
            "mode": "markers",
            "hovertemplate": shop.objective + " %{customdata:.8~g}<br>distance %{x:.0f}",
        }

    def cloud(name: str, group: list[Member]) -> dict[str, Any]:
        return points(name, [distance[member] for member in group], [cost for cost, _ in group])

    centres = np.array(
        [np.mean([(distance[m], m[0]) for m in census.members], axis=0) for census in censuses]
    )
    trail = points("mean", *centres.T) | {
        "mode": "lines+markers",
        "line": {"color": MAGENTA, "width": 2},
        "marker": {
            "size": np.append(np.full(len(centres) - 1, 3), 10),
            "symbol": "diamond",
            "line": {"width": 0},
        },
        "text": [census.generation for census in censuses],
        "hovertemplate": f"generation %{{text}}<br>mean {shop.objective} "
        f"%{{customdata:{cost_format(floor + depth)}}}<extra></extra>",
    }
    traces = [
        cloud("former", former) | {"marker": {"color": PALE, "size": 5}},
        cloud("members", members) | {"marker": {"color": BLUE, "size": 9, "opacity": 0.85}},
        trail,
    ]
    widest = max(1, *(distance[member] for member in (members if close_up else everyone)))
    if close_up:
        lowest, highest = members[0][0], members[-1][0]
        spread = highest - lowest or shop.cost_tick
        y_axis: dict[str, Any] = {"range": [lowest - 0.1 * spread, highest + 0.5 * spread]}
    else:
        y_axis = stretched_axis(origin, floor, depth, shop.cost_tick, 7)
        if best_known is not None:
            level = points("best known", [-widest, 2 * widest], [best_known] * 2)
            style = {"color": INK, "dash": "dash", "width": 1}
            traces.append(level | {"mode": "lines", "line": style, "showlegend": False})
    return figure(
        traces,
        x="distance to the best member",
        y=shop.objective if close_up else f"{shop.objective} (stretched)",
        height=height,
        margin={"t": 26, "r": 12, "b": 40},
        xaxis={"range": [-0.06 * widest, 1.06 * widest]},
        yaxis=y_axis,
        showlegend=True,
        legend={"font": {"size": 11}},
    )


def stretched_axis(
    origin: float, floor: float, depth: float, tick: float, labels: int
) -> dict[str, Any]:
    """A logarithmic axis of cost − origin, labelled with the costs themselves."""
    heights = np.geomspace(floor - origin, floor + depth - origin, labels)
    units = np.maximum(tick, 10 ** np.floor(np.log10(heights / 3)))  # round numbers, evenly spread
    marks = [floor, *(np.round((origin + heights) / units) * units)[1:].tolist()]
    marks = sorted({mark for mark in marks if mark >= floor})
    return {
        "type": "log",
        "range": np.log10([0.85 * heights[0], 1.3 * heights[-1]]).tolist(),
        "tickvals": [mark - origin for mark in marks],
        "ticktext": [f"{mark:.10g}" for mark in marks],
    }
