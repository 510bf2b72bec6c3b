from itertools import pairwise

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
