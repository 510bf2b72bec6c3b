"""A local optima network, with cost as height."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pfsplab.landscape.distance_matrix import nearest
from pfsplab.landscape.network import Network, Optimum
from pfsplab.plots.theme import BLUE, GREY, INK, MAGENTA, ORANGE, PALE, PAPER, RED, figure, moving
from pfsplab.problem.checks import Order
from pfsplab.problem.evaluation import cost, descend

MOST_EDGES = 3000  # beyond this, only each plateau's edge to the lowest is drawn
PLATEAUS, PATH = "plateaus", "path"
_LOWEST, _HIGHER, _BOTH = "to the lowest sink", "to a higher one", "to both"
_FATES = {_LOWEST: BLUE, _HIGHER: ORANGE, _BOTH: GREY}


def funnels(network: Network, *, path: Iterable[Order] = (), height: int = 440) -> go.Figure:
    """A dot for each plateau, at the height of its cost. Triangles are sinks.

    Blue leads only to the lowest sinks, orange only to higher ones, and grey to both.

    Parameters
    ----------
    network : Network
    path
        Orders that a search went through. Each is descended to a local optimum. One that the
        network lacks is hollow, in the column of the nearest that it has, by precedence distance.
    height
        In pixels.
    """
    if not isinstance(network, Network):
        raise ValueError("funnels needs a Network: use complete_network or sample_network")
    optima = [descend(network.shop, order)[0] for order in path]
    return FunnelChart(network, optima, height).figure


class FunnelChart:
    """The `figure`, the `orders` behind each trace's points, and a mark that moves cheaply."""

    def __init__(self, network: Network, path: Sequence[Sequence[int]], height: int) -> None:
        self.network, graph, shop = network, network.graph, network.shop
        self._steepest = [(number, min(graph[number])) for number in graph if graph[number]]
        self._across = _columns(network, self._steepest)
        self._heights = [graph.nodes[number]["cost"] for number in graph]
        has_all = graph.number_of_edges() <= MOST_EDGES
        self._edges = list(graph.edges) if has_all else self._steepest
        self.orders: dict[str, list[Optimum]] = {
            PLATEAUS: [plateau[0] for plateau in network.plateaus],
            PATH: [tuple(order) for order in path],
        }
        ring = {"symbol": "circle-open", "size": 24, "color": INK, "line": {"width": 2}}
        blank = {"type": "scatter", "x": [], "y": [], "hoverinfo": "skip", "showlegend": False}
        traces = [
            blank | self._lines(self._edges) | {"line": {"color": PALE, "width": 1}},
            *self._dots(),
            self._path(),
            moving(blank | self._lines([]) | {"name": "ways", "line": {"color": INK, "width": 1}}),
            moving(blank | {"name": "shown", "mode": "markers", "marker": ring}),
        ]
        side = 0.5 + max(self._across) / 40
        ends = [-side, max(self._across) + side]
        if shop.best_known is not None and not network.exact:
            floor = {"x": ends, "y": [shop.best_known] * 2, "mode": "lines", "showlegend": True}
            name = "optimum" if shop.proven_optimal else "best known"
            traces.append(blank | floor | {"name": name, "line": {"color": RED, "dash": "dot"}})
        self.figure = figure(
            traces,
            x="plateaus by sink, the lowest on the left"
            if has_all
            else "plateaus, with steepest edges only",
            y=shop.objective,
            height=height,
            margin={"t": 50, "b": 26, "r": 8},
            xaxis={"range": ends, "tickvals": []},
            legend={"itemclick": False, "itemdoubleclick": False, "font": {"size": 11}},
            showlegend=True,
        )

    def mark(self, optimum: Optimum) -> None:
        """Ring `optimum`, and darken its ways down or, for a sink, its funnel."""
        import networkx as nx

        network, number = self.network, self.network.plateau_of(optimum)
        if number is None:
            joined = set()
        elif number in network.sinks:
            joined = network.funnel(number)
        else:
            joined = {number} | nx.descendants(network.graph, number)
        ways = self._lines((a, b) for a, b in self._edges if a in joined and b in joined)
        x, y = self._place(optimum)
        self.figure.update_traces(ways, {"name": "ways"})
        self.figure.update_traces({"x": [x], "y": [y]}, {"name": "shown"})

    def _lines(self, edges: Iterable[tuple[int, int]]) -> dict[str, Any]:
        ends = [end for edge in edges for end in (*edge, None)]
        x, y = (
            [None if e is None else at[e] for e in ends] for at in (self._across, self._heights)
        )
        return {"x": x, "y": y, "mode": "lines"}

    def _dots(self) -> list[dict[str, Any]]:
        """The plateaus as one trace, so that a click gives a number, and then the legend's keys."""
        frame, heights = self.network.to_frame(), self._heights
        lows = [{heights[sink] == heights[0] for sink in sinks} for sinks in frame.leads_to]
        fates = [_BOTH if len(low) > 1 else _LOWEST if True in low else _HIGHER for low in lows]
        least = 10 if len(frame) <= 60 else 5
        sizes = least + 5 * frame.sink + frame.optima.map(math.log2).clip(upper=8)
        marker = {
            "color": [_FATES[fate] for fate in fates],
            "symbol": ["triangle-down" if sink else "circle" for sink in frame.sink],
            "size": sizes.round(1).tolist(),
            "opacity": 1,
            "line": {"color": PAPER, "width": 0.5},
        }
        text = [
            f"{'sink' if sink else 'plateau'} {number}: {self.network.shop.objective} "
            f"{heights[number]}<br>local optima: {count:,}"
            for number, (sink, count) in enumerate(zip(frame.sink, frame.optima, strict=True))
        ]
        dots = {"type": "scatter", "mode": "markers", "hoverinfo": "text"}
        own = {"x": self._across, "y": heights, "marker": marker, "hovertext": text}
        keys = {fate: {"color": colour} for fate, colour in _FATES.items() if fate in fates}
        keys["sink"] = {"color": GREY, "symbol": "triangle-down"}
        return [dots | own | {"name": PLATEAUS, "showlegend": False}] + [
            dots | {"x": [None], "y": [None], "name": name, "marker": look | {"size": 9}}
            for name, look in keys.items()
        ]

    def _path(self) -> dict[str, Any]:
        path, network = self.orders[PATH], self.network
        places = [self._place(optimum) for optimum in path]
        known = [optimum in network.costs for optimum in path]
        return {
            "type": "scatter",
            "name": PATH,
            "showlegend": bool(path),
            "x": [x for x, _ in places],
            "y": [y for _, y in places],
            "mode": "lines+markers",
            "line": {"color": MAGENTA, "width": 2},
            "marker": {"size": 8, "symbol": ["diamond" if k else "diamond-open" for k in known]},
            "hoverinfo": "text",
            "hovertext": [
                f"path, {at + 1} of {len(path)}: {network.shop.objective} {y}"
                + "<br>not in the sample" * (not known[at])
                for at, (_, y) in enumerate(places)
            ],
        }

    def _place(self, optimum: Optimum) -> tuple[float, float]:
        network = self.network
        if (number := network.plateau_of(optimum)) is None:
            sampled = list(network.costs)
            which, _ = nearest(np.array([optimum]), np.array(sampled), "precedence")
            number = network.plateau_of(sampled[which[0]])
        return self._across[number or 0], cost(network.shop, optimum)


def _columns(network: Network, steepest: list[tuple[int, int]]) -> list[float]:
    """The steepest edges make a tree on each sink. A tip gets a column, and a fork the mean."""
    import networkx as nx

    ground, across, tips = -1, [0.0] * len(network.plateaus), 0
    fanned = sorted(steepest, key=lambda edge: edge[0] * (-1) ** edge[0])  # low ones in the middle
    forest = nx.DiGraph((low, high) for high, low in fanned)
    forest.add_edges_from((ground, sink) for sink in network.sinks)
    for number in list(nx.dfs_postorder_nodes(forest, ground))[:-1]:
        above = [across[other] for other in forest[number]]
        across[number] = round(sum(above) / len(above), 3) if above else tips
        tips += not above
    return across
