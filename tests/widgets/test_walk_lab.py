import pfsplab as pf
from pfsplab.widgets import WalkLab


def test_d_min_switches_the_operator_just_above_the_parents_distance():
    lab = WalkLab("ta011", temperature=5, steps=30)
    parent, guide = lab.optima[lab.parent.value], lab.optima[lab.guide.value]
    apart = pf.precedence_distance(parent, guide)
    for lab.d_min.value, operator in (apart, pf.msxf), (apart + 0.5, pf.msmf):
        lab.wait()
        expected = operator(lab.shop, parent, guide, temperature=5, steps=30)
        assert lab.result.history.equals(expected.history)


def test_a_browsers_rounding_error_is_not_a_new_setting():
    lab = WalkLab("bakery")
    before = lab.result
    lab.d_min.set_state({"value": lab.d_min.value - 2e-15})
    lab.wait()
    assert lab.result is before
