import pytest

import pfsplab as pf
from pfsplab.widgets import InsertionLab
from tests import oracles


def test_the_slider_shifts_the_picked_job_and_follows_a_new_one():
    lab = InsertionLab()
    lab.position.value = 6
    lab.wait()
    assert lab.schedule.order == [0, 1, 2, 3, 5, 6, 4, 7]
    assert "<b>65</b>" in lab.status.value
    lab.job.value = 5
    assert lab.position.value == 4 and lab.schedule.makespan == 65


def test_a_smaller_shop_opens_in_its_own_order():
    lab = InsertionLab("ta011")
    lab.instance.value = "bakery"
    lab.wait()
    assert (lab.schedule.order, lab.position.max, lab.position.value) == ([0, 1, 2, 3], 3, 2)


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = InsertionLab(pf.Instance(times))
    assert f"<b>{lab.schedule.makespan:.10g}</b>" in lab.status.value


def test_other_rules_are_refused():
    shop = pf.load("printshop").replace(waiting="no-wait")
    with pytest.raises(ValueError, match="only for the plain makespan, and printshop has no-wait"):
        InsertionLab(shop)
