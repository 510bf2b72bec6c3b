import itertools
import math

import pytest

import pfsplab as pf
from pfsplab import plain
from pfsplab.widgets import LandscapeLab, landscape_lab
from tests import oracles
from tests.plots.traces import trace

TRAP = [2, 0, 3, 1]


def offered(lab):
    return [button.description for button in lab.neighbours if button.layout.display != "none"]


def press(lab, name):
    next(button for button in lab.neighbours if button.description.startswith(name)).click()


def test_every_way_down_from_the_chapters_start_is_stuck_at_35():
    lab = LandscapeLab(start=[0, 2, 3, 1])
    assert offered(lab) == ["2031 ↓ 100%", "0321 ↓ 100%", "0213 → 100%"]
    for name, way_on in ("2031", "Every way out is uphill"), ("0321", "on the level"):
        lab.reset.click()
        assert "Stuck" not in lab.status.value
        press(lab, name)
        assert lab.chart.schedule.makespan == 35
        assert "Stuck" in lab.status.value
        assert way_on in lab.status.value


def test_shifts_remove_the_trap():
    lab = LandscapeLab(start=TRAP)
    lab.show_optima.value = True
    times = pf.load("bakery").times.tolist()

    def height(order):
        return plain.makespan(times, order)

    lows = [
        height(order)
        for order in itertools.permutations(range(4))
        if all(height(plain.shift(order, at, at + 1)) >= height(order) for at in range(3))
    ]
    assert list(trace(lab.graph.figure, f"local optimum ({len(lows)})").y) == lows
    lab.moves.value = "shift"
    assert list(trace(lab.graph.figure, "local optimum (1)").y) == [31]
    assert "Stuck" not in lab.status.value
    assert len(offered(lab)) == 9
    lab.moves.value = "adjacent"
    assert len(offered(lab)) == 3


def test_the_walker_gets_out_only_when_warm(monkeypatch):
    monkeypatch.setattr(landscape_lab, "TRIAL_SECONDS", 0)
    monkeypatch.setattr(landscape_lab, "LONGEST_WALK", 20)
    lab = LandscapeLab(start=TRAP)
    lab.release.click()
    lab.wait()
    assert lab.schedule.order == TRAP
    assert "Trial 20: up" in lab.status.value
    assert trace(lab.graph.figure, "rejected move").y[0] == 35
    assert lab.release.description == "Release the walker"

    lab.temperature.value = 1
    assert f"2301 ↑ {math.exp(-1):.0%}" in offered(lab)
    for _ in range(200):
        lab.trial.click()
        if "global optimum" in lab.status.value:
            break
    assert lab.schedule.makespan == 31


def test_a_step_by_hand_stops_the_walker():
    lab = LandscapeLab(start=TRAP)
    lab.release.click()
    press(lab, "2301")
    lab.wait()
    assert lab.schedule.order == [2, 3, 0, 1]
    assert "You stepped up 1 to 2301" in lab.status.value


def test_a_large_shop_is_refused():
    with pytest.raises(ValueError, match="8 jobs.*up to 5 jobs"):
        LandscapeLab("printshop")


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops_are_walked(times):
    lab = LandscapeLab(pf.Instance(times))
    lab.temperature.value = lab.temperature.max
    lab.show_optima.value = True
    for kind in lab.moves.options:
        lab.moves.value = kind
        lab.trial.click()
        assert trace(lab.graph.figure, "you are here").y[0] == lab.schedule.makespan


def test_the_menu_has_only_the_moves_of_chapter_2():
    assert set(LandscapeLab().moves.options) == {
        "adjacent",
        "swap",
        "shift",
        "block",
        "representative",
    }
