"""The sentences that `GaLab` writes about its run, as HTML."""

import html

import numpy as np
import pandas as pd

from pfsplab.kernels.jit import Array
from pfsplab.problem.instance import Instance
from pfsplab.search.genetic_local_search import GaParameters
from pfsplab.search.watched_ga import Walk
from pfsplab.widgets.parts.exported import instruction

OUTCOMES = {
    "inserted": "got in",
    "too long": "was refused: no better than the worst member",
    "duplicate": "was refused: a member has the same {objective}",
}


def describe_run(shop: Instance, latest: pd.Series) -> str:
    """Two lines, from the last row of the history."""
    text = f"<b>Generation {latest.generation}</b> · best <b>{latest.best}</b>"
    if shop.best_known:
        gap = 100 * (latest.best / shop.best_known - 1)
        relation = f"{abs(gap):.2f}% {'above' if gap > 0 else 'below'}" if gap else "equal to"
        record = "optimum" if shop.proven_optimal else "best known"
        text += f" ({relation} the {record}, {shop.best_known})"
    elif shop.best_known is not None:
        text += " (the best known is 0)"
    mean = f"{latest['mean']:{'.6g' if latest['mean'] < 999_999 else '.0f'}}"
    text += f" · mean {mean} · diversity {latest.diversity:.0f}<br>"
    if latest.generation == 0:
        return text + "The population is random." + instruction(" Press Run, or One generation.")
    maker = html.escape(latest.operator)
    if latest.operator != "local search":
        maker += f" (parents {latest.parent_distance:.0f} apart)"
    child = f"a child of {shop.objective} {latest.child:.10g}"
    outcome = OUTCOMES[latest.outcome].format(objective=shop.objective)
    return text + f"Latest: {maker} made {child}, which {outcome}."


def describe_walk(walk: Walk, preview: Walk | None, steps: int) -> str:
    """Whose walk is on show, whether it really happened, and if it was cut short of `steps`."""
    shown = preview or walk
    stuck = len(shown.costs) <= shown.steps
    how = f"{shown.operator} at T = {_heat(shown)}"
    if stuck:
        how += ", stuck"
    if walk.generation and not preview:
        return f"<b>The walk that made child {walk.generation}</b>: {how}"
    whose = f"child {walk.generation} again" if walk.generation else "the best member"
    grey = "real walk" if walk.generation else f"T = {_heat(walk)}"
    what = "Preview only" if shown.steps >= steps else f"Preview, {shown.steps} steps"
    text = f"<b>{what}</b>, {whose}: {how}"
    return f"{text} (grey: {grey})" if preview else text


def _heat(walk: Walk) -> str:
    return " → ".join(
        f"{float(f'{temperature:.4g}'):.10g}" for temperature in dict.fromkeys(walk.temperatures)
    )


def describe_chances(distances: Array, now: GaParameters) -> str:
    """Each operator's chance of making the next child, given the table of the members."""
    chances = {"local search": 1 - now.crossover_rate}
    if now.operator is None:
        weights = 1 / np.arange(1, len(distances) + 1)
        weights /= weights.sum()
        drawn = np.outer(weights / (1 - weights), weights)  # the guide is one of the others
        np.fill_diagonal(drawn, 0)
        close = distances < now.d_min
        chances["MSMF"] = now.crossover_rate * drawn[close].sum()
        chances["MSXF"] = now.crossover_rate * drawn[~close].sum()
    else:
        chances["your crossover"] = now.crossover_rate
    listed = ", ".join(f"{name} {chance:.0%}" for name, chance in chances.items())
    if now.population != len(distances):
        listed += f" · {now.population} members by then"
    return f"<b>Next child</b>: {listed}"
