import math

import pytest

import pfsplab as pf
from pfsplab.widgets import GaLab


def press(lab, button):
    button.click()
    lab.wait()


@pytest.mark.parametrize(
    "times",
    [[[1]], [[0, 0], [0, 0]], [[0.25, 0.1], [0.05, 0.3], [0.2, 0.2]], [[10**12, 1], [2, 3]]],
)
def test_odd_shops_step_and_draw(times):
    lab = GaLab(pf.Instance(times))
    for lab.close_up.value in True, False:
        press(lab, lab.step)
        assert all(map(math.isfinite, lab.valley.figure.layout.yaxis.range))
    assert lab.result.iterations == 2


def test_a_watched_run_is_the_plain_run_and_descends_the_valley():
    lab = GaLab("ta011", seed=4)
    lab.sliders["steps"].value, lab.pace.value = 20, math.inf
    press(lab, lab.reset)
    press(lab, lab.run)
    assert lab.result.history.equals(pf.msxf_ga(pf.load("ta011"), steps=20, seed=4).history)
    (trail,) = lab.valley.figure.select_traces({"name": "mean"})
    means = lab.result.history["mean"][list(map(int, trail.text))]
    assert trail.customdata == pytest.approx(means.to_numpy())
    assert trail.x[-1] < trail.x[0] and trail.y[-1] < trail.y[0]

    press(lab, lab.defaults)
    assert lab.search.parameters.steps == 1000
