import pfsplab as pf
from pfsplab.plots import path_grid


def test_the_marked_durations_add_up_to_the_makespan():
    schedule = pf.Schedule(pf.load("bakery"), range(4))
    marked = path_grid(schedule).data[0].z.T
    assert (marked * schedule.shop.times).sum() == 38
