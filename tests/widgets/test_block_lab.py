import pytest

import pfsplab as pf
from pfsplab.widgets import BlockLab


def test_a_block_gets_shorter_only_when_its_ends_move():
    lab = BlockLab(pf.Schedule(pf.load("printshop"), range(8)))
    lab.often.click()
    assert min(schedule.makespan for schedule in lab.tried) == lab.schedule.makespan
    lab.ends.value = True
    lab.often.click()
    lab.wait()
    assert len(lab.tried) == 100
    assert min(schedule.makespan for schedule in lab.tried) < lab.schedule.makespan


def test_a_schedule_with_no_long_block_is_refused():
    with pytest.raises(ValueError, match="no block of four"):
        BlockLab(pf.Schedule(pf.Instance([[1, 2], [3, 4]]), [0, 1]))


def test_a_result_stands_for_its_schedule():
    result = pf.neh(pf.load("ta011"))
    lab = BlockLab(result)
    lab.once.click()
    assert lab.before.schedule.order == result.order != lab.after.schedule.order


def test_no_count_is_shown_before_a_shuffle_or_after_a_reset():
    lab = BlockLab(pf.Schedule(pf.load("printshop"), range(8)))
    assert "shorter" not in lab.status.value
    lab.once.click()
    assert "shorter: 0" in lab.status.value and "Only outlined" in lab.change.value
    lab.reset.click()
    assert "shorter" not in lab.status.value and lab.after.schedule.order == list(range(8))


def test_other_rules_are_refused():
    shop = pf.load("printshop").replace(waiting="no-wait")
    with pytest.raises(ValueError, match="only for the plain makespan, and printshop has no-wait"):
        BlockLab(pf.Schedule(shop, range(8)))
