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


def test_another_objective_ranks_the_optima_and_makespans_stay_makespans():
    shop = TA011.replace(objective="flowtime", weights=[0.5, 1] * 10, waiting="blocking")
    weak = pf.sample_local_optima(shop, runs=20, trials=10)
    costs = [pf.cost(shop, order) for order in weak.orders]
    assert weak.costs.tolist() == weak.to_frame().cost.tolist() == sorted(costs) == costs
    assert weak.makespans.tolist() == [pf.makespan(shop, order) for order in weak.orders]
    assert not weak.proven and f"Best: {costs[0]}," in weak.best_note
    expected = statistics.correlation(weak.distances("mean_distance").tolist(), costs)
    assert weak.correlation().r == pytest.approx(expected)
    assert weak.steps_to_best().equals(weak.steps_to_best(neighbourhood="best-shift"))
    better, cost = pf.descend(shop, weak.orders[0])
    told = weak.with_best([better])
    assert (told.best_cost, told.best_makespan) == (cost, pf.makespan(shop, better))
    control = pf.sample_local_optima(shop, runs=20, trials=10, scrambled=True)
    assert control.best_cost == control.costs.min() != pf.cost(shop, control.orders[0])


def test_no_tardiness_is_a_proven_optimum_but_a_makespan_bound_proves_nothing():
    on_time = TA011.replace(objective="tardiness", due_dates=[5000] * 20)
    valley = pf.sample_local_optima(on_time, runs=5, trials=10)
    assert valley.proven and valley.best_cost == 0
    assert valley.correlation().why_not == "all the costs are equal"
    one_machine = pf.Instance([[1], [2]], objective="tardiness", due_dates=[1, 0])
    late_by_its_length = pf.sample_local_optima(one_machine, runs=5)
    assert late_by_its_length.best_cost == 3 and not late_by_its_length.proven
