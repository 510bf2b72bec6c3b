import pytest

import pfsplab as pf
from pfsplab import plots
from pfsplab.landscape import complete_network, sample_network
from pfsplab.plots.theme import BLUE, ORANGE
from tests.landscape.networks import POTTERY
from tests.plots.traces import trace


def test_height_is_cost_and_colour_is_where_a_plateau_leads():
    chart = plots.funnels(complete_network(POTTERY))
    dots = trace(chart, "plateaus")
    assert list(dots.y) == [39, 41, 42, 42]
    assert list(dots.marker.color) == [BLUE, ORANGE, ORANGE, ORANGE]
    assert list(dots.marker.symbol) == ["triangle-down"] * 2 + ["circle"] * 2
    assert dots.x[0] < dots.x[3] < dots.x[1] < dots.x[2]


def test_a_path_keeps_its_own_heights_and_is_hollow_outside_the_sample():
    shop = pf.load("ta011").replace(objective="flowtime")
    network = sample_network(shop, runs=2, patience=5)
    outside, cost = pf.descend(shop, range(20))
    chart = plots.funnels(network, path=[range(20), network.ends[0]])
    path = trace(chart, "path")
    assert network.plateau_of(outside) is None
    assert list(path.y) == [cost, network.costs[network.ends[0]]]
    assert list(path.marker.symbol) == ["diamond-open", "diamond"]
    assert chart.layout.yaxis.title.text == "flowtime" and "makespan" not in chart.to_json()


def test_a_shop_is_not_a_network():
    with pytest.raises(ValueError, match="needs a Network"):
        plots.funnels(POTTERY)
