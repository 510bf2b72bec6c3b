"""Make the runs that `pfsplab.experiments.stored_runs` reads, and print their tables.

    python -m benchmarks.stored [table1] [ablations] [race] [solve] [--workers N]

Runs already in pfsplab/experiments/data are not repeated: delete a file to make it afresh. "race"
and "solve" have time limits, so give each worker a core of its own.
"""

import argparse
from typing import Any

import pfsplab as pf
from pfsplab.experiments import gaps_by_size, published_gaps, table1
from pfsplab.experiments.reference import DATA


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
EXPERIMENTS: dict[str, dict[str, Any]] = {
    "table1": {"instances": PAPERS_INSTANCES, "methods": "msxf-ga", "seeds": 5},
    "ablations": {
        "instances": taillard((51, 60)),
        "methods": {label: {"method": "msxf-ga"} | change for label, change in ABLATIONS.items()},
        "seeds": 5,
    },
    "race": {
        "instances": PAPERS_INSTANCES,
        "methods": "neh restarts plain-ga tabu msxf-ga iterated-greedy beam solve".split(),  # noqa: SIM905
        "seeds": 3,
        "time_limit": 1,
    },
    "solve": {
        "instances": taillard((1, 120)),
        "methods": "solve",
        "seeds": 1,
        "time_limit": lambda shop: shop.n_jobs * shop.n_machines * 15 / 1000,
    },
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(EXPERIMENTS))
    parser.add_argument("--workers", type=int, default=1)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(EXPERIMENTS):
        parser.error(f"no experiment is called {unknown.pop()}")
    for name in arguments.names:
        store = DATA / f"{name}.jsonl"
        runs = pf.run_experiment(**EXPERIMENTS[name], store=store, workers=arguments.workers)
        table = table1(runs) if name == "table1" else gaps_by_size(runs)
        if name == "solve":
            table = table.join(published_gaps())
        print(f"\n{name}\n{table.round(2).to_string()}", flush=True)


if __name__ == "__main__":
    main()
