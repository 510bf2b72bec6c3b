import types

import pfsplab as pf
from pfsplab.search.support import progress


def test_a_long_run_shows_progress_on_standard_error(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    pf.msxf_ga(pf.load("ta021"), generations=3)
    shown = capsys.readouterr()
    assert "msxf-ga on ta021" in shown.err
    assert shown.out == ""


def test_a_notebooks_bar_is_text_that_ends_empty(monkeypatch):
    shown = []
    handle = types.SimpleNamespace(update=lambda data, raw: shown.append(data))
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(progress, "in_notebook", lambda: True)
    monkeypatch.setattr("IPython.display.display", lambda *_, **__: handle)
    with progress.ProgressBar("search") as bar:
        bar.show(0.9)
    assert "search  90%" in shown[0]["text/plain"]
    assert shown[-1] == {"text/plain": ""}
