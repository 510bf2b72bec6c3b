import numpy as np
import pandas as pd
import pytest

from pfsplab.experiments import friedman_test, paired_test, stored_runs
from pfsplab.experiments.ranking import holm


def runs_of(table):
    wide = pd.DataFrame(table).rename_axis(index="instance").reset_index()
    return wide.melt("instance", var_name="method", value_name="gap")


def test_friedman_worked_by_hand():
    # Rank sums of 5, 8 and 11 give chi-squared = 12 / (4·3·4) × 210 − 3·4·4 = 4.5, on 2 degrees.
    ranking = friedman_test(runs_of({"c": [3, 3, 3, 2], "a": [1, 1, 2, 1], "b": [2, 2, 1, 3]}))
    assert ranking.mean_ranks.to_dict() == {"a": 5 / 4, "b": 8 / 4, "c": 11 / 4}
    assert ranking.p_value == pytest.approx(np.exp(-4.5 / 2))
    assert list(ranking.pairs.index) == [("a", "b"), ("a", "c"), ("b", "c")]
    assert "too few" in repr(ranking)


def test_holm_worked_by_hand():
    assert holm(np.array([0.04, 0.01, 0.03, 0.6])) == pytest.approx([0.09, 0.04, 0.09, 0.6])
    assert holm(np.array([0.7, 0.8])).tolist() == [1, 1]


def test_a_baseline_needs_fewer_tests():
    runs = stored_runs("ablations")
    pairs = friedman_test(runs, baseline="paper").pairs
    assert len(pairs) == 9
    row = pairs.loc["T = 1", "paper"]
    assert tuple(row.drop("p_holm")) == paired_test(runs, "T = 1", "paper")
    assert row.p_holm == 9 * row.p_value


def test_ties_gaps_and_too_few_methods():
    assert friedman_test(runs_of(dict.fromkeys("abc", [1, 2]))).p_value == 1
    runs = runs_of({"a": [1, 1, 1], "b": [2, 2, 2], "c": [3, 3, 3]})
    with pytest.warns(UserWarning, match="left out: 2"):
        assert friedman_test(runs[:-1]).n_instances == 2
    with pytest.raises(ValueError, match="use paired_test"):
        friedman_test(runs, methods=["a", "b"])
