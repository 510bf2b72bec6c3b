import random

from tests.kernels.search.draws import DRAWS, MOVES, accepts, assert_alike, first_steps


def by_trial_and_error(temperature_at, budget=10**6):
    rng = random.Random(0)
    for _ in range(DRAWS):
        for trial in range(budget):
            move = rng.choice(MOVES)
            if accepts(move, temperature_at(trial), rng):
                yield move[:2], trial + 1
                break
        else:
            yield None, 0


def test_metropolis():
    assert_alike(first_steps(2, {"steps": 1}), by_trial_and_error(lambda _: 2))


def test_annealing_cools_during_rejections():
    ours = first_steps(4, {"trials": 4}, rule="annealing")
    assert_alike(ours, by_trial_and_error(lambda trial: 4 * (1 - trial / 4), budget=4))
