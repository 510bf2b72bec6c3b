import pytest

import pfsplab as pf
from pfsplab.widgets import TemperatureLab
from tests import oracles


def test_temperature_lab_collects_runs_until_the_budget_changes():
    lab = TemperatureLab()
    lab.wait()
    lab.temperature.value = 7
    lab.wait()
    shop = pf.load("ta011")
    expected = [pf.local_search(shop, temperature=7, steps=500, seed=s).makespan for s in range(20)]
    assert lab.runs.query("temperature == 7").makespan.tolist() == expected
    assert set(lab.runs.temperature) == {0, 1, 7}
    lab.steps.value = 50
    lab.wait()
    assert set(lab.runs.temperature) == {0, 7}


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = TemperatureLab(pf.Instance(times))
    lab.wait()
    assert lab.status.value
