from collections import Counter

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.search.replay import PULLS, Replay, breed

SHOP = pf.load("ta011")
PARENT, GUIDE = (np.random.default_rng(seed).permutation(20).tolist() for seed in (1, 2))


@pytest.mark.parametrize("operator", PULLS)
def test_a_replay_retraces_the_walk(operator):
    replay = Replay(SHOP, operator, PARENT, GUIDE, temperature=8, steps=25, seed=3)
    history = replay.child.history
    assert replay.distances.tolist() == [pf.precedence_distance(o, GUIDE) for o in replay.orders]
    assert [pf.makespan(SHOP, order) for order in replay.orders] == history.makespan.tolist()
    assert replay.orders[replay.child_step].tolist() == replay.child.order
    for step in range(25):
        moves = replay.neighbours(step)
        assert (PULLS[operator] * moves.change).is_monotonic_increasing
        assert moves.proposed.sum() == pytest.approx(1)
        (taken,) = moves[moves.taken].itertuples()
        assert taken.makespan == history.makespan[step + 1]
        assert taken.change == replay.distances[step + 1] - replay.distances[step]
    assert not replay.neighbours(25).taken.any()


def test_the_chances_shown_are_those_of_the_kernel():
    options = {"temperature": 20, "steps": 1}
    moves = Replay(SHOP, "MSXF", PARENT, GUIDE, **options).neighbours(0)
    runs, at_first_trial = 600, Counter()
    for seed in range(runs):
        step = breed(SHOP, "MSXF", PARENT, GUIDE, seed=seed, **options).history.iloc[1]
        at_first_trial[step.source, step.target] += step.trials == 1
    for shift, twins in moves.groupby(["source", "target"]):
        expected = runs * (twins.proposed * twins.accepted).sum()
        assert abs(at_first_trial[shift] - expected) <= 4 * expected**0.5 + 1
