"""What commit c60d898 released still works. That commit wrote the files in the folder beside.

Its notebooks end in .json there, so that no linter rewrites them.
"""

import dataclasses
import json
import shutil
from pathlib import Path

import nbformat
import pytest

import pfsplab as pf
from pfsplab import widgets
from pfsplab.cli import main
from pfsplab.course import launch, updates
from pfsplab.course.editions import State
from pfsplab.exercises import all_exercises, predict
from pfsplab.experiments import stored_runs
from pfsplab.search.methods import METHODS
from pfsplab.search.stepping import Parameters, checked_budget, per_slice

SAMPLES = Path(__file__).with_name("c60d898")
WORDS = json.loads((SAMPLES / "words.json").read_text())  # the names that are given as text
CHAPTER = "07_msxf_ga.ipynb"
STUDENTS_COPY = SAMPLES / f"{CHAPTER}.json"
HOMEWORK = ["05_big_valley", "06_msxf", "07_msxf_ga"]

DATED = pf.Instance(
    [[1.5, 2, 0.25], [3, 1, 4], [2, 2, 1]],
    job_names=["Łódź", "b", "c"],
    machine_names=["cut", "sew", "pack"],
).replace(due_dates=[6, 8.5, 7], weights=[1, 2.5, 3])
WITH_RULES = DATED.replace(
    objective="tardiness",
    release_dates=[0, 1, 0.5],
    waiting="blocking",
    setups=[[[(m + 2 * i + j) % 3 for j in range(3)] for i in range(3)] for m in range(3)],
)

# What its manual and its docstrings tell a program to read.
SHOP_ATTRIBUTES = (
    "times n_jobs n_machines name job_names machine_names best_known known_lower_bound "
    "proven_optimal reading objective due_dates weights release_dates setups waiting is_plain "
    "variant cost_column"
)
SCHEDULE_ATTRIBUTES = (
    "makespan cost start finish leave setup tardiness late_jobs critical_path critical_blocks"
)
LAB_ATTRIBUTES = {
    "BlockLab": "tried",
    "ComparisonLab": "sample comparison",
    "DistanceLab": "first second",
    "FunnelLab": "network schedule path",
    "GaLab": "result search",
    "InsertionLab": "schedule",
    "LandscapeLab": "schedule",
    "MoveLab": "schedule",
    "OperatorLab": "results",
    "OrderLab": "schedule best",
    "RaceLab": "results",
    "SearchLab": "result search",
    "ShopLab": "shop result",
    "TemperatureLab": "result runs",
    "ValleyLab": "valley schedule selected",
    "WalkLab": "result",
}


def missing(thing, attributes):
    return [name for name in attributes.split() if not hasattr(thing, name)]


def described(shop):
    """All that a file can say of a shop, in a form that can be compared."""
    arrays = shop.times, shop.due_dates, shop.weights, shop.release_dates, shop.setups
    lists = [None if array is None else array.tolist() for array in arrays]
    return *lists, shop.job_names, shop.machine_names, shop.objective, shop.waiting


def test_the_names_that_its_notebooks_give_as_text_are_known():
    assert all(predict(name).question for name in WORDS["predictions"].split())
    assert set(WORDS["exercises"].split()) <= set(all_exercises())
    assert all(len(stored_runs(name)) for name in WORDS["stored runs"].split())


def test_its_methods_take_their_parameters():
    for method, parameters in WORDS["methods"].items():
        now = {field.name for field in dataclasses.fields(METHODS[method].parameter_type)}
        assert set(parameters.split()) <= now, method


@pytest.mark.parametrize("command", WORDS["flags"])
def test_its_commands_take_their_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(WORDS["flags"][command].split()) <= set(
        capsys.readouterr().out.replace(",", " ").split()
    )


def test_a_shop_and_a_schedule_have_their_attributes():
    assert missing(DATED, SHOP_ATTRIBUTES) == []
    assert missing(pf.Schedule(DATED, [0, 1, 2]), SCHEDULE_ATTRIBUTES) == []


@pytest.mark.parametrize("name", LAB_ATTRIBUTES)
def test_a_lab_has_its_attributes(name):
    shop = pf.load("bakery")
    arguments = {
        "BlockLab": [pf.Schedule(pf.load("printshop"), range(8))],
        "ComparisonLab": [stored_runs("race"), "tabu", "msxf-ga"],
        "SearchLab": [shop, "neh"],
        "ShopLab": ["job,cut,sew\nshirt,1,2\ncoat,3,4"],
    }
    lab = getattr(widgets, name)(*arguments.get(name, [shop]))
    lab.wait()
    assert missing(lab, LAB_ATTRIBUTES[name]) == []
    lab.close()


@pytest.mark.parametrize("file", ["dated.csv", "dated.tsv", "dated.xlsx"])
def test_its_saved_tables_keep_their_due_dates_and_weights(file):
    assert described(pf.load(SAMPLES / file)) == described(DATED)


def test_its_shop_file_opens_with_its_goal_and_rules():
    assert described(pf.load(SAMPLES / "shop.json")) == described(WITH_RULES)


def test_its_result_file_opens_and_its_seed_gives_the_same_run():
    saved = pf.load_result(SAMPLES / "result.json")
    assert described(saved.shop) == described(WITH_RULES)
    assert (saved.order, saved.cost, saved.makespan) == ([1, 2, 0], 17.5, 13.25)
    assert saved.history.cost.tolist() == [18.5, 17.5, 17.75, 17.5, 17.75]
    again = pf.local_search(saved.shop, seed=saved.seed, **saved.parameters)
    assert again.history.equals(saved.history)


def state_of_chapter(folder):
    states = updates.survey(folder, launch.chapters())
    return {chapter.name: state for chapter, state in states.items()}[CHAPTER]


@pytest.mark.parametrize("has_notes", [False, True])
def test_a_students_copy_is_updated_and_kept_if_it_holds_work(tmp_path, monkeypatch, has_notes):
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path / "runtime"))
    folder = tmp_path / "course"
    folder.mkdir()
    copy = Path(shutil.copy(STUDENTS_COPY, folder / CHAPTER))
    if has_notes:
        notebook = nbformat.read(copy, 4)
        notebook.cells[0].source += "\n\nMy notes."
        nbformat.write(notebook, copy)
    before = copy.read_bytes()
    assert state_of_chapter(folder) is State.OUTDATED
    launch.prepare(folder, update=True)
    assert state_of_chapter(folder) is State.CURRENT
    kept = [path.read_bytes() for path in folder.glob("*_mine.ipynb")]
    assert kept == ([before] if has_notes else [])


def test_a_students_copy_is_current_if_its_chapter_has_not_changed(tmp_path, monkeypatch):
    released = json.loads(STUDENTS_COPY.read_bytes())
    del released["metadata"]["pfsplab"]  # the stamp, which only a copy has
    (tmp_path / "installed").mkdir()
    (tmp_path / "installed" / CHAPTER).write_text(json.dumps(released))
    monkeypatch.setattr(launch, "NOTEBOOKS", tmp_path / "installed")
    shutil.copy(STUDENTS_COPY, tmp_path / CHAPTER)
    assert state_of_chapter(tmp_path) is State.CURRENT


@pytest.mark.parametrize("name", HOMEWORK)
def test_its_homework_passes_its_own_solutions_and_fails_a_wrong_answer(name):
    cells = nbformat.read(SAMPLES / "homework" / f"{name}.ipynb.json", 4).cells
    code = {cell.id: cell.source for cell in cells if cell.cell_type == "code"}
    namespace = {}
    for source in code.values():
        exec(source, namespace)
    function = code["answer-1"].removeprefix("def ").partition("(")[0]
    namespace[function] = lambda *_: -1
    with pytest.raises(AssertionError):
        exec(code["test-1"], namespace)


@dataclasses.dataclass(frozen=True)
class Tries(Parameters):
    tries: int | None = 50

    def checked(self, shop):
        return {"tries": checked_budget("tries", self.tries)}


class Shuffling(pf.Search):
    method, parameter_type, budget = "shuffling", Tries, "tries"

    def _search(self):
        while self._within_budget():
            order = self._rng.permutation(self.shop.n_jobs)
            self._offer(self._cost_of(order), order)
            self.iteration += 1
            if self.iteration % min(per_slice(1e6), 10) == 0:
                yield


def test_a_subclass_of_search_minimises_the_shops_own_cost():
    search = Shuffling(WITH_RULES, tries=40)
    assert search.next_snapshot().iteration == 10
    result = search.run()
    assert (result.cost, result.iterations) == (17.5, 40)
