import pfsplab as pf
from pfsplab import plain
from tests import oracles


def test_critical_blocks(case):
    _, times, order = case
    assert plain.critical_blocks(times, order) == oracles.blocks(times, order)


def test_the_critical_path_is_as_long_as_the_makespan(case):
    shop, times, order = case
    path = plain.critical_path(times, order)
    assert sum(times[order[at]][machine] for at, machine in path) == pf.makespan(shop, order)
