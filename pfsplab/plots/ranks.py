"""Several methods at once: their mean ranks, and which pairs can be told apart."""

import numpy as np
import plotly.graph_objects as go

from pfsplab.experiments.ranking import Ranking
from pfsplab.plots.theme import BLUE, GRID, as_text, figure

_DIFFERENT = "#99DDFF"


def ranks(ranking: Ranking, *, title: str | None = None) -> go.Figure:
    """Each method's mean rank, beside a table of the corrected p-value of each pair.

    Parameters
    ----------
    ranking
        From `experiments.friedman_test`.
    title
        The default gives Friedman's p-value.
    """
    if not isinstance(ranking, Ranking):
        raise ValueError("ranks needs a Ranking: use experiments.friedman_test(runs)")
    names = list(ranking.mean_ranks.index)
    against = [name for name in names if name in ranking.pairs.index.get_level_values("second")]
    differs = np.full((len(names), len(against)), np.nan)
    text = np.full(differs.shape, "", object)
    for pair in ranking.pairs.reset_index().to_dict("records"):
        cell = names.index(pair["first"]), against.index(pair["second"])
        differs[cell] = pair["p_holm"] < 0.05
        verdict = ("better" if pair["difference"] < 0 else "worse") if differs[cell] else "unclear"
        text[cell] = f"{verdict}<br>{_short(pair['p_holm'])}"
    dots = go.Scatter(
        x=ranking.mean_ranks.to_numpy(),
        y=np.arange(len(names)),
        text=[f" {rank:.1f}" for rank in ranking.mean_ranks],
        mode="markers+text",
        textposition="middle right",
        marker={"color": BLUE, "size": 11},
        hovertemplate="mean rank %{x:.2f}<extra></extra>",
    )
    table = go.Heatmap(
        z=differs,
        text=text,
        texttemplate="%{text}",
        textfont={"size": 11},
        colorscale=[GRID, _DIFFERENT],
        zmin=0,
        zmax=1,
        xgap=3,
        ygap=3,
        showscale=False,
        hoverinfo="skip",
        xaxis="x2",
    )
    if title is None:
        title = f"Friedman's test on {ranking.n_instances} instances: p = {ranking.p_value:.2g}"
    split = max(0.3, 0.8 - 0.08 * len(against))
    return figure(
        [dots, table],
        title=title,
        x="Mean rank (1 is best)",
        y="Method",
        height=130 + 38 * len(names),
        margin={"t": 40},
        showlegend=False,
        xaxis={"domain": [0, split - 0.03], "range": [0.7, 1.12 * len(names) + 0.3], "dtick": 1},
        xaxis2=_labelled(against)
        | {"domain": [split, 1], "title": {"text": "Against this, with Holm's p"}},
        yaxis=_labelled(names) | {"range": [len(names) - 0.5, -0.5]},
    )


def _labelled(names: list[str]) -> dict[str, object]:
    labels = [as_text(name) for name in names]
    return {"tickvals": list(range(len(names))), "ticktext": labels, "showgrid": False}


def _short(p_value: float) -> str:
    return "< 0.001" if p_value < 0.001 else f"{p_value:.3f}"
