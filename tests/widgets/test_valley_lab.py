import json
import time

import pytest

import pfsplab as pf
from pfsplab.widgets import ValleyLab
from tests import oracles


def cloud(lab):
    return lab.scatter.state["cloud"]


def click(lab, row, edition=None):
    """Do as the browser does after a click on the scatter."""
    message = {"kind": "frame", "number": row, "edition": edition or cloud(lab)["edition"]}
    lab.scatter._handle_custom_msg(message, [])
    lab.wait()


def report_from_map(lab, kind, rows):
    points = [{"trace": lab.map.figure.data[0].name, "index": row} for row in rows]
    lab.map._handle_custom_msg({"kind": kind, "points": points}, [])
    lab.wait()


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
    assert cloud(lab)["distances"] == valley.distances("best_distance", distance="shift").tolist()
    assert cloud(lab)["costs"] == valley.makespans.tolist()


def test_the_axes_hold_still_while_the_cloud_is_heated_cooled_and_scrambled(lab):
    def frame():
        return [lab.scatter.state[key] for key in ("across", "up", "random_distance", "comparable")]

    first, spreads = frame(), []
    for lab.temperature.value, lab.scrambled.value in (
        (0, False),
        (5, False),
        (50, False),
        (5, True),
    ):
        lab.wait()
        assert frame() == first
        spreads.append(sum(cloud(lab)["distances"]) / len(lab.valley))
    cold, usual, hot, scrambled = spreads
    assert usual < min(cold, hot) and max(cold, hot) < scrambled == pytest.approx(95, abs=3)
    assert lab.scatter.state["random_distance"] == 95


def test_scrambling_offers_only_the_moves_that_it_can_make(lab):
    lab.scrambled.value = True
    lab.wait()
    assert lab.valley.scrambled and lab.valley.settings["neighbourhood"] == "shift"
    assert "block" not in lab.neighbourhood.options
    lab.scrambled.value = False
    lab.wait()
    assert not lab.valley.scrambled and lab.valley.settings["neighbourhood"] == "representative"


def test_a_late_click_means_the_point_that_was_on_show(lab):
    edition, orders = cloud(lab)["edition"], lab.valley.orders.tolist()
    lab.distance.value = "position"
    lab.wait()
    assert cloud(lab)["edition"] != edition
    click(lab, 7, edition)
    assert (lab.schedule.order, lab.number.value) == (orders[7], 7)
    lab.instance.value = "printshop"
    lab.wait()
    shown = lab.schedule.order
    click(lab, 39, edition)  # a point of the sample that has gone
    assert lab.schedule.order == shown


def test_a_click_moves_the_ring_and_rebuilds_only_what_shows_that_optimum(lab):
    lab.more.value = True
    lab.wait()
    kept = cloud(lab), lab.shared.figure, lab.test.figure
    click(lab, 7)
    now = cloud(lab), lab.shared.figure, lab.test.figure
    assert all(old is new for old, new in zip(kept, now, strict=True))
    assert lab.scatter.state["picked"] == 7
    assert lab.chart.schedule.order == lab.valley.orders[7].tolist()
    assert lab.comparison.state["upper"]["order"] == lab.schedule.order
    assert lab.comparison.state["lower"]["order"] in lab.valley.best_orders.tolist()


def test_selecting_by_mouse_and_by_keyboard(lab):
    orders = lab.valley.orders.tolist()
    lab.view.value = "map"
    lab.wait()
    report_from_map(lab, "click", [7])
    assert lab.schedule.order == orders[7]
    report_from_map(lab, "select", [1, 5])
    report_from_map(lab, "select", [])  # as plotly does when the box is taken away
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
    assert "nan" not in (lab.trend.value + lab.map.figure.layout.title.text).lower()
    json.dumps(lab.scatter.state, allow_nan=False)


def test_a_students_distance_is_in_the_menu_and_is_what_is_drawn():
    def displaced(a, b):
        return sum(abs(a.index(job) - b.index(job)) for job in a)

    lab = ValleyLab("ta011", runs=300, distance=displaced)
    lab.wait()
    assert lab.distance.label == "displaced" and len(lab.valley) == 200
    assert "shown for 200 optima" in lab.status.value
    expected = lab.valley.distances("mean_distance", distance="position")
    assert cloud(lab)["distances"] == pytest.approx(expected, abs=0.006)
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
    assert "shift distance" in lab.scatter.state["across"]["title"]
