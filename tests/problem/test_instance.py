import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from tests import oracles


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ([[5]], 5),
        ([[1, 2, 3]], 6),
        ([[1], [2], [3]], 6),
        ([[0, 0], [0, 0]], 0),
        ([[0.1], [0.2]], 0.3),
        ([[0.1 + 0.2], [0.7]], 1.0),
        (np.array([[0.1, 0.2]], np.float32), 0.3),
        ([[Decimal("1.005"), Fraction(1, 200)]], 1.01),
        ([[1e-12, 3e-12]], 4e-12),
        ([[2**60 + 1, 2], [3, 2**60]], 2**61 + 4),
        ([[10**30, 3 * 10**30]], 4 * 10**30),
        (np.array([[200, 201], [202, 203]], np.uint8), 605),
        (pd.DataFrame({"a": [2**53 + 1], "b": [2.0]}), 2**53 + 3),
    ],
)
def test_awkward_times_give_exact_makespans(times, expected):
    shop = pf.Instance(times)
    schedule = pf.Schedule(shop, range(shop.n_jobs))
    assert schedule.makespan == expected
    assert schedule.to_frame().finish.tolist()[-1] == expected


def test_random_floats_are_right_to_a_floats_precision():
    times = np.random.default_rng(0).random((30, 8)) ** 4
    expected = oracles.makespan(times.tolist(), range(30))
    assert pf.makespan(pf.Instance(times), range(30)) == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([[1, -2]], "job 0 on machine 1 is negative"),
        ([[1, 2], [None, 2]], "job 1 on machine 0 is missing"),
        ([[1, float("nan")]], "missing"),
        (np.ma.masked_equal([[1, 2]], 2), "missing"),
        (pd.DataFrame({"cut": [1, pd.NA]}, index=["hat", "coat"]), "coat on cut is missing"),
        ([[1, float("inf")]], "infinite"),
        ([[1, "2"]], "not a number"),
        ([[True]], "not a number"),
        ([[1, 2], [3]], "job 1 has 1 times"),
        ([], "at least one job"),
        ([[]], "at least one job"),
        ([1, 2], "a row for each job"),
        ("ta001", "a row for each job"),
        ([[2**62, 1]], "too large to add"),
        (np.zeros((5001, 1)), "limits"),
    ],
)
def test_bad_times_are_refused(times, message):
    with pytest.raises(ValueError, match=message):
        pf.Instance(times)


def test_times_cannot_change_under_a_search():
    source = np.array([[1, 2]])
    shop = pickle.loads(pickle.dumps(pf.Instance(source)))
    source[0, 0] = 9
    assert shop.times.tolist() == [[1, 2]]
    with pytest.raises(ValueError, match="read-only"):
        shop.times[0, 0] = -1


def test_names_stay_text_in_a_notebook():
    shop = pf.Instance([[1]], name="<i>", job_names=["<b>x</b>"])
    for shown in shop, pf.Schedule(shop, [0]), pf.local_search(shop):
        assert "&lt;b&gt;x" in shown._repr_html_()
        assert "<i>" not in shown._repr_html_()
