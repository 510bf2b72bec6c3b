"""The kernels' board for a shop, and roughly how many nanoseconds its work takes."""

from typing import Any

import numpy as np

from pfsplab.kernels.evaluation.heads_tails import lane_type, new_board
from pfsplab.kernels.general.board import general_lane_type, new_general_board
from pfsplab.kernels.simd import REGISTER_BITS
from pfsplab.problem.instance import Instance


def board_for(shop: Instance) -> Any:
    """Heads and tails for the plain makespan, and otherwise the general board."""
    return new_board(shop.ticks) if shop.is_plain else new_general_board(shop.rules)


def insertion_work(shop: Instance) -> float:
    """To find the best place for one job."""
    if shop.is_plain:
        return shop.ticks.size
    return (shop.n_machines + 6) * shop.n_jobs * (2 + shop.n_jobs / 3 / _lanes(shop))


def descent_work(shop: Instance) -> float:
    """For one window of a descent."""
    return 500 + (2 if shop.is_plain else 1) * insertion_work(shop)


def listing_work(shop: Instance, kind: str) -> float:
    """At worst, to list a neighbourhood and choose."""
    n, m = shop.n_jobs, shop.n_machines
    if shop.is_plain:
        shifts = n * (n + _lanes(shop)) * m / _lanes(shop)
        sweep = {"adjacent": 3 * n * m, "swap": shifts * (n / 6 + 2)}.get(kind, shifts)
    else:
        sweep = {"adjacent": n * n * m, "swap": n**3 * m / 4}.get(kind, n * insertion_work(shop))
    moves = 2 * n if kind in ("adjacent", "representative", "best-shift") else n * n
    return 300 + sweep + 20 * moves


def _lanes(shop: Instance) -> int:
    lane = lane_type(shop.ticks) if shop.is_plain else general_lane_type(shop.rules)
    return int(REGISTER_BITS // np.iinfo(lane).bits)
