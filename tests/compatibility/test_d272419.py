"""What commit d272419 released still works. That commit wrote the files in the folder beside."""

import dataclasses
import shutil
from pathlib import Path

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.experiments import paired_test, stored_runs
from pfsplab.search.methods import METHODS
from pfsplab.search.stepping import Parameters, checked_budget, per_step

SAMPLES = Path(__file__).with_name("d272419")
BUDGETS = {
    "msxf-ga": {"generations": 6, "steps": 40},
    "local-search": {"steps": 200},
    "neh": {},
    "beam": {"passes": 3},
    "restarts": {"restarts": 4},
    "plain-ga": {"broods": 20},
    "tabu": {"iterations": 300, "start": list(range(20))},
    "iterated-greedy": {"iterations": 30},
}


def test_its_stored_rows_are_reused_and_its_seeds_give_the_same_runs(tmp_path):
    store = Path(shutil.copy(SAMPLES / "store.jsonl", tmp_path))
    reused = pf.run_experiment("ta021", BUDGETS, 1, store=store)
    timed = ["solve", "msxf-ga", "local-search", "tabu"]
    assert len(pf.run_experiment("ta021", timed, 1, time_limit=0.05, store=store)) == 4
    assert store.read_bytes() == (SAMPLES / "store.jsonl").read_bytes()
    assert pf.run_experiment("ta021", BUDGETS, 1).order.tolist() == reused.order.tolist()


def test_its_stored_rows_answer_only_for_the_plain_makespan(tmp_path):
    store, shop = shutil.copy(SAMPLES / "store.jsonl", tmp_path), pf.load("ta021")
    changes = {"due_dates": range(20)}, {"objective": "flowtime"}, {"waiting": "no-wait"}
    found = [pf.Experiment(shop.replace(**c), "neh", 1, store=store).to_frame() for c in changes]
    assert list(map(len, found)) == [1, 0, 0]


@pytest.mark.parametrize("file", ["shop.csv", "shop.xlsx"])
def test_its_saved_tables_open_whole(file):
    shop = pf.load(SAMPLES / file)
    assert shop.times.tolist() == [[1.5, 2, 0.25], [3, 1, 4]]
    assert (shop.job_names, shop.machine_names) == (("Łódź", "b"), ("cut", "sew", "pack"))


def test_its_saved_workbook_keeps_machines_that_are_named_like_other_data():
    shop = pf.load(SAMPLES / "awkward_names.xlsx")
    assert (shop.times.tolist(), shop.due_dates) == ([[3, 2, 5], [1, 4, 2]], None)
    assert (shop.job_names, shop.machine_names) == (
        ("Max", "Total"),
        ("Setup", "due date", "weight"),
    )


def test_its_saved_text_opens():
    assert pf.load(SAMPLES / "shop.txt").times.tolist() == [[1, 2, 5], [3, 1, 4]]


def test_its_p_values_stand():
    assert paired_test(stored_runs("ablations"), "d_min = 1225", "paper").p_value == 82 / 1024
    assert paired_test(stored_runs("race"), "beam", "tabu").p_value == 13 / 10_000


def test_msxf_ga_keeps_its_700_generations_under_a_time_limit():
    assert pf.msxf_ga(pf.load("ta001"), steps=1, time_limit=1e6).iterations == 700


@dataclasses.dataclass(frozen=True)
class Tries(Parameters):
    tries: int | None = 50

    def checked(self, shop):
        return {"tries": checked_budget("tries", self.tries)}


class Shuffling(pf.Search):
    method, parameter_type, budget = "shuffling", Tries, "tries"
    slices = 0

    def price(self, order):
        return self._makespan_of(order)

    def step(self):
        self.slices += 1
        return super().step()

    def _search(self):
        while self._within_budget():
            order = self._rng.permutation(self.shop.n_jobs)
            self._offer(self.price(order), order)
            self.iteration += 1
            self._history.add(self.iteration, self.price(order), self._best_ticks)
            if self.iteration % min(per_step(1e6), 10) == 0:
                yield


class ShufflingInMinutes(Shuffling):
    def price(self, order):
        return pf.makespan(self.shop, order)


@pytest.mark.parametrize("kind", [Shuffling, ShufflingInMinutes])
@pytest.mark.parametrize("scale", [1, 10, 0.1])
def test_a_subclass_reports_true_makespans_whichever_unit_it_offers(kind, scale, monkeypatch):
    shop = pf.Instance(scale * np.array([[3, 2], [1, 4], [2, 2]]))
    monkeypatch.setitem(METHODS, "shuffling", kind)
    search = pf.new_search("shuffling", shop)
    result, best = search.run(), pytest.approx(9 * scale)
    assert search.slices == 6
    assert result.makespan == best and search.step().makespan == best
    assert result.improvements.makespan.iloc[-1] == best
    assert result.history.makespan.min() == best and result.history.best.min() == best
    assert list(kind(shop).steps())[-1].finished
    assert pf.run_experiment(shop, {"mine": kind}, 1).makespan[0] == best
