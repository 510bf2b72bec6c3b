import pytest

import pfsplab as pf
from pfsplab.widgets import OperatorLab, WalkLab


def test_d_min_switches_the_operator_just_above_the_parents_distance():
    lab = WalkLab("ta011", temperature=5, steps=30)
    parent, guide = lab.optima[lab.parent.value], lab.optima[lab.guide.value]
    apart = pf.precedence_distance(parent, guide)
    for lab.d_min.value, operator in (apart, pf.msxf), (apart + 0.5, pf.msmf):
        lab.wait()
        expected = operator(lab.shop, parent, guide, temperature=5, steps=30)
        assert lab.result.history.equals(expected.history)


@pytest.mark.parametrize("kind", [WalkLab, OperatorLab])
@pytest.mark.parametrize("shop", ["bakery", pf.Instance([[1]]), pf.Instance([[0.5, 0], [0.25, 2]])])
def test_tiny_shops_and_frozen_walks(kind, shop):
    lab = kind(shop, temperature=0)
    lab.guide.value = lab.parent.value
    lab.steps.value = 1
    lab.wait()
    children = [lab.result] if kind is WalkLab else lab.results.values()
    assert all(child.iterations <= 1 for child in children)


def test_bad_settings_are_named():
    with pytest.raises(ValueError, match="steps"):
        WalkLab(steps=0)
    with pytest.raises(ValueError, match="temperature"):
        OperatorLab(temperature=-1)


def test_a_browsers_rounding_error_is_not_a_new_setting():
    lab = WalkLab("bakery")
    before = lab.result
    lab.d_min.set_state({"value": lab.d_min.value - 2e-15})
    lab.wait()
    assert lab.result is before
