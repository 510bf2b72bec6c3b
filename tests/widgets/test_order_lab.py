import pytest

import pfsplab as pf
from pfsplab.widgets import OrderLab
from tests import oracles


def test_order_lab_keeps_every_click_and_the_best_order():
    lab = OrderLab("laundry")
    lab.earlier.click()  # already first
    for job, places in (4, 4), (2, 2):
        lab.job.value = job
        for _ in range(places):
            lab.earlier.click()
    assert lab.schedule.order == [4, 2, 0, 1, 3]
    lab.shuffle.click()
    lab.recall.click()
    lab.wait()
    assert lab.schedule.makespan == 30
    assert "reached the bound" in lab.status.value


def test_each_shop_keeps_its_best():
    lab = OrderLab("bakery")
    for _ in range(3):
        lab.later.click()
    lab.instance.value = "laundry"
    assert lab.best.shop.name == "laundry"
    lab.instance.value = ""
    assert (lab.best.makespan, lab.schedule.order) == (31, [1, 2, 3, 0])
    assert "no order is better" in lab.status.value  # though the lower bound is 29


def test_a_late_message_from_the_browser_undoes_nothing():
    lab = OrderLab("bakery")
    lab.shuffle.click()
    shuffled = lab.schedule.order
    for order, picked in (None, 2), (None, 7), ([4, 3, 2, 1, 0], 1):  # two are for another shop
        message = {"kind": "move", "order": order, "picked": picked, "turn": 1}
        lab.chart._handle_custom_msg(message, [])
    assert (lab.schedule.order, lab.job.value) == (shuffled, 2)


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = OrderLab(pf.Instance(times))
    lab.wait()
    assert lab.status.value


def test_a_large_shop_is_refused():
    with pytest.raises(ValueError, match="ta051 is too large"):
        OrderLab("ta051")
