import numpy as np
import pytest

import pfsplab as pf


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
