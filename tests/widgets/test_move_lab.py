import pytest

import pfsplab as pf
from pfsplab.widgets import MoveLab
from pfsplab.widgets.move_lab import shifts_of
from tests import oracles


@pytest.mark.parametrize("seed", range(6))
def test_the_moves_on_show_are_the_plain_ones(seed):
    times = oracles.random_times(seed, most_jobs=9)
    order = oracles.random_order(times, seed)
    schedule = pf.Schedule(pf.Instance(times), order)
    tables = [shifts_of(schedule, source) for source in range(len(order))]
    starred = [
        (source, target, span)
        for source, moves in enumerate(tables)
        for target, span in moves.makespan[moves.representative].items()
    ]
    assert starred == oracles.neighbourhood(times, order, "representative")
    for source, targets in oracles.clusters(times, order):
        direction = "forward" if targets[0] > source else "backward"
        moves = tables[source]
        assert list(moves.index[moves.cluster == direction]) == sorted(targets)


def test_move_lab_follows_a_change_of_shop():
    lab = MoveLab("ta011")
    lab.target.value = 19
    lab.instance.value = "bakery"
    lab.make.click()
    lab.reset.click()
    lab.wait()
    assert lab.before.figure.layout.title.text == "Before: makespan 38"


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_drawn(times):
    lab = MoveLab(pf.Instance(times))
    lab.wait()
    assert lab.status.value


def test_a_large_shop_is_refused():
    with pytest.raises(ValueError, match="ta051 is too large"):
        MoveLab("ta051")
