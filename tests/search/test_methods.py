"""A time limit means the same wherever it is given."""

import pytest

import pfsplab as pf
from pfsplab.search.methods import METHODS

SHOP = pf.load("ta051")
TIMED = [method for method in METHODS if method != "neh"]


@pytest.mark.parametrize("method", TIMED)
def test_it_is_needed_once_in_either_place(method):
    early = pf.new_search(method, SHOP, time_limit=0.02).run()
    late = pf.new_search(method, SHOP).run(time_limit=0.02)
    assert early.stopped == late.stopped == "time limit"
    assert early.parameters == late.parameters
    assert min(early.seconds, late.seconds) >= 0.02


@pytest.mark.parametrize("method", TIMED)
def test_watching_stops_at_it_too(method):
    assert list(pf.new_search(method, SHOP, time_limit=0.02))[-1].finished


def test_a_budget_that_was_given_still_holds():
    assert pf.new_search("tabu", SHOP, iterations=7).run(time_limit=1e6).iterations == 7
    search = pf.new_search("tabu", SHOP)
    search.update(iterations=9)
    assert search.run(time_limit=1e6).iterations == 9


def test_a_run_can_go_on_with_more_time_or_to_its_default_budget():
    search = pf.new_search("tabu", SHOP, time_limit=0.01)
    assert search.run().iterations < search.run(time_limit=search.seconds + 0.02).iterations
    search = pf.new_search("msxf-ga", SHOP, steps=1)
    search.run(time_limit=0)
    assert search.run().iterations == 700
