import pytest

import pfsplab as pf
from pfsplab.kernels.kinds import KINDS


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
