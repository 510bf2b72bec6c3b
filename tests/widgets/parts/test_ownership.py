"""A closed lab leaves nothing behind."""

import gc
import subprocess
import sys
import threading
import weakref

import ipywidgets
import pytest
from ipywidgets.widgets.widget import _instances as live_widgets

import pfsplab as pf
from pfsplab import widgets
from pfsplab.widgets.parts.controls import button
from pfsplab.widgets.parts.lab import Lab
from tests.widgets.any_lab import make


def join_threads(earlier):
    for thread in set(threading.enumerate()) - earlier:
        if thread.name == "pfsplab lab":
            thread.join()


@pytest.mark.parametrize("name", widgets.__all__)
def test_a_lab_closed_at_work_is_freed_with_all_its_widgets(name):
    before, threads = set(live_widgets), set(threading.enumerate())
    lab = make(name)
    lab.demonstrate()
    made = [weakref.ref(live_widgets[key]) for key in set(live_widgets) - before]
    assert lab in [reference() for reference in made]
    lab.close()
    lab.wait()
    join_threads(threads)
    assert set(live_widgets) == before
    del lab
    gc.collect()
    assert [type(reference()) for reference in made if reference()] == []


@pytest.mark.parametrize("name", ["GaLab", "SearchLab"])
def test_a_closed_lab_keeps_its_result_and_takes_no_more_work(name):
    lab = make(name)
    lab.run.click()
    lab.close()
    lab.wait()
    reached = lab.result
    assert pf.cost(reached.shop, reached.order) == reached.cost
    lab.run.click()
    assert not lab.busy and lab.result.iterations == reached.iterations
    lab.close()


def test_a_lab_closes_what_its_job_makes_late_and_nothing_of_anyone_elses():
    threads, started, closed = set(threading.enumerate()), threading.Event(), threading.Event()

    class Slow(Lab):
        def work(self):
            started.set()
            closed.wait()
            self.late = button("Late")

    lab, other, students = Slow(), widgets.OrderLab(), ipywidgets.Button()
    before = set(live_widgets)
    lab.submit(lab.work)
    started.wait()
    lab.close()
    closed.set()
    join_threads(threads)
    assert lab.late.comm is None and set(live_widgets) < before
    assert other.comm and other.chart.comm and students.comm


@pytest.mark.slow
def test_a_script_that_leaves_labs_open_ends_quietly():
    script = "from pfsplab.widgets import OrderLab; labs = [OrderLab() for _ in range(3)]"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
