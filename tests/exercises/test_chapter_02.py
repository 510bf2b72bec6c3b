import pfsplab as pf
from pfsplab.exercises.chapter_02 import hopeless_shifts
from pfsplab.exercises.small_cases import shops_and_orders


def test_no_hopeless_shift_helps():
    rises = []
    for times, order in shops_and_orders():
        schedule = pf.Schedule(pf.Instance(times), order)
        for move in hopeless_shifts(schedule.critical_blocks):
            rises.append(
                pf.makespan(schedule.shop, pf.apply_move(order, *move)) - schedule.makespan
            )
    assert min(rises) == 0
