import pytest

import pfsplab as pf
from pfsplab.plots.schedules.insertion import insertion_parts, insertion_sums
from tests import oracles
from tests.plots.traces import trace


@pytest.mark.parametrize("seed", range(6))
def test_the_largest_sum_is_the_makespan_at_every_position(seed):
    times = oracles.random_times(seed, most_jobs=9)
    schedule = pf.Schedule(pf.Instance(times), oracles.random_order(times, seed))
    for position in range(len(times)):
        parts = insertion_parts(schedule, position)
        assert parts.min() >= 0 and parts.sum(axis=1).max() == schedule.makespan


def test_the_largest_sum_is_written_out():
    chart = insertion_sums(pf.Schedule(pf.load("printshop"), range(8)), 4, 74)
    assert trace(chart, "largest").text == ("32 + 0 + 6 + 32 = 70",)
