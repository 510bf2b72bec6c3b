import time

import pytest

import pfsplab as pf
from pfsplab.widgets import ValleyLab
from tests import oracles
from tests.plots.traces import trace


def report(plot, kind, rows, trace=None):
    """Do as the browser does after a click or a selection."""
    points = [{"trace": trace or plot.figure.data[0].name, "index": row} for row in rows]
    plot._handle_custom_msg({"kind": kind, "points": points}, [])


@pytest.fixture
def lab():
    lab = ValleyLab("ta011", runs=40)
    lab.wait()
    yield lab
    lab.stop()
    lab.wait()


def test_the_controls_reach_the_sample_and_the_trend(lab):
    lab.times.value, lab.seed.value, lab.neighbourhood.value = "job-correlated", 3, "swap"
    lab.temperature.value, lab.trials.value, lab.runs.value = 8, 100, 30
    lab.distance.value, lab.axis.value = "shift", "best_distance"
    lab.wait()
    shop = pf.random_shop(20, 10, structure="job-correlated", seed=3)
    options = {"temperature": pf.scaled_temperature(shop, 8), "neighbourhood": "swap"}
    valley = pf.sample_local_optima(shop, runs=30, trials=100, seed=3, **options)
    assert lab.valley.orders.tolist() == valley.orders.tolist()
    assert repr(valley.correlation("best_distance", distance="shift")) in lab.trend.value
    assert (lab.cloud.figure.data[0].x == valley.distances("best_distance", distance="shift")).all()


def test_scrambling_offers_only_the_moves_that_it_can_make(lab):
    lab.scrambled.value = True
    lab.wait()
    assert lab.valley.scrambled and lab.valley.settings["neighbourhood"] == "shift"
    assert "block" not in lab.neighbourhood.options
    lab.scrambled.value = False
    lab.wait()
    assert not lab.valley.scrambled and lab.valley.settings["neighbourhood"] == "representative"


def test_a_late_click_means_the_point_that_was_on_show(lab):
    name, orders = lab.cloud.figure.data[0].name, lab.valley.orders.tolist()
    lab.view.value = "map in 3-D"
    lab.wait()
    report(lab.cloud, "click", [7], name)
    lab.wait()
    assert (lab.schedule.order, lab.number.value) == (orders[7], 7)
    lab.instance.value = "printshop"
    lab.wait()
    shown = lab.schedule.order
    report(lab.cloud, "click", [39], name)  # a point of the sample that has gone
    lab.wait()
    assert lab.schedule.order == shown


def test_a_click_moves_the_ring_and_rebuilds_only_what_shows_that_optimum(lab):
    kept = lab.cloud.figure.data[0], lab.shared.figure, lab.test.figure
    report(lab.cloud, "click", [7])
    lab.wait()
    now = lab.cloud.figure.data[0], lab.shared.figure, lab.test.figure
    assert all(old is new for old, new in zip(kept, now, strict=True))
    (ring,) = lab.cloud.figure.select_traces({"name": "shown"})
    assert (list(ring.x), list(ring.y)) == ([kept[0].x[7]], [kept[0].y[7]])
    assert lab.chart.schedule.order == lab.valley.orders[7].tolist()
    assert list(trace(lab.comparison.figure, "jobs").text[20:]) == list(
        map(str, lab.schedule.order)
    )


def test_selecting_by_mouse_and_by_keyboard(lab):
    orders = lab.valley.orders.tolist()
    report(lab.cloud, "select", [1, 5])
    report(lab.cloud, "select", [])  # as plotly does when the box is taken away
    lab.wait()
    assert lab.selected == [orders[1], orders[5]]
    assert lab.tabs.titles[lab.tabs.selected_index] == "Positions"
    assert set(lab.shared.figure.data[0].z.ravel()) == {0, 0.5, 1}
    lab.worst_tenth.click()
    lab.number.value = 10**6
    lab.wait()
    assert (lab.selected, lab.schedule.order) == (orders[:-5:-1], orders[-1])
    lab.clear.click()
    lab.wait()
    assert "all the optima" in lab.shared.figure.layout.title.text


def test_a_sample_shows_as_it_grows_and_a_change_cancels_it(lab):
    lab.trials.value, lab.runs.value = 20_000, 5000
    while "of 5,000 so far" not in lab.status.value:
        assert not lab.error and lab.valley.runs < 5000
        time.sleep(0.01)
    runs = []
    lab.trend.observe(lambda _: runs.append(lab.valley.runs), "value")
    lab.runs.value = 3
    lab.wait()
    assert runs[-1] == 3 and 5000 not in runs


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops(times):
    lab = ValleyLab(pf.Instance(times), runs=10)
    for view in lab.view.options:
        lab.view.value = view
        lab.wait()
        assert "nan" not in (lab.trend.value + lab.cloud.figure.layout.title.text).lower()


def test_a_students_distance_is_in_the_menu_and_is_what_is_drawn():
    def displaced(a, b):
        return sum(abs(a.index(job) - b.index(job)) for job in a)

    lab = ValleyLab("ta011", runs=300, distance=displaced)
    lab.wait()
    assert lab.distance.label == "displaced" and len(lab.valley) == 200
    assert "shown for 200 optima" in lab.status.value
    expected = lab.valley.distances("mean_distance", distance="position")
    assert lab.cloud.figure.data[0].x == pytest.approx(expected)
    lab.view.value = "map"
    lab.wait()
    lab.distance.value = "position"
    lab.wait()
    assert len(lab.valley) > 200


def test_a_faulty_or_endless_distance_leaves_the_explorer_working():
    def negative(a, b):
        return -1

    def endless(a, b):
        while True:
            pass

    lab = ValleyLab("ta011", runs=20, distance=[negative, endless])
    with pytest.raises(pf.SearchError, match="return -1"):
        lab.wait()
    lab.distance.value = endless
    lab.distance.value = "shift"
    lab.wait()
    assert "shift distance" in lab.trend.value
