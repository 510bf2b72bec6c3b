"""What the public plots of searches share."""

import pandas as pd
import pytest

import pfsplab as pf
from pfsplab import plots

PLAIN = pf.Instance([[3, 2], [1, 4], [2, 2], [5, 1]])
SHOP = PLAIN.replace(objective="flowtime")


def test_they_name_another_objective():
    walk = pf.local_search(SHOP, steps=5)
    runs = pd.DataFrame({"rule": ["metropolis"], "temperature": [1], "cost": [walk.cost]})
    charts = [
        plots.trajectories([walk]),
        plots.race({"walk": walk}),
        plots.time_line(pf.msxf_ga(SHOP, generations=3, steps=5)),
        plots.by_temperature(runs, objective="flowtime"),
    ]
    for chart in charts:
        assert "flowtime" in chart.to_json() and "makespan" not in chart.to_json().lower()
    assert min(charts[0].data[0].y) == charts[1].data[0].y[-1] == walk.cost


def test_different_objectives_do_not_share_an_axis():
    walks = [pf.local_search(shop, steps=5) for shop in (PLAIN, SHOP)]
    with pytest.raises(ValueError, match="different objectives"):
        plots.trajectories(walks)
    with pytest.raises(ValueError, match="different objectives"):
        plots.race(dict(zip("ab", walks, strict=True)))
