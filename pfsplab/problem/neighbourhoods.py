"""The orders that are one move away."""

import numpy as np
import pandas as pd

from pfsplab.kernels.evaluation.heads_tails import lane_type, lay_out
from pfsplab.kernels.evaluation.neighbourhoods import KINDS, list_moves, new_moves
from pfsplab.kernels.jit import Array
from pfsplab.kernels.simd import REGISTER_BITS
from pfsplab.problem.checks import Order, as_job_list, one_of, whole_number
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.problem.workspace import borrow

_MOST_MOVES = 4_000_000
_MOST_SWAP_WORK = 2e8  # about a fifth of a second


def neighbourhood(schedule: Schedule, kind: str = "representative") -> pd.DataFrame:
    """A row for each move from `schedule`: source, target, makespan.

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
            "makespan": shop.to_times(ticks[rows]),
        }
    )


def moves(
    shop: Instance, order: Order, kind: str = "representative"
) -> list[tuple[int, int, float]]:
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
    return list(zip(source.tolist(), target.tolist(), shop.to_time_list(ticks), strict=True))


def _listed(shop: Instance, order: Order, kind: str) -> tuple[Array, Array, Array]:
    """The source, target and makespan in ticks of every move."""
    space, shelf = borrow(shop)
    space.take(order)
    if one_of("kind", kind, KINDS) not in space.moves:
        code = kind_code(shop, kind, "kind")
        space.moves[kind] = code, new_moves(space.board, code)
    code, found = space.moves[kind]
    lay_out(space.board, space.jobs)
    count = list_moves(space.board, found, code)
    listed = found.source[:count].copy(), found.target[:count].copy(), found.makespan[:count].copy()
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


def kind_code(shop: Instance, kind: str, argument: str = "neighbourhood") -> int:
    """The kernels' number for `kind`. Refuses one too large to list between two interrupts."""
    one_of(argument, kind, KINDS)
    too_many = kind in ("block", "shift", "swap") and shop.n_jobs**2 > _MOST_MOVES
    if too_many or (kind == "swap" and listing_work(shop, kind) > _MOST_SWAP_WORK):
        raise ValueError(
            f"the {kind} neighbourhood is too large on {shop.n_jobs} jobs × {shop.n_machines} "
            f"machines: use {argument}='representative'"
        )
    return KINDS.index(kind)


def listing_work(shop: Instance, kind: str) -> float:
    """Roughly how many nanoseconds it takes, at worst, to list a neighbourhood and choose."""
    n, m = shop.n_jobs, shop.n_machines
    lanes = REGISTER_BITS // np.iinfo(lane_type(shop.ticks)).bits
    shifts = n * (n + lanes) * m / lanes
    sweep = {"adjacent": 3 * n * m, "swap": shifts * (n / 6 + 2)}.get(kind, shifts)
    moves = 2 * n if kind in ("adjacent", "representative") else n * n
    return 300 + sweep + 20 * moves
