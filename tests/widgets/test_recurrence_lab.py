import pytest

import pfsplab as pf
from pfsplab.widgets import RecurrenceLab
from tests import oracles


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = RecurrenceLab(pf.Schedule(pf.Instance(times), range(len(times))))
    lab.wait()
    assert lab.status.value


def test_a_shop_is_not_a_schedule():
    with pytest.raises(ValueError, match="needs a Schedule"):
        RecurrenceLab(pf.load("bakery"))


def test_the_recurrence_holds_for_any_objective_but_not_for_other_rules():
    shop = pf.load("bakery").replace(objective="flowtime")
    assert RecurrenceLab(pf.Schedule(shop, range(4))).status.value
    with pytest.raises(ValueError, match="recurrence holds only .* bakery has blocking"):
        RecurrenceLab(pf.Schedule(shop.replace(waiting="blocking"), range(4)))
