import numpy as np
import pandas as pd
import pytest

from pfsplab.experiments import confidence_interval, paired_test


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
