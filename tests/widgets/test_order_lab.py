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
    assert "No order is better than this one" in lab.status.value


def test_each_shop_keeps_its_best():
    lab = OrderLab("bakery")
    for _ in range(3):
        lab.later.click()
    lab.instance.value = "laundry"
    assert lab.best.shop.name == "laundry"
    lab.instance.value = ""
    assert (lab.best.makespan, lab.schedule.order) == (31, [1, 2, 3, 0])
    assert "No order is better" in lab.status.value  # though the lower bound is 29


def test_only_the_order_on_show_is_praised():
    lab = OrderLab("bakery")
    for _ in range(3):
        lab.later.click()
    assert lab.status.value.endswith("your best 31 · <b>No order is better than this one.</b>")
    lab.earlier.click()
    assert lab.status.value.endswith("<b>33</b> · your best 31, which no order can beat")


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


def test_an_order_wins_under_one_objective_and_loses_under_another():
    problem = {"times": [[2, 9], [4, 3]], "due_dates": [16, 7]}
    lab = OrderLab(pf.Instance(**problem), goals=True)
    lab.later.click()
    assert (lab.schedule.order, lab.best.order) == ([1, 0], [0, 1])
    assert (
        "This order<th>16<td>23<td>0<tr><th>Your best for each<th>14<td>23<td>0" in lab.status.value
    )
    lab.objective.value = "tardiness"
    assert (lab.schedule.order, lab.best.order, lab.best.cost) == ([1, 0], [1, 0], 0)
    lab.earlier.click()
    lab.waiting.value = "no-wait"
    assert lab.best.cost == oracles.cost(
        [0, 1], **problem, objective="tardiness", waiting="no-wait"
    )
    lab.waiting.value = "free"
    lab.recall.click()
    assert lab.chart.schedule.cost == 0


def test_tardiness_is_offered_only_with_due_dates():
    lab = OrderLab(pf.load("laundry").replace(due_dates=[9] * 5), goals=True)
    lab.objective.value, lab.waiting.value = "tardiness", "blocking"
    lab.instance.value = "bakery"
    assert lab.objective.options == ("makespan", "flowtime")
    assert (lab.schedule.shop.name, lab.schedule.shop.variant) == ("bakery", "blocking")


@pytest.mark.parametrize("seed", range(1, len(oracles.MIXES), 7))
def test_any_shop_is_scored_by_its_own_cost(seed):
    problem = oracles.random_problem(seed, 6, 3)
    lab = OrderLab(pf.Instance(**problem))
    lab.shuffle.click()
    cost = oracles.cost(lab.schedule.order, **problem)
    assert f"{problem['objective']} <b>{cost}</b>" in lab.status.value
