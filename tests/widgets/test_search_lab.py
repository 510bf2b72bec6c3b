import math

import pytest

import pfsplab as pf
from pfsplab.widgets import GaLab, SearchLab
from tests.endless import endless_function

ORDERS = [[0, 1, 2], [1, 2, 0], [0, 2, 1]]
SHOP = pf.Instance([[3, 2], [1, 4], [2, 2]])


def listed(shop, rng):
    yield from ORDERS


def press(lab, button):
    button.click()
    lab.wait()


def test_it_shows_the_current_and_the_best_order_one_at_a_time():
    lab = SearchLab(SHOP, listed)
    for _ in ORDERS:
        press(lab, lab.next)
    best, current = lab.costs.figure.data
    assert (list(current.y), list(best.y)) == ([11, 9, 11], [11, 9, 9])
    assert "current <b>11</b> · best <b>9</b>" in lab.status.value
    assert lab.chart.figure.layout.title.text == "Current: makespan 11"
    lab.shown.value = "best order"
    lab.wait()
    assert lab.chart.figure.layout.title.text == "Best: makespan 9"
    press(lab, lab.run)
    assert "ended" in lab.status.value and lab.run.description == "Run"
    press(lab, lab.reset)
    last_run = lab.costs.figure.data[0]
    assert (last_run.name, list(last_run.y)) == ("last run: listed", [11, 9, 9])


def test_a_built_in_method_runs_as_it_would_unwatched():
    ga = {"generations": 5, "steps": 20}
    lab = SearchLab("ta011", {"mine": listed, "msxf-ga": ga}, seed=3)
    lab.method.value, lab.pace.value = "msxf-ga", math.inf
    press(lab, lab.run)
    assert lab.result.history.equals(pf.msxf_ga(pf.load("ta011"), seed=3, **ga).history)


def test_a_fault_is_shown_beside_the_best_schedule():
    def failing(shop, rng):
        yield ORDERS[1]
        yield ORDERS[3]

    lab = SearchLab(SHOP, failing)
    with pytest.raises(pf.SearchError, match=r"yield ORDERS\[3\]"):
        press(lab, lab.run)
    assert (lab.result.cost, lab.run.description) == (9, "Run")


@pytest.mark.filterwarnings("ignore:stuck had not yielded")
def test_reset_ends_one_that_never_yields():
    stuck, began, ended = endless_function()
    lab = SearchLab(SHOP, stuck)
    lab.run.click()
    assert began.wait(60)
    press(lab, lab.reset)
    assert ended.wait(30) and "Press Run" in lab.status.value


def endless(shop, rng):
    while True:
        yield ORDERS[0]


def test_running_one_lab_pauses_another():
    first, second = SearchLab(SHOP, endless), GaLab(SHOP)
    first.run.click()
    second.run.click()
    assert (first.run.description, second.run.description) == ("Run", "Pause")
    first.run.click()
    assert (first.run.description, second.run.description) == ("Pause", "Run")
    press(first, first.run)


def test_a_function_that_plans_around_a_limit_is_given_one():
    def cooling(shop, rng, time_limit):
        yield ORDERS[int(time_limit)]

    lab = SearchLab(SHOP, cooling)
    press(lab, lab.next)
    assert lab.result.order == ORDERS[1]
    with pytest.raises(ValueError, match="give it one"):
        pf.new_search(cooling, SHOP).run()
