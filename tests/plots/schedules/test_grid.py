import numpy as np

import pfsplab as pf
from pfsplab.plots import gantt, path_grid
from pfsplab.plots.schedules.grid import recurrence_grid
from tests.plots.traces import trace

SCHEDULE = pf.Schedule(pf.load("bakery"), [2, 0, 3, 1])


def colours(chart):
    """{(position, machine): colour} of the cells that have one."""
    cells = chart.data[0]
    return {
        place: next(colour for edge, colour in cells.colorscale if edge >= share)
        for place, share in np.ndenumerate((cells.z.T - cells.zmin) / (cells.zmax - cells.zmin))
        if not np.isnan(share)
    }


def test_the_marked_durations_add_up_to_the_makespan():
    schedule = pf.Schedule(pf.load("bakery"), range(4))
    assert sum(schedule.shop.times[place] for place in colours(path_grid(schedule))) == 38


def test_an_operation_has_the_colour_of_its_bar():
    bars = np.reshape(trace(gantt(SCHEDULE), "operations").marker.color, (4, 3))
    placed = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1)]
    assert colours(recurrence_grid(SCHEDULE, 5)) == {place: bars[place] for place in placed}
    assert colours(path_grid(SCHEDULE)) == {place: bars[place] for place in SCHEDULE.critical_path}


def test_arrows_come_only_from_operations_that_exist():
    def arrows(placed):
        marks = trace(recurrence_grid(SCHEDULE, placed), "waits for")
        return [point for point in zip(marks.x, marks.y, strict=True) if None not in point]

    assert [arrows(placed) for placed in (1, 2, 4, 5)] == [
        [],
        [(0, 0.5)],
        [(0.5, 0)],
        [(0.5, 1), (1, 0.5)],
    ]
