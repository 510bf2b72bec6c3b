"""Branch and bound: its tree, and the two bounds that enclose the optimum."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.searches.costs import MOST_POINTS, evenly_spaced
from pfsplab.plots.theme import BLUE, GREY, INK, PALE, PAPER, RED, figure, job_colour, job_tag
from pfsplab.problem.order_tree import BRANCHED, OPEN, PRUNED, TRIED, Node, OrderTree

Places = dict[Node, tuple[int, float]]
BEST = "best so far"
FEWEST_ROWS = 7
# On the right are the labels of whole orders, and at the top the legend.
TREE_MARGIN = {"l": 4, "r": 124, "t": 48, "b": 42}
MOST_JOBS_LARGE_TYPE, MOST_JOBS_ALL_NAMED = 4, 5  # each further job makes the columns narrower
_MARKERS: dict[str, dict[str, Any]] = {
    OPEN: {"size": 15, "line": {"color": INK, "width": 1.5}},
    BRANCHED: {"size": 8, "color": GREY},
    PRUNED: {"size": 10, "color": RED, "symbol": "x"},
    TRIED: {"size": 9, "color": GREY, "symbol": "square"},
    BEST: {"size": 15, "color": BLUE, "symbol": "star"},
}


def closing_gap(history: pd.DataFrame, *, title: str = "", height: int = 380) -> go.Figure:
    """The best makespan so far and the lower bound, with the gap between them shaded.

    Parameters
    ----------
    history
        That of a "branch-and-bound" Result: a count of the work, `lower_bound` and `best`.
    title
    height
        In pixels.
    """
    if not isinstance(history, pd.DataFrame) or not {"lower_bound", "best"} <= set(history):
        raise ValueError(
            "history must have the columns lower_bound and best, as result.history has after "
            "a branch-and-bound search"
        )
    rows = evenly_spaced(history, MOST_POINTS)
    end = max([10, *rows.iloc[:, 0]])
    counter = "nodes searched" if history.columns[0] == "iteration" else history.columns[0]

    def line(name: str, shown: pd.DataFrame, column: str, **style: Any) -> dict[str, Any]:
        return {
            "name": name,
            "x": shown.iloc[:, 0].to_numpy(float),
            "y": shown[column].to_numpy(float),
            "mode": "lines+markers" if len(history) <= 60 else "lines",
            "line": {"shape": "hv"} | style,
            "hovertemplate": f"{counter} %{{x:,}}: %{{y}}",
        }

    enclosed = rows.dropna()  # until there is a best, there is no gap to shade
    unseen = {"mode": "lines", "showlegend": False, "hoverinfo": "skip", "hovertemplate": None}
    shade = {"fill": "tonexty", "fillcolor": "rgba(128,128,128,0.18)"}
    met = line("proved optimal", rows[rows.lower_bound >= rows.best].head(1), "best")
    return figure(
        [
            line("gap", enclosed, "lower_bound", width=0) | unseen,
            line("gap", enclosed, "best", width=0) | unseen | shade,
            line(BEST, rows, "best", color=BLUE),
            line("lower bound", rows, "lower_bound", color=RED, dash="dot"),
            met | {"mode": "markers", "marker": _MARKERS[BEST], "showlegend": False},
        ],
        title=title,
        x=counter,
        y="makespan",
        height=height,
        margin={"t": 60 if title else 28},
        xaxis={"separatethousands": True, "range": [-end / 50, 1.02 * end]},
        legend={"traceorder": "normal"},
        showlegend=True,
    )


def tree_places(tree: OrderTree) -> Places:
    """(column, row). A node without children has a row to itself, and a parent is amid its own."""
    places: Places = {}

    def place(node: Node, column: int, first_row: int) -> int:
        next_row, below = first_row, tree.children.get(node, [])
        for child in below:
            next_row = place(child, column + 1, next_row)
        row = (places[below[0]][1] + places[below[-1]][1]) / 2 if below else first_row
        places[node] = column, row
        return max(next_row, first_row + 1)

    place((), 0, 0)
    return places


def tree_chart(tree: OrderTree, places: Places, picked: Node | None, height: int) -> go.Figure:
    """Each node is labelled with the job that it adds, and its bound.

    In a deep tree, a branched node has room only for its bound, and shows its job by its colour.
    """
    shop, last_row = tree.shop, max(row for _, row in places.values())
    margin = max(1, (FEWEST_ROWS - last_row) / 2)
    row_height = (height - TREE_MARGIN["t"] - TREE_MARGIN["b"]) / (last_row + 2 * margin)
    font_size = 13 if shop.n_jobs <= MOST_JOBS_LARGE_TYPE and row_height > 14 else 10
    is_crowded = row_height < font_size + 1  # the labels would overlap
    is_deep = shop.n_jobs > MOST_JOBS_ALL_NAMED
    above = "top left" if is_deep else "top center"  # where rows are close, clear of the next mark

    def label(node: Node) -> str:
        bound = f"<b>{shop.to_time(tree.bounds[node])}</b>"
        if is_deep and tree.states[node] == BRANCHED:
            return bound
        added = node[-2:] if tree.states[node] == TRIED else node[-1:]
        jobs = ", ".join(job_tag(shop, job) for job in added) or "root"
        return f" {jobs} {bound} "

    def note(node: Node) -> str:
        jobs, bound = ", ".join(job_tag(shop, job) for job in node), shop.to_time(tree.bounds[node])
        if tree.states[node] == TRIED:
            return f"{jobs}<br>makespan {bound}"
        return f"{jobs or 'no job yet'}<br>bound {bound} on {tree.orders_below(node):,} orders"

    def marks(name: str, nodes: list[Node]) -> dict[str, Any]:
        fills = [job_colour(node[-1]) if node else PALE for node in nodes]
        marker = {"color": fills or PALE} | _MARKERS[name]
        if name == OPEN:  # no larger than a row, so that each can be clicked
            marker["size"] = min(marker["size"], max(8, round(row_height)))
        if name == BRANCHED and is_deep and nodes:
            marker["color"] = fills
        return {
            "name": name,
            "x": [places[node][0] for node in nodes] or [None],  # to keep its place in the legend
            "y": [places[node][1] for node in nodes] or [None],
            "mode": "markers+text",
            "marker": marker,
            "cliponaxis": False,
            "text": [label(node) if node == picked or not is_crowded else "" for node in nodes],
            "textposition": above if name == BRANCHED else "middle right",
            "textfont": {"color": GREY if name == PRUNED else INK, "size": font_size},
            "hovertext": [note(node) for node in nodes],
            "hoverinfo": "text",
        }

    across: list[float | None] = []
    down: list[float | None] = []
    for parent, below in tree.children.items():
        column, row = places[parent]
        for child in below:
            across += [column, column + 0.6, column + 0.6, column + 1, None]
            down += [row, row, places[child][1], places[child][1], None]
    unlisted = {"showlegend": False, "hoverinfo": "skip"}
    edges = {"x": across, "y": down, "mode": "lines", "line": {"color": PALE, "width": 1}}
    at = [] if picked is None else [places[picked]]
    ring = {"name": "picked", "x": [x for x, _ in at], "y": [y for _, y in at], "mode": "markers"}
    size = 22 if picked in (*tree.nodes(OPEN), tree.best) else 16
    halo = {"size": size, "color": PAPER, "line": {"color": BLUE, "width": 2}}
    groups = {state: [n for n in tree.nodes(state) if n != tree.best] for state in _MARKERS}
    groups[BEST] = [] if tree.best is None else [tree.best]
    columns = shop.n_jobs - 1
    fixed = {"showgrid": False, "fixedrange": True}
    ticks = {"tickvals": list(range(columns + 1)), "ticktext": [*map(str, range(columns)), "all"]}
    return figure(
        [
            edges | unlisted,
            ring | unlisted | {"marker": halo},
            *(marks(name, nodes) for name, nodes in groups.items()),
        ],
        x="jobs placed",
        height=height,
        margin=TREE_MARGIN,
        xaxis=fixed | ticks | {"range": [-0.12 * columns, 1.04 * columns]},
        yaxis=fixed | {"visible": False, "range": [last_row + margin, -margin]},
        legend={"itemclick": False, "itemdoubleclick": False, "font": {"size": 10}},
        hoverdistance=40,
        modebar={"remove": ["select", "lasso"]},
    )
