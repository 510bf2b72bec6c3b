import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pfsplab.experiments import confidence_interval, paired_test
from pfsplab.experiments.statistics import compare_pairs


def runs_differing_by(differences):
    rows = [
        (instance, method, 10 * instance + offset + noise)
        for instance, difference in enumerate(differences)
        for method, offset in (("a", difference), ("b", 0))
        for noise in (-1, 1)
    ]
    return pd.DataFrame(rows, columns=["instance", "method", "gap"])


def test_the_p_value_worked_by_hand():
    # Of the 16 sign patterns on 1, 2, 3, 4, the sums ±10 and ±8 are as far out as ours, −8.
    comparison = paired_test(runs_differing_by([1, -2, -3, -4]), "a", "b")
    assert (comparison.difference, comparison.p_value) == (-2, 4 / 16)
    assert (comparison.wins, comparison.ties, comparison.losses) == (3, 0, 1)


def test_many_instances_are_sampled_and_the_p_value_is_never_zero():
    assert paired_test(runs_differing_by([-1] * 40), "a", "b").p_value == 1 / 10_000
    assert paired_test(runs_differing_by([0] * 40), "a", "b").p_value == 1


def test_on_a_large_sample_the_interval_is_the_textbooks():
    values = np.random.default_rng(0).normal(size=400)
    interval = confidence_interval(values)
    assert (interval.high - interval.low) / 2 == pytest.approx(1.96 * values.std() / 20, rel=0.05)


def test_too_little_data_is_refused():
    with pytest.raises(ValueError, match="at least two values"):
        confidence_interval([1])
    with pytest.raises(ValueError, match="at least two instances"):
        paired_test(runs_differing_by([1]), "a", "b")


@pytest.mark.parametrize("count", [3, 6, 10])
def test_intervals_cover_95_percent(count):
    samples = np.random.default_rng(count).normal(size=(2000, count))
    covered = [low <= 0 <= high for _, low, high in map(confidence_interval, samples)]
    assert 0.935 <= np.mean(covered) <= 0.98  # six values allow only 31/32


def test_the_interval_leaves_out_zero_exactly_when_p_is_small():
    rng, verdicts = np.random.default_rng(0), set()
    for count in [*range(2, 13)] * 12 + [17, 30] * 12:
        values = pd.Series(rng.integers(-2, 5, count) / 10)  # with many ties
        test = compare_pairs(values)
        assert (test.p_value < 0.05) == (test.low > 0 or test.high < 0)
        assert count < 6 or test[:3] == confidence_interval(values)
        verdicts.add(test.p_value < 0.05)
    assert verdicts == {True, False}


def test_the_intervals_ends_are_where_scipys_test_changes_its_mind():
    def p_value(centre):
        return stats.permutation_test([values - centre], np.mean, permutation_type="samples").pvalue

    values = np.random.default_rng(0).exponential(size=9)
    _, low, high = confidence_interval(values)
    assert compare_pairs(pd.Series(values - 1)).p_value == pytest.approx(p_value(1))
    assert p_value(low - 1e-6) < 0.05 <= p_value(low + 1e-6)
    assert p_value(high + 1e-6) < 0.05 <= p_value(high - 1e-6)
