"""Every chapter runs from top to bottom untouched, and every worked solution passes its checker."""

import re

import nbformat
import pytest

from pfsplab.course.export import execute, to_html
from pfsplab.course.launch import chapters
from pfsplab.exercises import all_exercises
from pfsplab.exercises.prediction import all_predictions

CHECK = re.compile(r'^check\("([^"]+)", (\w+)\)', re.MULTILINE)
SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.DOTALL)
WITH_DRAGGING = {"00", "01", "02", "04", "09"}
WITH_RECORDINGS = {"05", "06", "07"}
each_chapter = pytest.mark.parametrize("path", chapters(), ids=lambda path: path.stem)


def worked_solutions(notebook):
    """(exercise, function name, code): a solution is in the cell after the one that checks it."""
    for cell, following in zip(notebook.cells, notebook.cells[1:], strict=False):
        if cell.cell_type == "code" and (call := CHECK.search(cell.source)):
            yield *call.groups(), SOLUTION.search(following.source)[1]


@pytest.mark.slow
@each_chapter
def test_runs_and_exports(path):
    notebook = nbformat.read(path, 4)
    untouched = [cell for cell in notebook.cells if CHECK.search(cell.source)]
    for name, function, code in list(worked_solutions(notebook)):
        proof = f"{code}\nverdict = check({name!r}, {function})\nassert verdict.passed, verdict"
        notebook.cells.append(nbformat.v4.new_code_cell(proof))
    execute(notebook, static=True)

    for cell in untouched:
        assert "Not tried yet" in cell.outputs[-1].data["text/plain"]
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not re.search("Traceback|RuntimeWarning", "".join(o.get("text", "") for o in outputs))
    shown = [output.get("data", {}).get("text/html", "") for output in outputs]
    recordings = [html for html in shown if "playRecording" in html]
    assert sum(len(html.encode()) for html in recordings) <= 3_000_000
    assert any("This page" in html for html in recordings) >= (path.stem[:2] in WITH_RECORDINGS)
    page = to_html(notebook, path.stem)
    assert "Plotly.newPlot" in page or "function mount" in page
    assert ('"movable": true' in page) >= (path.stem[:2] in WITH_DRAGGING)
    assert not re.search(r'(src="https?:|href="\w+\.ipynb)', page)


@each_chapter
def test_is_stored_clean_and_its_links_lead_somewhere(path):
    notebook = nbformat.read(path, 4)
    assert "widgets" not in notebook.metadata
    for cell in notebook.cells:
        assert not cell.get("outputs")
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", cell.source):
            assert cell.cell_type == "code" or path.with_name(target) in chapters()


@each_chapter
def test_folded_blocks_have_a_frame_and_no_prediction_is_mere_prose(path):
    prose = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    assert not re.findall(r"<details>|\*\*Predict\b", prose)


def test_every_prediction_is_asked_once():
    cells = [cell.source for path in chapters() for cell in nbformat.read(path, 4).cells]
    asked = re.findall(r'^predict\("(\w+)"\)$', "\n".join(cells), re.MULTILINE)
    assert sorted(asked) == sorted(all_predictions())


def test_every_exercise_is_set_once_and_each_chapter_has_its_share():
    by_chapter = [[name for name, *_ in worked_solutions(nbformat.read(p, 4))] for p in chapters()]
    assert sorted(name for names in by_chapter for name in names) == sorted(all_exercises())
    assert all(len(names) >= 2 for names in by_chapter[1:])
