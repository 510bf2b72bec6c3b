import pytest

import pfsplab as pf
from pfsplab.plots import heat_map
from tests.plots.traces import trace

GRID = {"temperature": [8, 0, 3], "neighbourhood": ["shift", "adjacent"]}


@pytest.mark.parametrize(("shop", "column"), [("ta011", "gap"), (pf.random_shop(12, 4), "cost")])
def test_each_cell_stands_at_its_values_and_shows_their_mean(shop, column):
    runs = pf.run_grid(shop, {"method": "local-search", "steps": 30}, GRID, seeds=3)
    chart = heat_map(runs, "temperature", "neighbourhood")
    across, up = chart.layout.xaxis.ticktext, chart.layout.yaxis.ticktext
    assert (across, up) == (("0", "3", "8"), ("shift", "adjacent"))
    cells, means = trace(chart, "cells"), runs.groupby(list(GRID))[column].mean()
    assert len(cells.x) == 6
    for x, y, text in zip(cells.x, cells.y, cells.text, strict=True):
        shown = float(text.removeprefix("<b>").split("</b><br>± ")[0])
        assert shown == pytest.approx(means[int(across[x]), up[y]], abs=0.051)
    boxed = [(int(across[round(s.x0 + 0.5)]), up[round(s.y0 + 0.5)]) for s in chart.layout.shapes]
    assert means.idxmin() in boxed


def test_one_seed_says_that_the_noise_is_unknown():
    grid = {"iterations": [1, 2], "removed": [2, 3]}
    chart = heat_map(pf.run_grid("ta011", "iterated-greedy", grid, seeds=1), *grid)
    assert "noise is unknown" in chart.layout.title.text
    assert "±" not in "".join(trace(chart, "cells").text)
