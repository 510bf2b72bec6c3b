import json
from pathlib import Path

import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.cli import main, split_lab_arguments
from pfsplab.course.launch import DEFAULT_FOLDER
from pfsplab.search.methods import METHODS


@pytest.mark.parametrize("method", METHODS)
def test_solve_prints_one_json_object(method, capsys):
    assert (
        main(["solve", "ta021", "--method", method, "--time-limit=0.02", "--seed=7", "--json"]) == 0
    )
    answer = json.loads(capsys.readouterr().out)
    assert (answer["instance"], answer["seed"], answer["method"]) == ("ta021", 7, method)
    assert answer["makespan"] == pf.makespan(pf.load("ta021"), answer["order"])


def test_solve_passes_settings_and_writes_a_chart(tmp_path, capsys):
    chart = tmp_path / "out.html"
    settings = ["--set", "generations=3", "--set", "neighbourhood=shift"]
    assert main(["solve", "ta021", "--method=msxf-ga", *settings, f"--gantt={chart}"]) == 0
    expected = pf.msxf_ga(pf.load("ta021"), generations=3, neighbourhood="shift").makespan
    assert f"makespan  {expected} " in capsys.readouterr().out
    assert f"makespan {expected}" in chart.read_text(encoding="utf-8")


@pytest.mark.filterwarnings("default")
def test_an_assumption_is_reported_with_the_flag_that_settles_it(tmp_path, capsys):
    file = tmp_path / "shop.csv"
    file.write_text("5,9,4\n7,3,8\n")
    assert main(["solve", str(file), "--json"]) == 0
    assert "--rows" in capsys.readouterr().err
    assert main(["solve", str(file), "--json", "--rows=machines"]) == 0
    shown = capsys.readouterr()
    assert (json.loads(shown.out)["jobs"], shown.err) == (3, "")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "ta51"], "Did you mean 'ta051'"),
        (["solve", "ta001", "--time-limit=-1"], "time_limit must be at least 0"),
        (["solve", "ta001", "--set=cold"], "NAME=VALUE"),
        (["solve", "ta001", "--gantt=/no/such/out.html"], "there is no folder"),
        (["experiment", "ta001", "--seeds=0"], "seeds must be at least 1"),
    ],
)
def test_bad_input_gets_a_message_and_no_output(words, message, capsys):
    assert main(words) == 1
    shown = capsys.readouterr()
    assert message in shown.err
    assert shown.out == ""


def test_experiment_expands_a_range_and_writes_a_table(tmp_path, capsys):
    table = tmp_path / "runs.csv"
    assert main(["experiment", "ta001-ta003", "--method=neh", "--seeds=1", f"--csv={table}"]) == 0
    assert pd.read_csv(table).makespan.tolist() == [1286, 1365, 1159]
    assert "ta002" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "folder", "flags"),
    [
        ("", DEFAULT_FOLDER, ""),
        ("mine --port 9000", "mine", "--port 9000"),
        ("--port 9000", DEFAULT_FOLDER, "--port 9000"),
        ("--port 9000 mine", "mine", "--port 9000"),
        ("--no-browser mine", "mine", "--no-browser"),
    ],
)
def test_lab_tells_its_folder_from_jupyters_flags(words, folder, flags):
    assert split_lab_arguments(words.split()) == (Path(folder), flags.split())
