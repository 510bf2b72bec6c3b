import pfsplab as pf
from pfsplab.widgets import WalkLab
from tests.plots.traces import trace


def test_d_min_switches_the_operator_just_above_the_parents_distance():
    lab = WalkLab("ta011", temperature=5, steps=30)
    parent, guide = lab.optima[lab.parent.value], lab.optima[lab.guide.value]
    apart = pf.precedence_distance(parent, guide)
    for lab.d_min.value, operator in (apart, pf.msxf), (apart + 0.5, pf.msmf):
        lab.wait()
        expected = operator(lab.shop, parent, guide, temperature=5, steps=30)
        assert lab.result.history.equals(expected.history)


def test_it_opens_with_the_walk_unseen_and_a_step_moves_only_marks():
    lab = WalkLab("ta011", temperature=6, steps=30)
    assert len(trace(lab.side.figure, "still to come").x) == 0
    result, layouts = (
        lab.result,
        [plot.figure.layout for plot in (lab.above, lab.side, lab.neighbours)],
    )
    lab.step.value = 12
    lab.wait()
    assert trace(lab.side.figure, "walk").y.tolist() == result.history.makespan[:13].tolist()
    assert len(trace(lab.side.figure, "still to come").x) == 19
    assert [plot.figure.layout for plot in (lab.above, lab.side, lab.neighbours)] == layouts
    taken = round(trace(lab.neighbours.figure, "taken").x[0] + 0.5)
    assert lab.neighbours.figure.data[0].y[taken - 1] == result.history.distance.diff()[13]
    lab.d_min.value = 20  # which leaves the operator as it is
    lab.wait()
    assert lab.result is result and lab.step.value == 12
    assert lab.side.figure.layout.shapes[0].x1 == 20


def test_the_parent_is_on_the_same_side_in_both_panels():
    lab = WalkLab("ta011", steps=5)

    def parent_is_left(chart):
        left, right = chart.layout.xaxis.range
        return (trace(chart, "guide").x[0] - trace(chart, "parent").x[0]) * (right - left) > 0

    for expected in True, False:
        lab.wait()
        assert parent_is_left(lab.above.figure) == parent_is_left(lab.side.figure) == expected
        lab.parent.value, lab.guide.value = lab.guide.value, lab.parent.value


def test_the_nearest_guide_is_another_optimum():
    lab = WalkLab("ta011", steps=5)
    lab.nearest.click()
    lab.wait()
    apart = [pf.precedence_distance(lab.optima[lab.parent.value], other) for other in lab.optima]
    assert apart[lab.guide.value] == sorted(apart)[1]
