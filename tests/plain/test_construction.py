import pfsplab as pf
from pfsplab import plain
from tests.plain.comparing import assert_solves_tiny_shops


def test_neh(case):
    shop, times, order = case
    orders = list(plain.neh(shop, None))
    assert [sorted(each) for each in orders] == [sorted(order)] * len(times)
    assert orders[-1] == pf.neh(shop).order


def test_it_solves_tiny_shops():
    assert_solves_tiny_shops(plain.neh)
