from random import Random

import pytest

import pfsplab as pf
from pfsplab import plain
from tests.plain.comparing import TINY, assert_same_mean


def test_msxf_ga_does_as_well_as_the_package():
    shop, seeds = pf.random_shop(10, 5), range(40)
    times = shop.times.tolist()
    small = dict(population=4, temperature=3, steps=4, generations=8, d_min=5, crossover_rate=0.5)
    assert_same_mean(
        [plain.makespan(times, plain.msxf_ga(times, Random(seed), **small)) for seed in seeds],
        [pf.msxf_ga(shop, seed=seed, **small).makespan for seed in seeds],
    )


@pytest.mark.parametrize("temperature", [0, 0.01, 3])
@pytest.mark.parametrize("times", TINY)
def test_msxf_ga_solves_tiny_shops_and_never_spins(times, temperature):
    settings = {"population": 6, "steps": 10, "generations": 30, "d_min": 2, "crossover_rate": 0.5}
    order = plain.msxf_ga(times, Random(0), temperature=temperature, **settings)
    shop = pf.Instance(times)
    assert pf.makespan(shop, order) == pf.msxf_ga(shop, generations=30).makespan
