from itertools import combinations

import numpy as np
import pytest

import pfsplab as pf
from tests import oracles

SHOP = pf.load("ta011")


def test_the_defaults_are_the_papers():
    given = pf.MsxfGa(pf.load("ta051")).parameters
    assert (given.population, given.temperature, given.d_min) == (15, 3, 25)
    assert (given.crossover_rate, given.steps, given.generations) == (0.5, 1000, 700)


def test_each_generation_follows_algorithm_5_1():
    search = pf.MsxfGa(SHOP, generations=150, steps=100, population=6, d_min=20)
    search.next_snapshot()
    before = search.members.makespan.tolist()
    for _ in range(150):
        search.next_snapshot()
        row, members = search.history.iloc[-1], search.members
        gets_in = row.child < before[-1] and row.child not in before
        assert (row.outcome == "inserted") == gets_in
        before = sorted([*before[:-1], row.child]) if gets_in else before
        assert [oracles.makespan(SHOP.times.tolist(), order) for order in members.order] == before
        pairs = [oracles.precedence_distance(a, b) for a, b in combinations(members.order, 2)]
        assert row.diversity == pytest.approx(np.mean(pairs))
        if row.operator != "local search":
            assert (row.operator == "MSMF") == (row.parent_distance < 20)
    assert set(search.history.operator[1:]) == {"MSXF", "MSMF", "local search"}
    assert set(search.history.outcome[1:]) == {"inserted", "too long", "duplicate"}
    assert search.result().makespan == before[0]


def test_parameters_change_during_a_run():
    search = pf.MsxfGa(SHOP, steps=20, crossover_rate=0, generations=20)
    for snapshot in search:
        if snapshot.iteration == 10:
            search.update(crossover_rate=1, d_min=1000, population=4)
    assert search.history.operator[1:].tolist() == ["local search"] * 10 + ["MSMF"] * 10
    assert len(search.members) == 4


def test_without_the_duplicate_rule_the_population_collapses():
    last = pf.msxf_ga(SHOP, generations=200, steps=200, reject_duplicates=False).history.iloc[-1]
    assert last.worst - last.best < 14  # 15 different makespans could not be this close


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"population": 1}, "population must be at least 2"),
        ({"population": 2.5}, "population must be a whole number"),
        ({"temperature": -1}, "temperature must be at least 0"),
        ({"temperature": float("nan")}, "temperature must be a finite number"),
        ({"d_min": -1}, "d_min must be at least 0"),
        ({"crossover_rate": 1.1}, "crossover_rate must be at most 1"),
        ({"steps": 0}, "steps must be at least 1"),
        ({"generations": None}, "would never end"),
        ({"time_limit": -1}, "time_limit must be at least 0"),
        ({"seed": -1}, "seed must be at least 0"),
        ({"neighbourhood": "shfit"}, "Did you mean 'shift'"),
        ({"reject_duplicates": "no"}, "True or False"),
    ],
)
def test_bad_parameters_are_named(bad, message):
    with pytest.raises(ValueError, match=message):
        pf.msxf_ga(SHOP, **bad)
