import pytest

from pfsplab.experiments import paired_test, stored_runs
from pfsplab.widgets import ComparisonLab, RaceLab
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


def test_the_whole_sample_gives_the_whole_experiments_answer():
    runs = stored_runs("race")
    lab = ComparisonLab(runs, "tabu", "msxf-ga")
    before = set(lab.sample.instance)
    lab.redraw.click()
    lab.wait()
    assert len(before) == 3 and set(lab.sample.instance) != before
    lab.instances.value, lab.seeds.value = lab.instances.max, lab.seeds.max
    lab.wait()
    assert lab.comparison == paired_test(runs, "tabu", "msxf-ga")


def test_a_mistyped_method_is_named():
    with pytest.raises(ValueError, match="tabu"):
        ComparisonLab(stored_runs("race"), "taboo", "msxf-ga")
