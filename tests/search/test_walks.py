import numpy as np
import pytest

import pfsplab as pf
from pfsplab.kernels.evaluation.neighbourhoods import KINDS
from tests import oracles


def replay(result, start):
    orders = [start]
    for move in result.history[1:].itertuples():
        kind = result.parameters["neighbourhood"]
        orders.append(oracles.moved(orders[-1], move.source, move.target, kind))
    return orders


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("operator", [pf.msxf, pf.msmf])
def test_every_step_is_a_neighbour_with_the_right_makespan_and_distance(operator, kind):
    for seed in range(12):
        times = oracles.random_times(seed, most_jobs=19 if kind == "representative" else 9)
        parent, guide = oracles.random_order(times, 1), oracles.random_order(times, 2)
        result = operator(pf.Instance(times), parent, guide, steps=30, neighbourhood=kind)
        orders, history = replay(result, parent), result.history
        assert history.distance.tolist() == [oracles.precedence_distance(o, guide) for o in orders]
        for before, move in zip(orders, history[1:].itertuples(), strict=False):
            assert (move.source, move.target, move.makespan) in oracles.neighbourhood(
                times, before, kind
            )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rule", ["descent", "steepest"])
def test_descent_falls_to_a_local_optimum(rule, kind):
    result = pf.local_search(pf.load("ta011"), rule=rule, neighbourhood=kind)
    assert (result.history.makespan.diff()[1:] < 0).all()
    assert pf.neighbourhood(result.schedule, kind).makespan.min() >= result.makespan
    assert result.stopped == "no acceptable neighbour"


def test_steps_and_trials_are_different_budgets():
    shop = pf.load("ta011")
    by_steps, by_trials = pf.local_search(shop, steps=500), pf.local_search(shop, trials=500)
    assert by_steps.iterations == 500 < by_steps.history.trials.max()
    assert by_trials.iterations < by_trials.history.trials.max() <= 500
    assert by_steps.makespan == by_steps.history.makespan.min()


def test_annealing_settles():
    history = pf.local_search(pf.load("ta021"), rule="annealing", temperature=60, steps=900).history
    assert history.makespan[100:300].mean() > history.makespan[-100:].mean() + 50


def test_msxf_approaches_the_guide_and_msmf_leaves_it():
    shop = pf.load("ta051")
    parent, guide = pf.local_search(shop, seed=1), pf.local_search(shop, seed=2)
    toward, away = (f(shop, parent, guide).history.distance for f in (pf.msxf, pf.msmf))
    assert toward.iloc[-1] < toward[0] == away[0] < away.iloc[-1]


def test_from_an_optimum_msxf_returns_the_parent_and_msmf_the_most_distant():
    shop = pf.load("bakery")
    optimum = pf.local_search(shop, neighbourhood="shift").order
    assert pf.msxf(shop, optimum, [3, 2, 1, 0]).order == optimum
    mutant = pf.msmf(shop, optimum, optimum, steps=20)
    assert pf.precedence_distance(mutant, optimum) == mutant.history.distance.max() > 0


def test_msmf_returns_its_best_if_that_beats_the_parent():
    result = pf.msmf(pf.load("ta011"), range(20), range(20))
    assert result.makespan == result.history.makespan.min() < result.history.makespan[0]


@pytest.mark.parametrize("temperature", [0, 5e-324, 1e-9, 1e300])
@pytest.mark.parametrize("budget", [{"steps": 200}, {"trials": 2000}])
def test_extreme_temperatures_neither_hang_nor_overflow(temperature, budget):
    shop = pf.load("ta011")
    for result in (
        pf.local_search(shop, temperature=temperature, **budget),
        pf.local_search(shop, temperature=temperature, rule="annealing", **budget),
        pf.msxf(shop, range(20), range(20), temperature=temperature, **budget),
    ):
        assert result.history.trials.is_monotonic_increasing
        assert result.makespan == result.history.makespan.min()


@pytest.mark.parametrize("unit", [60, 0.25, 0.001])
def test_the_default_temperature_follows_the_unit(unit):
    shop = pf.load("ta011")
    original = pf.msxf_ga(shop, generations=5, steps=100)
    scaled = pf.msxf_ga(pf.Instance(shop.times * unit), generations=5, steps=100)
    assert scaled.order == original.order
    assert scaled.parameters["temperature"] == pytest.approx(3 * unit)
    assert np.allclose(scaled.history["mean"], original.history["mean"] * unit)


def test_every_taillard_instance_gets_the_papers_temperature():
    assert {pf.scaled_temperature(pf.load(f"ta{number:03}")) for number in range(1, 121)} == {3}
