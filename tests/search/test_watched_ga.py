import numpy as np
import pytest

import pfsplab as pf
from pfsplab.search.watched_ga import WatchedGa

SHOP = pf.load("ta011")
SMALL = {"generations": 60, "steps": 40, "d_min": 30}


def test_each_walk_ends_in_its_child_and_looking_aside_changes_nothing():
    search, walks = WatchedGa(SHOP, **SMALL), {}
    for _ in search:
        search.sample_walk()
        if walk := search.walk:
            walks[walk.generation] = walk
            search.update(temperature=50)
            search.walk_again(walk)
            search.update(temperature=3)
    assert search.history.equals(pf.msxf_ga(SHOP, **SMALL).history)
    children = search.history[1:]
    assert set(children.operator) == {"MSXF", "MSMF", "local search"}
    assert [walk.operator for walk in walks.values()] == children.operator.tolist()
    assert [walk.costs[walk.child_step] for walk in walks.values()] == children.child.tolist()
    assert all(walk.costs[0] == pf.makespan(SHOP, walk.parent) for walk in walks.values())


@pytest.mark.parametrize(("crossover_rate", "mutating"), [(0, None), (1, "MSMF")])
def test_a_walk_is_made_again_only_if_it_would_differ(crossover_rate, mutating):
    search = WatchedGa(SHOP, generations=3, steps=40, d_min=0, crossover_rate=crossover_rate)
    search.run()
    walk = search.walk
    assert search.walk_again(walk) is None
    search.update(steps=60)
    assert np.array_equal(search.walk_again(walk).costs[:41], walk.costs)
    search.update(steps=40, d_min=1000)
    assert getattr(search.walk_again(walk), "operator", None) == mutating


def test_a_walk_of_many_slices_is_whole_and_notes_a_change_of_temperature():
    search = WatchedGa(pf.load("ta111"), generations=1, steps=300)
    while not search._walker.status["steps"]:
        search.next_snapshot()
    search.update(temperature=9)
    search.run()
    assert (search.walk.temperatures, len(search.walk.costs)) == ((3, 9), 301)


def test_a_slow_walk_aside_is_cut_short_but_the_run_is_not(monkeypatch):
    monkeypatch.setattr("pfsplab.search.watched_ga.steps_in", lambda *_: 7)
    search = WatchedGa(SHOP, generations=1, steps=40)
    search.run()
    sample = search.sample_walk()
    assert (len(sample.costs), len(search.walk.costs)) == (8, 41)
    assert search.walk_again(sample) is search.walk_again(search.walk) is None
