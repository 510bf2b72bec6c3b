import pytest

import pfsplab as pf
from pfsplab.plots import job_clusters
from pfsplab.plots.schedules.moves import job_moves
from pfsplab.widgets.move_lab import shifts_of
from tests.plots.traces import trace

EXAMPLE = pf.Schedule(pf.load("printshop"), [2, 7, 6, 1, 5, 0, 3, 4])


@pytest.mark.parametrize(
    ("position", "backward", "forward"),
    [(3, [0, 1, 2], [5, 6, 7]), (2, [0], [5, 6, 7]), (1, [0], [2, 3, 4, 5]), (6, [2, 3, 4, 5], [])],
)
def test_an_arrow_ends_at_each_target(position, backward, forward):
    tips = {"backward cluster": [], "forward cluster": []}
    for arrows in job_clusters(EXAMPLE, position=position).data:
        if arrows.name in tips:
            marks = zip(arrows.x, arrows.marker.size, strict=True)
            tips[arrows.name] = sorted(round(x) for x, size in marks if size)
    assert list(tips.values()) == [backward, forward]


def test_a_position_outside_the_order_is_refused():
    with pytest.raises(ValueError, match="position must be at most 7"):
        job_clusters(EXAMPLE, position=8)


def test_clusters_are_shaded_and_their_best_shifts_starred():
    chart = job_moves(EXAMPLE, 3, shifts_of(EXAMPLE, 3), 3)
    assert [(band.x0, band.x1) for band in chart.layout.shapes] == [(-0.5, 2.5), (4.5, 7.5)]
    assert trace(chart, "representative").x == (0, 6)
