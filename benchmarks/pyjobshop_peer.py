"""Our goals and rules against PyJobShop, which models them for the solver CP-SAT.

pip install -e ".[benchmark]"
python -m benchmarks.pyjobshop_peer check    # the optimum of a small shop, in every mix
python -m benchmarks.pyjobshop_peer race     # at n × m × 15 ms, on one core each
"""

import argparse
import itertools
from typing import Any

import numpy as np
from pyjobshop import Model

import pfsplab as pf
from benchmarks.goals import VARIANTS, seconds_for
from pfsplab.kernels.general.rules import WAITING
from pfsplab.problem.rules import OBJECTIVES

GOALS = {
    "makespan": "weight_makespan",
    "flowtime": "weight_total_flow_time",
    "tardiness": "weight_total_tardiness",
}


def their_result(shop: pf.Instance, seconds: float) -> Any:
    model, tasks = Model(), []
    machines = [model.add_machine() for _ in range(shop.n_machines)]
    terms = {"weight": shop.weights, "release_date": shop.release_dates, "due_date": shop.due_dates}
    for index, times in enumerate(shop.times.tolist()):
        job = model.add_job(
            **{name: int(of[index]) for name, of in terms.items() if of is not None}
        )
        may_block = [shop.waiting == "blocking"] * (shop.n_machines - 1) + [False]
        tasks.append([model.add_task(job, allow_idle=blocks) for blocks in may_block])
        for task, machine, time in zip(tasks[-1], machines, times, strict=True):
            model.add_mode(task, machine, time)
        link = model.add_end_before_start if shop.waiting == "free" else model.add_end_at_start
        for earlier, later in itertools.pairwise(tasks[-1]):
            link(earlier, later)
    on = [list(column) for column in zip(*tasks, strict=True)]
    for k in range(shop.n_machines - 1):
        model.add_same_sequence(machines[k], machines[k + 1], on[k], on[k + 1])
    if shop.setups is not None:
        for (k, previous, following), setup in np.ndenumerate(shop.setups):
            if previous != following:
                model.add_setup_time(machines[k], on[k][previous], on[k][following], int(setup))
    model.set_objective(**{GOALS[shop.objective]: 1})
    return model.solve(time_limit=seconds, display=False, num_workers=1)


def check() -> None:
    mixes = list(itertools.product(OBJECTIVES, WAITING, *[(False, True)] * 3))
    for seed, (objective, waiting, weighted, released, with_setups) in enumerate(mixes):
        shop, rng = pf.random_shop(6, 3, seed=seed), np.random.default_rng(seed)
        shop = shop.replace(
            objective=objective,
            waiting=waiting,
            due_dates=pf.random_due_dates(shop, seed=seed),
            weights=rng.integers(1, 10, 6) if weighted else None,
            release_dates=rng.integers(0, 200, 6) if released else None,
            setups=pf.random_setups(shop, seed=seed) if with_setups else None,
        )
        ours, theirs = pf.solve(shop, time_limit=60, progress=False), their_result(shop, 60)
        answers = (ours.cost, ours.stopped), (theirs.objective, theirs.status.value.lower())
        if answers[0] != answers[1]:
            raise SystemExit(f"{shop}: we find {answers[0]}, and they {answers[1]}")
    print(f"Both prove the same optimum on all {len(mixes)} shops.")


def race() -> None:
    print("| Shop | Variant | Seconds | `solve` | PyJobShop |\n|---|---|--:|--:|--:|")
    for plain in map(pf.load, ["ta001", "ta021", "ta041"]):
        due = {"objective": "tardiness", "due_dates": pf.random_due_dates(plain)}
        for changes in *VARIANTS.values(), {"setups": pf.random_setups(plain)}, due:
            shop, seconds = plain.replace(**changes), seconds_for(plain)
            ours = pf.solve(shop, time_limit=seconds, progress=False).cost
            theirs = their_result(shop, seconds).objective
            print(
                f"| {shop.name} | {shop.variant} | {seconds} | {ours} | {theirs:.0f} |", flush=True
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["check", "race"])
    {"check": check, "race": race}[parser.parse_args().what]()
