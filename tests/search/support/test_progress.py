import tqdm.notebook

import pfsplab as pf
from pfsplab.search.support import progress


def test_a_long_run_shows_progress_on_standard_error(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    pf.msxf_ga(pf.load("ta021"), generations=3)
    shown = capsys.readouterr()
    assert "msxf-ga on ta021" in shown.err
    assert shown.out == ""


def test_a_notebooks_bar_goes_away_even_if_its_last_update_was_not_full(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr("tqdm.auto.tqdm", tqdm.notebook.tqdm)
    with progress.ProgressBar("search") as bar:
        bar.show(0.9)
        assert bar._bar.container.comm
    assert bar._bar.container.comm is None
