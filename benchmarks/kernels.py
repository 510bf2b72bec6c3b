"""How much the lanes buy over scalar heads and tails: one neighbourhood, and a whole GA run.

    python -m benchmarks.kernels

Run it on an idle machine. Both sides make exactly the same moves, and the script checks that.
"""

import argparse
import importlib.util
import time
from collections.abc import Callable
from typing import Any
from unittest.mock import patch

import numba
import numpy as np

import pfsplab as pf
from benchmarks import scalar
from pfsplab.kernels.evaluation import heads_tails, neighbourhoods
from pfsplab.kernels.search import local_search


def scalar_walk(memo: bool) -> Callable[..., int]:
    """The package's walk kernel, compiled afresh against the scalar board."""
    assert local_search.__spec__ and local_search.__spec__.loader
    copy: Any = importlib.util.module_from_spec(local_search.__spec__)
    local_search.__spec__.loader.exec_module(copy)
    copy.list_moves, copy.refresh = scalar.list_moves, scalar.refresh
    if not memo:
        copy.claim_slot = scalar.never_seen
    return numba.njit(_nrt=False, error_model="numpy")(copy.take_steps.py_func)  # type: ignore


def microseconds_per_listing(kernels: Any, layout: Any, shop: pf.Instance, orders: Any) -> Any:
    """Lay out each order and list its neighbours; also returns a checksum of the makespans."""
    lay_out, list_moves = layout.lay_out, kernels.list_moves

    @numba.njit(_nrt=False)  # type: ignore
    def list_all(table: Any, moves: Any, orders: Any) -> int:
        checksum = 0
        for order in orders:
            lay_out(table, order)
            for index in range(list_moves(table, moves, neighbourhoods.REPRESENTATIVE)):
                checksum += moves.cost[index]
        return checksum

    table = layout.new_board(shop.ticks)
    moves = neighbourhoods.new_moves(table, neighbourhoods.REPRESENTATIVE)
    checksum = list_all(table, moves, orders)
    timings = []
    for _ in range(5):
        began = time.perf_counter()
        list_all(table, moves, orders)
        timings.append(time.perf_counter() - began)
    return 1e6 * min(timings) / len(orders), checksum


def visited_orders(shop: pf.Instance) -> Any:
    """Orders that a search really meets: their blocks are not those of random orders."""
    search = pf.LocalSearch(shop, temperature=3, steps=10_000)
    order, orders = search.start, []
    for move in search.run(progress=False).history[1:].itertuples():
        order = pf.apply_move(order, move.source, move.target)  # type: ignore[arg-type]
        orders.append(order)
    return np.array(orders[::20])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--generations", type=int, default=700)
    parser.add_argument("--instances", nargs="+", default=["ta051", "ta081", "ta101"])
    parser.add_argument("--memo", action="store_true", help="give the baseline the memo too")
    arguments = parser.parse_args()
    generations = arguments.generations
    baseline: dict[str, Any] = {
        "board_for": lambda shop: scalar.new_board(shop.ticks),
        "lay_out": scalar.lay_out,
    }
    baseline["take_steps"] = scalar_walk(arguments.memo)

    print("| Instance | Neighbourhood: scalar | lanes | ratio | GA run: scalar | lanes | ratio |")
    print("|---|---|---|---|---|---|---|")
    for name in arguments.instances:
        shop = pf.load(name)
        orders = visited_orders(shop)
        slow, slow_sum = microseconds_per_listing(scalar, scalar, shop, orders)
        fast, fast_sum = microseconds_per_listing(neighbourhoods, heads_tails, shop, orders)
        fast_run = pf.msxf_ga(shop, generations=generations, progress=False)
        with patch.multiple("pfsplab.search.support.walker", **baseline):  # type: ignore[call-overload]
            slow_run = pf.msxf_ga(shop, generations=generations, progress=False)
        if slow_sum != fast_sum or not slow_run.history.equals(fast_run.history):
            raise SystemExit(f"{name}: the two versions disagree")
        print(
            f"| {name} ({shop.n_jobs} × {shop.n_machines}) "
            f"| {slow:.1f} µs | {fast:.1f} µs | {slow / fast:.1f} "
            f"| {slow_run.seconds:.1f} s | {fast_run.seconds:.1f} s "
            f"| {slow_run.seconds / fast_run.seconds:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
