"""The labs of an exported page, read from disk in a browser that can reach nothing else."""

import contextlib

import nbformat
import pytest
from playwright.sync_api import expect

import pfsplab as pf
from pfsplab.course.export import execute, to_html
from tests.browser.driver import WINDOW, shows_label

pytestmark = pytest.mark.slow


@contextlib.contextmanager
def exported(browser, folder, call):
    """The lab stands under a prediction that has not been made, which must not hide it."""
    sources = [
        "from pfsplab.exercises import predict\npredict('heated_run')",
        f"from pfsplab.widgets import *\n{call}",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    execute(notebook, static=True)
    file = folder / "lab.html"
    file.write_text(to_html(notebook, "lab"), encoding="utf-8")
    page, errors = browser.new_page(offline=True, viewport=WINDOW), []
    page.on("pageerror", lambda error: errors.append(error.message))
    page.goto(file.as_uri())
    expect(page.get_by_text("This page").first).to_contain_text("recorded")
    yield page.locator(".pfsplab-recording")
    page.close()
    assert not errors


def test_the_valley_can_be_cooled_and_clicked(browser, tmp_path):
    cold = pf.sample_local_optima(pf.load("ta011"), runs=60, temperature=0, seed=0)
    with exported(browser, tmp_path, "ValleyLab('ta011', runs=60)") as lab:
        canvas, gantt = lab.locator("canvas").first, lab.locator(".pfsplab-gantt")
        shows_label(canvas, "T = 5")
        lab.get_by_role("slider").press("Home")
        expect(lab).to_contain_text(repr(cold.correlation()))
        shows_label(canvas, "before: T = 5")

        lab.page.wait_for_timeout(1000)  # the dots fly to their places
        x, y = canvas.evaluate("canvas => canvas.points.at(-1)")
        canvas.click(position={"x": x, "y": y})
        expect(gantt).to_contain_text(f"makespan {cold.makespans[-1]}")
        expect(gantt).to_have_attribute("data-order", ",".join(map(str, cold.orders[-1])))

        lab.get_by_label("Scramble the makespans").check()
        shows_label(canvas, "scrambled, T = 0")


def test_the_population_plays_and_follows_both_sliders(browser, tmp_path):
    shown_twice = "lab = PopulationLab('ta012', steps=10)\ndisplay(lab, lab)"
    with exported(browser, tmp_path, shown_twice) as labs:
        lab = labs.last  # which plays the recording that came with the first
        canvas, caption = lab.locator("canvas"), lab.locator(".pfsplab-caption")
        temperature, d_min = lab.get_by_role("slider").all()
        shows_label(canvas, "MSXF at T = 3")
        temperature.press("End")
        shows_label(canvas, "MSXF at T = 100")
        d_min.press("End")
        shows_label(canvas, "d_min = 190")

        lab.get_by_role("button", name="Play").click()
        expect(caption).to_contain_text("Generation 3.")
        lab.get_by_role("button", name="Restart").click()
        expect(caption).to_contain_text("Generation 1.")
