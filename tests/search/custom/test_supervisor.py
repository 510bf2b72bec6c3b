import _thread
import contextlib
import threading
import time

import numba
import pytest

import pfsplab as pf
from pfsplab.search.custom import supervisor

SHOP = pf.load("ta001")


@pytest.fixture
def ended():
    return threading.Event()


def spinning(ended, first=None):
    def spin(shop, rng):
        try:
            if first:
                yield first
            while True:
                with contextlib.suppress(Exception):
                    pf.cost(shop, range(20))
        finally:
            ended.set()

    return spin


def test_the_time_limit_ends_one_that_never_yields_and_says_where_it_was(ended):
    with pytest.warns(UserWarning, match="had not yielded an order.*\n  in spin, line"):
        result = pf.new_search(spinning(ended), SHOP).run(time_limit=0.1)
    assert (result.stopped, result.iterations) == ("time limit", 0)
    assert ended.wait(30)


def test_an_interrupt_ends_one_that_has_stopped_yielding(ended):
    def interrupt_once_it_spins():
        while not search.iteration or not search.awaits_code:
            time.sleep(0.01)
        _thread.interrupt_main()

    search = pf.new_search(spinning(ended, pf.neh(SHOP)), SHOP)
    threading.Thread(target=interrupt_once_it_spins).start()
    result = search.run()
    assert (result.stopped, result.cost) == ("interrupted", 1286)
    assert ended.wait(30)


def test_one_that_is_blocked_is_left_behind(ended):
    def blocked(shop, rng):
        yield pf.neh(shop)
        ended.wait()

    assert pf.new_search(blocked, SHOP, time_limit=0.5).run().cost == 1286
    ended.set()


def test_one_that_nobody_waits_for_is_cut_off(ended, monkeypatch):
    monkeypatch.setattr(supervisor, "UNATTENDED", 0.1)
    search = pf.new_search(spinning(ended), SHOP)
    search.next_snapshot()
    assert ended.wait(30)
    with pytest.raises(pf.SearchError, match="endless loop"):
        search.next_snapshot()


def test_work_between_snapshots_is_charged_and_a_pause_is_not():
    def slow(shop, rng):
        time.sleep(0.2)
        yield range(20)

    search, began = pf.new_search(slow, SHOP), time.perf_counter()
    while not search.next_snapshot().iteration:
        time.sleep(0.5)
    assert 0.2 <= search.seconds < time.perf_counter() - began - 0.2


def test_compiling_is_not_charged():
    def compiles(shop, rng):
        with numba.core.compiler_lock.global_compiler_lock:
            time.sleep(1.2)
        yield pf.neh(shop)

    assert pf.new_search(compiles, SHOP, time_limit=1).run().cost == 1286


def test_one_that_catches_everything_stops_all_the_same():
    def stubborn(shop, rng):
        yield range(20)
        while True:
            try:
                for turns[0] in range(turns[0], turns[0] + 10**9):  # noqa: B020
                    pass
            except:  # noqa: E722
                pass

    turns, before = [0], -1
    pf.new_search(stubborn, SHOP).run(time_limit=0.1)
    for _ in range(100):
        if turns[0] == before:
            break
        before = turns[0]
        time.sleep(0.2)
    assert turns[0] == before > 0
