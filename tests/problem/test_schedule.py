from itertools import pairwise, permutations

import numpy as np
import pytest

import pfsplab as pf
from tests import oracles


def test_makespan_path_and_blocks_agree_with_the_plain_version():
    for seed in range(120):
        times = oracles.random_times(seed)
        order = oracles.random_order(times, seed)
        schedule = pf.Schedule(pf.Instance(times), order)
        path = schedule.critical_path
        assert schedule.makespan == oracles.makespan(times, order)
        assert sum(times[order[position]][k] for position, k in path) == schedule.makespan
        assert all(sum(b) - sum(a) == 1 for a, b in pairwise(path))
        assert schedule.critical_blocks == oracles.blocks(times, order)


def test_the_frame_of_a_shop_worked_by_hand():
    frame = pf.Schedule(pf.load("bakery"), [1, 0, 2, 3]).to_frame()
    oven = frame[frame.machine_name == "bake"]
    assert oven.job_name.tolist() == ["buns", "bread", "cake", "scones"]
    assert oven.start.tolist() == [2, 8, 17, 24]
    assert oven.critical.tolist() == [False, True, True, False]


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([0, 1, 2], "all 4 jobs, but it has 3"),
        ([0, 1, 1, 3], "job 1 is repeated and job 2 is missing"),
        ([1, 2, 3, 4], "jobs count from 0"),
        ([0, 1, 2, -1], "no job -1"),
        ([0, 1, 2, 10**30], "no job"),
        ([0, 1, 2, 2.5], "whole number"),
        ([0, 1, 2, None], "whole number"),
        ([False, True, 2, 3], "whole number"),
        (np.zeros((4, 2), int), "whole number"),
        ({0, 1, 2, 3}, "list of job numbers"),
        ("0123", "list of job numbers"),
        (None, "list of job numbers"),
    ],
)
def test_every_door_refuses_a_bad_order(order, message):
    shop, good = pf.load("bakery"), [0, 1, 2, 3]
    doors = [
        lambda: pf.makespan(shop, order),
        lambda: pf.precedence_distance(good, order),
        lambda: pf.position_distance(good, order),
        lambda: pf.msxf(shop, order, good),
        lambda: pf.msmf(shop, good, order),
    ]
    if order is not None:
        doors += [lambda: pf.local_search(shop, start=order), lambda: pf.msxf_ga(shop, start=order)]
    for door in doors:
        with pytest.raises(ValueError, match=message):
            door()


def test_distances_agree_with_their_definitions():
    rng = np.random.default_rng(0)
    for n in range(1, 40):
        a, b = rng.permutation(n).tolist(), rng.permutation(n).tolist()
        assert pf.precedence_distance(a, b) == oracles.precedence_distance(a, b)
        assert pf.position_distance(a, b) == sum(abs(a.index(j) - b.index(j)) for j in a)


def test_no_order_beats_the_lower_bound():
    reached = 0
    for seed in range(90):
        times = oracles.random_times(seed, most_jobs=5, most_machines=4)
        optimum = min(oracles.makespan(times, order) for order in permutations(range(len(times))))
        assert pf.lower_bound(pf.Instance(times)) <= optimum
        reached += pf.lower_bound(pf.Instance(times)) == optimum
    assert reached > 45


def test_a_neighbourhood_too_large_to_interrupt_is_refused():
    schedule = pf.Schedule(pf.Instance(np.ones((2001, 2), int)), range(2001))
    with pytest.raises(ValueError, match="too large.*representative"):
        pf.neighbourhood(schedule, "shift")
