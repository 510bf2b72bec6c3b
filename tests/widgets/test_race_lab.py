import pytest

import pfsplab as pf
from pfsplab.widgets import RaceLab
from pfsplab.widgets.race_lab import RUNNERS


def test_every_runner_gets_its_time_or_finishes():
    lab = RaceLab("ta021")
    lab.seconds.value = 0.1
    lab.start.click()
    lab.wait()
    assert tuple(lab.results) == RUNNERS
    assert all(r.seconds >= 0.1 or r.stopped != "time limit" for r in lab.results.values())
    lab.seed.value = 1
    lab.wait()
    assert lab.results == {} and "Press" in lab.status.value


@pytest.mark.filterwarnings("ignore:stuck had not yielded")
def test_the_others_race_on_past_one_that_fails_and_one_that_never_yields():
    def failing(shop, rng):
        yield pf.neh(shop)
        yield "done"

    def stuck(shop, rng):
        while True:
            pass

    lab = RaceLab("ta001", methods={"a": failing, "b": stuck, "c": {"method": "tabu"}})
    lab.seconds.value = 0.5
    lab.start.click()
    with pytest.raises(pf.SearchError, match='yield "done"'):
        lab.wait()
    assert lab.results["c"].iterations > 0
    for part in "Finished", "a <b>1286</b> (failed)", "b <b>–</b> (no order)":
        assert part in lab.status.value
