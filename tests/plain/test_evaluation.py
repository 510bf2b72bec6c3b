import pfsplab as pf
from pfsplab import plain


def test_makespan(case):
    shop, times, order = case
    assert plain.makespan(times, order) == pf.makespan(shop, order)
