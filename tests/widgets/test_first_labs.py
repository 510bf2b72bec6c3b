"""The labs of chapters 0 to 3, without a browser."""

import pytest

import pfsplab as pf
from pfsplab.widgets import BlockLab, MoveLab, OrderLab, RecurrenceLab, TemperatureLab
from pfsplab.widgets.move_lab import shifts_of
from tests import oracles

AWKWARD = [[[5]], [[0, 0], [0, 0]], [[1.5], [0.25], [2]], [[0.1, 0.2], [0.3, 0.1], [0.2, 0.2]]]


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


def test_a_block_gets_shorter_only_when_its_ends_move():
    lab = BlockLab(pf.Schedule(pf.load("printshop"), range(8)))
    lab.often.click()
    assert min(schedule.makespan for schedule in lab.tried) == lab.schedule.makespan
    lab.ends.value = True
    lab.often.click()
    lab.wait()
    assert len(lab.tried) == 100
    assert min(schedule.makespan for schedule in lab.tried) < lab.schedule.makespan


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


def test_temperature_lab_collects_runs_until_the_budget_changes():
    lab = TemperatureLab()
    lab.wait()
    lab.temperature.value = 7
    lab.wait()
    shop = pf.load("ta011")
    expected = [pf.local_search(shop, temperature=7, steps=500, seed=s).makespan for s in range(20)]
    assert lab.runs.query("temperature == 7").makespan.tolist() == expected
    assert set(lab.runs.temperature) == {0, 1, 7}
    lab.steps.value = 50
    lab.wait()
    assert set(lab.runs.temperature) == {0, 7}


@pytest.mark.parametrize("times", AWKWARD)
def test_awkward_shops_are_drawn(times):
    shop = pf.Instance(times)
    schedule = pf.Schedule(shop, range(shop.n_jobs))
    for lab in OrderLab(shop), MoveLab(shop), TemperatureLab(shop), RecurrenceLab(schedule):
        lab.wait()
        assert lab.status.value


def test_unsuitable_shops_are_refused():
    for lab in OrderLab, MoveLab:
        with pytest.raises(ValueError, match="ta051 is too large"):
            lab("ta051")
    with pytest.raises(ValueError, match="needs a Schedule"):
        RecurrenceLab(pf.load("bakery"))
    with pytest.raises(ValueError, match="no block of four"):
        BlockLab(pf.Schedule(pf.Instance([[1, 2], [3, 4]]), [0, 1]))
