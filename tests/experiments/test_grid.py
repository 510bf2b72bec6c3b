import numpy as np
import pytest

import pfsplab as pf

SHORT = {"method": "msxf-ga", "generations": 4, "steps": 20}
GRID = {"temperature": [0, 3.5], "d_min": np.array([0, 500])}


def test_each_row_is_the_run_that_its_columns_describe():
    runs = pf.run_grid(["ta011", "ta012"], SHORT, GRID, seeds=2)
    assert len(runs.drop_duplicates(["instance", "temperature", "d_min", "seed"])) == 16
    plain = pf.run_experiment("ta011", "neh", 1)
    assert list(runs.drop(columns=list(GRID)).columns) == list(plain.columns)
    for row in runs.itertuples():
        setting = {"temperature": row.temperature, "d_min": row.d_min, "seed": row.seed}
        alone = pf.msxf_ga(pf.load(row.instance), generations=4, steps=20, **setting)
        assert row.order == alone.order
    assert runs.method.iloc[-1] == "temperature=3.5, d_min=500"


def test_a_larger_grid_runs_only_what_its_store_lacks(tmp_path):
    store = tmp_path / "runs.jsonl"
    pf.run_grid("ta011", SHORT, {"temperature": [1]}, seeds=2, store=store)
    runs = pf.run_grid("ta011", SHORT, {"temperature": [1, 2]}, seeds=2, store=store)
    assert len(runs) == len(store.read_text().splitlines()) == 4


def test_a_parameter_named_like_a_column_leaves_that_column_alone():
    grid = {"iterations": [10**9], "time_limit": [0.01]}
    (row,) = pf.run_grid("ta051", "iterated-greedy", grid, seeds=1).itertuples()
    assert row.iterations < row.grid_iterations == 10**9


def test_a_fault_in_a_students_search_keeps_the_rows_with_their_columns():
    def fragile(shop, rng, size):
        yield list(range(shop.n_jobs))
        yield list(range(size))

    with pytest.raises(pf.SearchError) as caught:
        pf.run_grid("ta001", fragile, {"size": [20, 3]}, seeds=1, workers=1)
    assert caught.value.runs["size"].tolist() == [20, 3]


@pytest.mark.parametrize(
    ("method", "grid", "cause"),
    [
        ("msxf-ga", {}, "grid must be a dict"),
        ("msxf-ga", [0, 1], "grid must be a dict"),
        ("msxf-ga", {"temperature": 3}, r"list of values, such as \[3\]"),
        ("msxf-ga", {"neighbourhood": "shift"}, "list of values"),
        ("msxf-ga", {"temperature": []}, "no values for temperature"),
        ("msxf-ga", {"temperature": [1, 1.0]}, "more than once"),
        ("msxf-ga", {"temprature": [1]}, "temperature"),
        ("msxf-ga", {"temperature": [1, -1]}, "temperature must be"),
        ("msxf-ga", {"seed": [1, 2]}, "give seeds="),
        (SHORT, {"steps": [1, 2]}, "steps is given both"),
        ({"steps": 5}, {"d_min": [1]}, "must name its method"),
    ],
)
def test_a_bad_grid_is_refused_with_its_cause(method, grid, cause):
    with pytest.raises(ValueError, match=cause):
        pf.run_grid("ta001", method, grid, seeds=1)
