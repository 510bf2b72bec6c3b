"""The choice that a guided walk has at one step."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pfsplab.plots.theme import GREY, INK, OPERATOR_COLOURS, figure, moving
from pfsplab.problem.instance import Instance

HEIGHT = 330


def ranked_neighbours(moves: pd.DataFrame, operator: str, shop: Instance) -> go.Figure:
    """Three rows of bars for `Replay.neighbours`, on axes that suit every step of a walk."""
    names = "job", "source", "target", "change", "rise", "proposed", "accepted"
    notes = [
        f"shift job {job} from position {source} to {target}<br>"
        f"distance {change:+}, {shop.objective} {rise:+.10g}<br>"
        f"proposed first: {proposed:.1%}<br>accepted if proposed: {accepted:.1%}"
        for job, source, target, change, rise, proposed, accepted in zip(
            *(moves[name].tolist() for name in names), strict=True
        )
    ]
    ranks = moves.index.to_numpy()
    bars = {"type": "bar", "x": ranks, "hovertext": notes, "hoverinfo": "text"}
    bars["marker"] = {"color": OPERATOR_COLOURS[operator]}
    box = np.add.outer(ranks[moves.taken.to_numpy()], [-0.5, -0.5, 0.5, 0.5, -0.5]).ravel()
    taken = {"name": "taken", "x": box, "y": [0, 1, 1, 0, 0][: len(box)], "yaxis": "y4"}
    taken |= {"mode": "lines", "line": {"color": INK, "width": 1.5}, "hoverinfo": "skip"}
    traces = [
        bars | {"y": moves[column].to_numpy(), "yaxis": axis}
        for column, axis in (("change", "y"), ("proposed", "y2"), ("accepted", "y3"))
    ]
    likeliest = 0.4 if (moves.proposed <= 0.4).all() else 1
    first = "farthest from" if operator == "MSMF" else "nearest to"

    def axis(title: str, bottom: float, **options: Any) -> dict[str, Any]:
        heading = {"text": title, "font": {"size": 12}}
        return {"title": heading, "domain": [bottom, bottom + 0.28], "fixedrange": True} | options

    return figure(
        list(map(moving, [*traces, taken])),
        title="Next moves (boxed: taken)",
        height=HEIGHT,
        margin={"t": 40, "l": 80, "r": 4, "b": 42},
        xaxis={
            "fixedrange": True,
            "title": {"text": f"rank ({first} the guide first)"},
            "anchor": "y3",
            "range": [0.3, 2 * shop.n_jobs + 0.7],  # a job has at most two representatives
        },
        yaxis=axis(
            "change in<br>distance",
            0.72,
            range=[-shop.n_jobs, shop.n_jobs],
            zeroline=True,
            zerolinecolor=GREY,
        ),
        yaxis2=axis(
            "chance of<br>proposal", 0.36, tickformat=".0%", range=[0, likeliest], nticks=4
        ),
        yaxis3=axis("chance of<br>acceptance", 0, tickformat=".0%", range=[0, 1]),
        yaxis4={"range": [-0.003, 1.003], "visible": False, "fixedrange": True},
        hovermode="x",
        showlegend=False,
    )
