"""How long each lab takes to answer a click, in JupyterLab in Chromium at 1366 × 650.

    python -m benchmarks.clicks [--beside CHECKOUT] [LAB …]

The time runs from the click to the first frame after the last change that it makes to the lab.
Where a click starts an animation, that is the animation's first frame.
"""

import argparse
import os
import re
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest import mock

import nbformat

from tests.browser.driver import Chapter, LabView, Server, chromium

WARM_UPS, CLICKS = 2, 9
Click = Callable[[LabView, int], None]
PREAMBLE = """import pfsplab as pf
from pfsplab.experiments import stored_runs
from pfsplab.widgets import *
printshop = pf.Schedule(pf.load("printshop"), range(8))
ablations = stored_runs("ablations")
def shuffling(shop, rng):
    while True:
        yield rng.sample(range(shop.n_jobs), shop.n_jobs)
"""
WATCH = """lab => {
    const clock = (window.clock = {});
    for (const kind of ["mouseup", "keydown"])
        addEventListener(kind, event => { clock.began = event.timeStamp }, true);
    const painted = () => { clock.ended = performance.now() };
    const isAnimation = ({target, attributeName}) => attributeName === "data-step"
        || target.closest?.(".hoverlayer, .modebar, .pfsplab-toolbar");
    new MutationObserver(changes => {
        if (!changes.every(isAnimation))
            requestAnimationFrame(() => setTimeout(painted));
    }).observe(lab, {subtree: true, childList: true, attributes: true, characterData: true});
}"""
SETTLED = "clock.ended > clock.began && performance.now() - clock.ended > 700"


def pressing(label: str) -> Click:
    return lambda lab, _: lab.root.get_by_role("button", name=re.compile(f"^({label})$")).click()


def sliding(label: str) -> Click:
    """Up five notches and down again, so as not to reach the slider's end."""

    def click(lab: LabView, number: int) -> None:
        key = "ArrowRight" if number % 10 < 5 else "ArrowLeft"
        lab.control(label).locator(".noUi-handle").press(key)

    return click


def picking_a_dot(dots: str) -> Click:
    """`dots` is where a canvas keeps the places of its dots."""

    def click(lab: LabView, number: int) -> None:
        canvas = lab.root.locator("canvas").first
        x, y = canvas.evaluate(f"canvas => canvas.{dots}[{10 * (number + 1)}]")
        canvas.click(position={"x": x, "y": y})

    return click


WALK, POPULATION = "temperature=6, steps=200", '"ta012", steps=100, d_min=30'  # as in the chapters
# A name is a lab's class, and after a dot which of its clicks.
LABS: dict[str, tuple[str, Click]] = {
    "OrderLab": ('"printshop"', pressing("Shuffle")),
    "RecurrenceLab": ("printshop", sliding("Operations placed")),
    "BlockLab": ("printshop", pressing("Shuffle")),
    "MoveLab": ("", pressing("Shuffle")),
    "InsertionLab": ("pf.random_shop(25, 5, seed=0)", sliding("Position")),
    "LandscapeLab": ("", pressing("One trial")),
    "TemperatureLab": ("", sliding("Temperature T")),
    "DistanceLab": ("", pressing("Shuffle")),
    "ValleyLab": ("", picking_a_dot("points")),
    "WalkLab": (WALK, pressing("Another walk")),
    "WalkLab.dot": (WALK, picking_a_dot("clouds[0]")),
    "WalkLab.slider": (WALK, sliding("Temperature T")),
    "OperatorLab": ("", pressing("Random pair")),
    "PopulationLab": (POPULATION, pressing("Step")),
    "PopulationLab.slider": (POPULATION, sliding("Temperature T")),
    "GaLab": ('"ta053"', pressing("One generation|Step")),
    "ComparisonLab": ("ablations, *ablations.method.unique()[:2]", pressing("Draw another sample")),
    "RaceLab": ("", sliding("Seconds for each method")),
    "ShopLab": ("printshop.shop.to_frame().to_csv()", pressing("Flip")),
    "SearchLab": ('"ta011", shuffling', pressing("Next order")),
    "FunnelLab": ('"ta051"', pressing("Next sink")),
    "TreeLab": ('"printshop"', pressing("One step")),
}


def milliseconds(server: Server, browser: Any, name: str) -> float:
    """The median over some clicks, each after the lab has come to rest."""
    arguments, click = LABS[name]
    call = f"{name.partition('.')[0]}({arguments})"
    cell = nbformat.v4.new_code_cell(f"{PREAMBLE}lab = {call}\nlab.wait()\nlab")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[cell], metadata=kernel)
    nbformat.write(notebook, server.folder / f"{name}.ipynb")
    with Chapter(server, browser, name) as chapter:
        chapter.must_fit = False
        lab, page, times = chapter.lab(), chapter.page, []
        lab.root.evaluate(WATCH)
        for number in range(WARM_UPS + CLICKS):
            click(lab, number)
            page.wait_for_function(SETTLED, polling=200)
            times.append(page.evaluate("clock.ended - clock.began"))
    return float(statistics.median(times[WARM_UPS:]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labs", nargs="*", default=list(LABS))
    parser.add_argument("--beside", type=Path, help="a checkout of another version")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as theirs:
        listing = given.beside and given.beside / "pfsplab/widgets/__init__.py"
        their_labs = listing.read_text(encoding="utf-8") if listing else ""
        with mock.patch.dict(os.environ, PYTHONPATH=str((given.beside or Path()).resolve())):
            other = Server(theirs)
        with other, Server(ours) as server, chromium() as browser:
            for started in other, server:
                started.wait_for_compiler()
            print("| Lab | The other, ms | This, ms | Ratio |\n|---|--:|--:|--:|")
            for name in given.labs:
                is_theirs = f'"{name.partition(".")[0]}"' in their_labs
                before = milliseconds(other, browser, name) if is_theirs else None
                now = milliseconds(server, browser, name)
                cells = [f"{before:.0f}", f"{now:.0f}", f"{before / now:.1f}"] if before else []
                print(f"| {name} | {' | '.join(cells or ['', f'{now:.0f}', ''])} |", flush=True)


if __name__ == "__main__":
    main()
