"""The orders that are one move away."""

import numpy as np
import pandas as pd

from pfsplab.kernels.evaluation.heads_tails import lay_out
from pfsplab.kernels.evaluation.neighbourhoods import list_moves, new_moves
from pfsplab.kernels.jit import Array
from pfsplab.kernels.kinds import KINDS
from pfsplab.problem.boards import listing_work
from pfsplab.problem.checks import Order, as_job_list, one_of, whole_number
from pfsplab.problem.instance import Instance, check_plain, check_shop
from pfsplab.problem.schedule import Schedule
from pfsplab.problem.workspace import borrow

_MOST_MOVES = 4_000_000
_MOST_WORK = 2e8  # about a fifth of a second
_FROM_BLOCKS = ("representative", "block")


def neighbourhood(schedule: Schedule, kind: str | None = None) -> pd.DataFrame:
    """A row for each move from `schedule`: source, target, makespan.

    If the shop's objective is not the makespan, the last column is called cost.

    In a shift, `source` is the job's position before and `target` its position after.

    Parameters
    ----------
    schedule : Schedule
    kind
        "adjacent": exchange two neighbouring jobs (n − 1 moves).
        "swap": exchange any two jobs, with source < target (n(n − 1)/2).
        "shift": move one job anywhere. An exchange of neighbours is listed once ((n − 1)²).
        "block": move a job into the next or the previous critical block.
        "representative": of those, each job's best move forward and its best move backward.
        "best-shift": the same, of all its shifts.
        The default is "representative". That and "block" exist only for the plain makespan; on
        other shops the default is "best-shift".
    """
    if not isinstance(schedule, Schedule):
        raise ValueError("neighbourhood needs a Schedule: use pf.Schedule(shop, order)")
    shop = schedule.shop
    source, target, ticks = _listed(shop, schedule.order, kind)
    rows = np.lexsort((target, source))
    return pd.DataFrame(
        {
            "source": source[rows].astype(np.int64),
            "target": target[rows].astype(np.int64),
            shop.cost_column: shop.to_costs(ticks[rows]),
        }
    )


def moves(shop: Instance, order: Order, kind: str | None = None) -> list[tuple[int, int, float]]:
    """`neighbourhood` for use inside a search: a plain list, in microseconds.

    Parameters
    ----------
    shop : Instance
    order
        Every job once.
    kind
        As for `neighbourhood`.

    Returns
    -------
    [(source, target, cost), ...]
        In a fixed but unsorted order. `apply_move` makes one of them.

    Examples
    --------
    >>> moves(Instance([[3, 2], [1, 4], [2, 2]]), [0, 1, 2], "adjacent")
    [(0, 1, 9), (1, 2, 11)]
    """
    source, target, ticks = _listed(shop, order, kind)
    return list(zip(source.tolist(), target.tolist(), shop.to_cost_list(ticks), strict=True))


def _listed(shop: Instance, order: Order, kind: str | None) -> tuple[Array, Array, Array]:
    """The source, target and cost in ticks of every move."""
    space, shelf = borrow(shop)
    space.take(order)
    kind = default_kind(shop, kind)
    if one_of("kind", kind, KINDS) not in space.moves:
        code = kind_code(shop, kind, "kind")
        space.moves[kind] = code, new_moves(space.board, code)
    code, found = space.moves[kind]
    lay_out(space.board, space.jobs)
    count = list_moves(space.board, found, code)
    listed = found.source[:count].copy(), found.target[:count].copy(), found.cost[:count].copy()
    shelf.append(space)
    return listed


def apply_move(order: Order, source: int, target: int, kind: str = "shift") -> list[int]:
    """The order after one move of a `neighbourhood` of this kind.

    Parameters
    ----------
    order
        It is not changed.
    source, target
        Positions, as in a row of `neighbourhood`.
    kind
        "swap" exchanges the two jobs. Every other kind shifts the job at `source` to `target`.

    Examples
    --------
    >>> apply_move([0, 1, 2, 3], 0, 2), apply_move([0, 1, 2, 3], 0, 2, "swap")
    ([1, 2, 0, 3], [2, 1, 0, 3])
    """
    jobs = as_job_list(order)
    source = whole_number("source", source, 0, len(jobs) - 1)
    target = whole_number("target", target, 0, len(jobs) - 1)
    if one_of("kind", kind, KINDS) == "swap":
        jobs[source], jobs[target] = jobs[target], jobs[source]
    else:
        jobs.insert(target, jobs.pop(source))
    return jobs


def default_kind(shop: Instance, kind: str | None = None) -> str:
    """`kind` itself, or for None the shop's usual neighbourhood."""
    if kind is not None:
        return kind
    return "representative" if check_shop(shop).is_plain else "best-shift"


def kinds_for(shop: Instance) -> list[str]:
    """The neighbourhoods that `shop` has, its usual one first."""
    others = [kind for kind in KINDS if shop.is_plain or kind not in _FROM_BLOCKS]
    return list(dict.fromkeys([default_kind(shop), *others]))


def kind_code(shop: Instance, kind: str, argument: str = "neighbourhood") -> int:
    """The kernels' number for `kind`. Refuses one too large to list between two interrupts."""
    if one_of(argument, kind, KINDS) in _FROM_BLOCKS:
        subject = f"the {kind} neighbourhood comes from critical blocks, which exist"
        check_plain(shop, subject, f"use {argument}='best-shift' or 'shift'")
    too_many = kind in ("block", "shift", "swap") and shop.n_jobs**2 > _MOST_MOVES
    may_be_slow = kind == "swap" or not shop.is_plain
    if too_many or (may_be_slow and listing_work(shop, kind) > _MOST_WORK):
        usual = default_kind(shop)
        is_usual_quick = shop.is_plain or listing_work(shop, usual) <= _MOST_WORK
        advice = f"{argument}={usual!r}" if is_usual_quick else "pf.solve or pf.iterated_greedy"
        raise ValueError(
            f"the {kind} neighbourhood is too large on {shop.n_jobs} jobs × {shop.n_machines} "
            f"machines: use {advice}"
        )
    return KINDS.index(kind)
