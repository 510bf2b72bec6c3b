import numpy as np

from pfsplab.search.support import history


def test_a_long_history_is_thinned_evenly_and_keeps_its_last_row(monkeypatch):
    monkeypatch.setattr(history, "MOST_ROWS", 10)
    rows = history.History(["step"])
    for chunk in np.array_split(np.arange(30)[:, None], 7):
        rows.extend(chunk)
    assert rows.to_frame().step.tolist() == [0, 4, 8, 12, 16, 20, 24, 28, 29]
