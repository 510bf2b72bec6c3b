import statistics

import numpy as np
import pytest

import pfsplab as pf
from tests import oracles

TA011 = pf.load("ta011")


def test_the_best_are_left_out_of_their_own_correlation(valley):
    rest = valley.to_frame().query("above_best > 0")
    expected = statistics.correlation(rest.best_distance.tolist(), rest.makespan.tolist())
    assert valley.correlation("best_distance").r == pytest.approx(expected)


def test_steps_to_the_best():
    valley = pf.sample_local_optima(pf.load("ta011"), runs=40)
    adjacent = valley.steps_to_best(neighbourhood="adjacent")
    assert adjacent.tolist() == valley.distances("best_distance").tolist()
    assert (valley.steps_to_best() >= valley.distances("best_distance", distance="shift")).all()


def test_best_is_called_proven_only_when_it_is():
    weak = pf.sample_local_optima(TA011, runs=20, trials=10)
    assert not weak.proven
    assert "only the best found: the proven optimum is 1582" in weak.best_note
    optimum = [17, 4, 1, 11, 8, 9, 3, 13, 12, 14, 16, 2, 5, 18, 7, 19, 10, 6, 0, 15]
    told = weak.with_best([optimum])
    assert told.proven and "That is the proven optimum" in told.best_note
    expected = [oracles.precedence_distance(order, optimum) for order in weak.orders.tolist()]
    assert told.to_frame().best_distance.tolist() == expected
    unknown = pf.sample_local_optima(pf.Instance(TA011.times), runs=20, trials=10)
    assert "not a proven optimum" in unknown.with_best([optimum]).best_note


@pytest.mark.parametrize(
    ("times", "runs", "reason"),
    [
        ([[3, 4]], 10, "only one distinct optimum"),
        (TA011.times, 1, "only one distinct optimum"),
        ([[2, 2]] * 5, 30, "all the makespans are equal"),
        ([[0, 0]] * 5, 30, "all the makespans are equal"),
        (TA011.times, 2, "it takes 3 points"),
    ],
)
def test_degenerate_samples_explain_themselves(times, runs, reason):
    valley = pf.sample_local_optima(pf.Instance(times), runs=runs, trials=10)
    for measure in "mean_distance", "best_distance":
        test = valley.correlation(measure)
        assert (test.r, test.p) == (None, None)
        assert reason in repr(test)
    assert np.isfinite(valley.map().points).all()
    assert 0 < valley.map().kept < 1 + 1e-9
