"""One run of an experiment: what it is, and the row that it gives."""

import dataclasses
import hashlib
import json
import threading
from typing import Any

from pfsplab.problem.instance import Instance
from pfsplab.search.methods import new_search
from pfsplab.search.stepping import Search

Row = dict[str, Any]


@dataclasses.dataclass(frozen=True)
class Run:
    shop: Instance
    method: str
    parameters: dict[str, Any]
    time_limit: float | None
    seed: int

    def search(self) -> Search[Any]:
        return new_search(
            self.method, self.shop, seed=self.seed, time_limit=self.time_limit, **self.parameters
        )

    def settings(self) -> dict[str, Any]:
        """Everything but the seed that decides the outcome, with defaults filled in."""
        search = self.search()
        search.check_ends(self.time_limit)
        ticks = self.shop.ticks
        times = f"{ticks.shape} {self.shop.tick!r} ".encode() + ticks.astype("<i8").tobytes()
        return {
            "times": hashlib.sha256(times).hexdigest()[:16],
            "method": self.method,
            "parameters": dataclasses.asdict(search.parameters),
            "time_limit": self.time_limit,
        }


def key_of(settings: dict[str, Any], seed: int) -> str:
    """Two runs have the same key only if one can stand for the other."""
    return json.dumps([settings, seed], sort_keys=True)


def perform(run: Run, cancelled: threading.Event | None = None) -> Row | None:
    """Do the run, wherever the executor puts it. A cancelled run gives None, never a short run."""
    search = run.search()
    for _ in search.steps(run.time_limit):
        if cancelled and cancelled.is_set():
            return None
    result = search.result("time limit")
    return {
        "makespan": result.makespan,
        "iterations": result.iterations,
        "seconds": round(result.seconds, 3),
        "stopped": result.stopped,
        "order": result.order,
    }
