"""Make the runs that `pfsplab.experiments.stored_runs` reads, and print their tables.

    python -m benchmarks.stored [NAME …] [--workers N]

Runs already in pfsplab/experiments/data are not repeated: delete a file to make it afresh. Most
have time limits, so give each worker a core of its own.
"""

import argparse
from collections.abc import Callable, Iterable
from typing import Any

import pandas as pd

import pfsplab as pf
from benchmarks.goals import VARIANTS
from pfsplab.experiments import gaps_by_size, paired_test, published_gaps, table1
from pfsplab.experiments.reference import DATA, stored_shop

Plan = dict[str, Any]


def taillard(*spans: tuple[int, int]) -> list[str]:
    return [f"ta{number:03}" for first, last in spans for number in range(first, last + 1)]


PAPERS_INSTANCES = taillard((51, 60), (81, 90), (101, 110))
ABLATIONS: dict[str, dict[str, Any]] = {
    "paper": {},
    "P_x = 0": {"crossover_rate": 0},
    "P_x = 1": {"crossover_rate": 1},
    "d_min = 0": {"d_min": 0},
    "d_min = 1225": {"d_min": 1225},  # the greatest distance at 50 jobs: always MSMF
    "T = 1": {"temperature": 1},
    "T = 10": {"temperature": 10},
    "adjacent moves": {"neighbourhood": "adjacent"},
    "all block moves": {"neighbourhood": "block"},
    "duplicates allowed": {"reject_duplicates": False},
}
CHANGED = {label: {"method": "msxf-ga"} | change for label, change in ABLATIONS.items()}


def milliseconds_per_operation(milliseconds: float) -> Callable[[pf.Instance], float]:
    return lambda shop: shop.n_jobs * shop.n_machines * milliseconds / 1000


def crossover_study(
    first: int,
    n_jobs: int,
    labels: list[str],
    seeds: list[int],
    walks: Iterable[int] = (1000, 100),
    **rules: Any,
) -> Plan:
    """With and without a guide, on ten instances of one size, with long and short walks."""
    farthest = n_jobs * (n_jobs - 1) / 2
    changes: dict[str, Plan] = {
        "no crossover": {"crossover_rate": 0},
        "MSXF": {},
        "MSXF, large d_min": {"d_min": farthest / 10},
        "MSMF only": {"d_min": farthest},
    }
    methods = {
        f"{label}, {steps} steps": {"method": "msxf-ga", "steps": steps} | changes[label]
        for steps in walks
        for label in labels
    }
    instances = [pf.load(name).replace(**rules) for name in taillard((first, first + 9))]
    return {"instances": instances, "methods": methods, "seeds": seeds, "time_limit": EQUAL_TIME}


EQUAL_TIME = milliseconds_per_operation(2.5)  # about what 700 generations take on 50 × 20
EXPERIMENTS: dict[str, list[Plan]] = {
    "table1": [{"instances": PAPERS_INSTANCES, "methods": "msxf-ga", "seeds": 5}],
    "ablations": [{"instances": taillard((51, 60)), "methods": CHANGED, "seeds": 5}],
    "timed_ablations": [
        {"instances": taillard((51, 60)), "methods": CHANGED, "seeds": 5, "time_limit": EQUAL_TIME}
    ],
    "crossover": [
        crossover_study(first, n_jobs, ["no crossover", "MSXF", "MSXF, large d_min"], [0, 1, 2])
        for first, n_jobs in ((51, 50), (81, 100), (101, 200))
    ],
    "crossover_again": [
        crossover_study(101, 200, ["no crossover", "MSXF, large d_min", "MSMF only"], [3, 4])
    ],
    "crossover_unseen": [
        {
            "seeds": 1,
            "time_limit": EQUAL_TIME,
            "instances": [stored_shop(f"random 200×20 {seed}") for seed in range(1000, 1080)],
            "methods": {"MSXF": "msxf-ga", "no crossover": CHANGED["P_x = 0"]},
        }
    ],
    "crossover_goals": [
        crossover_study(51, 50, ["no crossover", "MSXF"], [0, 1, 2], walks=[100], **changes)
        for changes in VARIANTS.values()
    ],
    "race": [
        {
            "instances": PAPERS_INSTANCES,
            "methods": "neh restarts plain-ga tabu msxf-ga iterated-greedy beam solve".split(),  # noqa: SIM905
            "seeds": 3,
            "time_limit": 1,
        }
    ],
    "solve": [
        {
            "instances": taillard((1, 120)),
            "methods": "solve",
            "seeds": 1,
            "time_limit": milliseconds_per_operation(15),
        }
    ],
}

# Grids of MSXF-GA, with the paper's other settings and its 700 generations. The question is what
# the guide is worth at each temperature: P_x = 0.5 against P_x = 0, paired by shop, with Holm's
# correction over the temperatures of each grid. Shops, seeds and tests were fixed before any run.
TEMPERATURES = [0, 1, 2, 3, 5, 8]
UNSEEN = [stored_shop(f"random 50×20 {seed}") for seed in range(2000, 2030)]
GRID_PLANS: dict[str, Plan] = {
    "guide": {
        "instances": taillard((51, 60)),
        "grid": {"temperature": TEMPERATURES, "crossover_rate": [0, 0.5]},
        "seeds": [20, 21, 22],
    },
    "sliders": {
        "instances": taillard((51, 60)),
        "grid": {"temperature": TEMPERATURES, "d_min": [0, 25, 200, 1225]},
        "seeds": [10, 11, 12],
    },
    "guide_unseen": {
        "instances": UNSEEN,
        "grid": {"temperature": [0, 1, 3], "crossover_rate": [0, 0.5]},
        "seeds": 1,
    },
    "guide_timed": {
        "instances": taillard((51, 60)),
        "grid": {"temperature": [0], "crossover_rate": [0, 0.5]},
        "seeds": [30, 31, 32],
        "time_limit": EQUAL_TIME,
    },
    # Planned after seeing "guide", to test its two ends on many more shops.
    "guide_again": {
        "instances": [stored_shop(f"random 50×20 {seed}") for seed in range(3000, 3100)],
        "grid": {"temperature": [0, 8], "crossover_rate": [0, 0.5]},
        "seeds": 1,
    },
}


def report_grid(name: str, workers: int) -> None:
    store = DATA / f"{name}.jsonl"
    runs = pf.run_grid(method="msxf-ga", **GRID_PLANS[name], store=store, workers=workers)
    column = "makespan" if runs.gap.isna().any() else "gap"
    across, down = GRID_PLANS[name]["grid"]
    print(f"\n{name}\n{runs.pivot_table(column, down, across).round(2).to_string()}")
    if down == "crossover_rate":
        for temperature, rows in runs.groupby("temperature"):
            without, guided = rows.sort_values("crossover_rate").method.unique()
            print(f"T = {temperature}:", paired_test(rows, guided, without, column=column))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=[*EXPERIMENTS, *GRID_PLANS])
    parser.add_argument("--workers", type=int, default=1)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - {*EXPERIMENTS, *GRID_PLANS}:
        parser.error(f"no experiment is called {unknown.pop()}")
    for name in arguments.names:
        if name in GRID_PLANS:
            report_grid(name, arguments.workers)
            continue
        store = DATA / f"{name}.jsonl"
        runs = pd.concat(
            pf.run_experiment(**plan, store=store, workers=arguments.workers)
            for plan in EXPERIMENTS[name]
        )
        if name == "crossover_unseen":  # generated shops have no best known makespan
            print(f"\n{name}\n{paired_test(runs, 'MSXF', 'no crossover', column='makespan')}")
            continue
        if name == "crossover_goals":
            for variant, rows in runs.groupby("variant"):
                print(variant, paired_test(rows, "MSXF, 100 steps", "no crossover, 100 steps"))
            continue
        table = table1(runs) if name == "table1" else gaps_by_size(runs)
        if name == "solve":
            table = table.join(published_gaps())
        print(f"\n{name}\n{table.round(2).to_string()}", flush=True)


if __name__ == "__main__":
    main()
