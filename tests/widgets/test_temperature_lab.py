import pytest

import pfsplab as pf
from pfsplab.widgets import TemperatureLab
from tests import oracles
from tests.plots.traces import trace


def test_runs_are_kept_for_each_instance_and_budget():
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
    lab.instance.value = "ta001"
    lab.temperature.value = 20
    lab.wait()
    assert 1 not in set(lab.runs.temperature)

    lab.steps.value, lab.instance.value = 500, ""
    lab.wait()
    assert set(lab.runs.temperature) == {0, 1, 7, 20}
    assert lab.runs.query("temperature == 7").makespan.tolist() == expected
    assert list(lab.seeds.figure.data[1].x) == [1, 7, 20]


def test_a_temperature_that_was_left_at_once_is_kept_too():
    lab = TemperatureLab()
    lab.wait()
    lab.status.observe(lambda _: setattr(lab.temperature, "value", 20), "value")
    lab.temperature.value = 5
    lab.wait()
    assert lab.runs.temperature.value_counts().to_dict() == {0: 20, 1: 20, 5: 20, 20: 20}
    assert "T = 20" in lab.summary.value


def test_the_slider_follows_the_shops_unit_of_time():
    lab = TemperatureLab(pf.Instance([[500, 1001], [1499, 1000]]))
    assert (lab.temperature.value, lab.temperature.max) == (20, 1000)
    lab.instance.value = "ta001"
    lab.wait()
    assert (lab.temperature.value, lab.temperature.max) == (1, 50)


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = TemperatureLab(pf.Instance(times))
    lab.wait()
    assert lab.status.value


def test_the_chart_spans_the_slider_and_holds_still():
    lab = TemperatureLab()
    lab.wait()
    axis = lab.seeds.figure.layout.xaxis
    assert axis.ticktext == ("0", "0.5", "1", "2", "5", "10", "20", "50")
    for temperature in 0, 0.5, 50:
        lab.temperature.value = temperature
        lab.wait()
        assert lab.seeds.figure.layout.xaxis == axis


def test_a_rule_has_one_colour_in_all_three_charts():
    lab = TemperatureLab()
    lab.wait()
    lab.rule.value = "annealing"
    lab.wait()
    colour = trace(lab.seeds.figure, "annealing").marker.color
    assert trace(lab.curve.figure, "start").line.color == colour
    assert [each.name for each in lab.walk.figure.data if each.line.color == colour] == ["current"]
