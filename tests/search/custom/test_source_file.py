import json
import sys

import pytest

from pfsplab.cli import main

SOURCE = """
import pfsplab as pf
from beside import FIRST

def mine(shop, rng, divisor=1):
    print("thinking")
    yield pf.neh(shop).order if FIRST else range(shop.n_jobs)
    1 / divisor

def cross(shop, parent, guide, rng):
    return pf.neh(shop).order
"""


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "beside.py").write_text("FIRST = True")
    (tmp_path / "own.py").write_text(SOURCE)
    return tmp_path / "own.py"


def test_a_search_and_an_operator_come_from_a_file(file, capsys):
    assert main(["solve", "ta001", f"--method={file}:mine", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["method"], answer["makespan"]) == ("mine", 1286)
    settings = [f"--set=operator={file}:cross", "--set=generations=1", "--set=crossover_rate=1"]
    assert main(["solve", "ta001", "--method=msxf-ga", *settings, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["parameters"]["operator"], answer["makespan"]) == ("cross", 1286)


@pytest.mark.parametrize("command", [["solve"], ["experiment", "--seeds=1"]])
def test_a_fault_is_quoted_after_the_best_schedule(file, command, capsys):
    assert main([*command, "ta001", f"--method={file}:mine", "--set=divisor=0"]) == 1
    shown = capsys.readouterr()
    assert "1286" in shown.out
    assert "line 8 of own.py:\n    1 / divisor" in shown.err


def test_an_edited_file_is_run_again(file, tmp_path, capsys):
    store = tmp_path / "runs"
    words = ["experiment", "ta001", "--seeds=1", f"--store={store}", f"--method={file}:mine"]
    assert main(words) == main(words) == 0
    assert len(store.read_text().splitlines()) == 1
    file.write_text(SOURCE.replace("if FIRST", "if not FIRST"))
    assert main(words) == 0
    assert [json.loads(row)["makespan"] for row in store.read_text().splitlines()] == [1286, 1448]


@pytest.mark.parametrize(
    ("source", "suffix", "message"),
    [
        (SOURCE, ":mines", "Did you mean 'mine'"),
        (SOURCE, "", "It has: mine, cross"),
        (SOURCE, ".py:mine", "cannot read"),
        ("def mine(:", ":mine", "line 1"),
        ("\nimport no_such_module", ":mine", "line 2 of own.py"),
    ],
)
def test_a_bad_file_is_explained(file, source, suffix, message, capsys):
    file.write_text(source)
    assert main(["solve", "ta001", f"--method={file}{suffix}"]) == 1
    assert message in capsys.readouterr().err
