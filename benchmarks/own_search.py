"""What plain Python pays to use the fast parts, and how a search written on them fares.

python -m benchmarks.own_search [--seeds N]
"""

import argparse
import math
import random
import timeit
from collections.abc import Callable, Iterator
from typing import Any

import pfsplab as pf
from pfsplab.experiments import paired_test


def my_greedy(shop: pf.Instance, rng: random.Random) -> Iterator[list[int]]:
    order, cost = pf.descend(shop, pf.neh(shop).order)
    while True:
        yield order
        partial = list(order)
        removed = [partial.pop(rng.randrange(len(partial))) for _ in range(4)]
        for job in removed:
            position, _ = pf.best_insertion(shop, partial, job)
            partial.insert(position, job)
        candidate, new_cost = pf.descend(shop, partial)
        if new_cost <= cost or rng.random() < math.exp((cost - new_cost) / 2):
            order, cost = candidate, new_cost


def microseconds(call: Callable[[], Any]) -> float:
    call()
    return 1e6 * min(timeit.repeat(call, number=1000, repeat=7)) / 1000


def time_calls(shop: pf.Instance) -> dict[str, float]:
    order = pf.descend(shop, range(shop.n_jobs))[0]
    partial, job, schedule = order[1:], order[0], pf.Schedule(shop, order)
    calls = {
        "cost": lambda: pf.cost(shop, order),
        "best_insertion": lambda: pf.best_insertion(shop, partial, job),
        "insertion_costs": lambda: pf.insertion_costs(shop, partial, job),
        "descend, at a local optimum": lambda: pf.descend(shop, order),
        "moves": lambda: pf.moves(shop, order),
        "apply_move": lambda: pf.apply_move(order, 0, 1),
        "neighbourhood": lambda: pf.neighbourhood(schedule),
    }
    return {name: microseconds(call) for name, call in calls.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    seeds = parser.parse_args().seeds

    # On one machine there is next to nothing to compute, so what is left is the overhead.
    whole, idle = time_calls(pf.load("ta051")), time_calls(pf.random_shop(50, 1))
    print("| Call | 50×20 | 50×1 |\n|---|---|---|")
    for name in whole:
        print(f"| {name} | {whole[name]:.1f} µs | {idle[name]:.1f} µs |")

    shops = [f"ta{number:03}" for number in range(51, 61)]
    runs = pf.run_experiment(shops, [my_greedy, "iterated-greedy"], seeds, time_limit=1, workers=1)
    print(runs.groupby("method")[["gap", "iterations"]].mean().round(2))
    print(paired_test(runs, "my_greedy", "iterated-greedy"))

    for workers in 1, 2:
        runs = pf.run_experiment("ta051", [my_greedy, "msxf-ga"], 3, time_limit=1, workers=workers)
        print(f"iterations with {workers=}:", runs.groupby("method").iterations.mean().to_dict())


if __name__ == "__main__":
    main()
