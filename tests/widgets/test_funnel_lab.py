import pfsplab as pf
from pfsplab.landscape import network_paths, sample_network
from pfsplab.widgets import FunnelLab
from tests.landscape.networks import POTTERY


def opened(shop, **settings):
    lab = FunnelLab(shop, **settings)
    lab.wait()
    return lab


def test_walking_an_exact_network_and_kicking_harder():
    lab = opened(POTTERY)
    assert "Exact" in lab.status.value and "sinks: 2" in lab.status.value and lab.runs.disabled
    lab.number.value = 99
    assert (lab.number.value, lab.chart.schedule.cost) == (3, 42)
    lab.down.click()
    assert lab.schedule.cost == 41 and "no kick leads lower" in lab.detail.value
    lab.kick.value = 2
    lab.wait()
    assert "sinks: 1" in lab.status.value
    assert lab.schedule.cost == 41 and "Edges down: 1" in lab.detail.value
    lab.next_sink.click()
    assert lab.schedule.cost == 39


def test_a_search_starts_from_the_pick_and_a_new_shop_forgets_it(monkeypatch):
    monkeypatch.setitem(network_paths.DOUBLINGS, "iterated-greedy", 4)
    shop = pf.load("ta011").replace(objective="flowtime")
    lab = opened(shop, runs=3, patience=10, seed=2)
    assert lab.network.ends == sample_network(shop, kick=1, runs=3, patience=10, seed=2).ends
    assert "no way down was found" in lab.detail.value and "flowtime" in lab.status.value
    lab.number.value = 999
    top = lab.schedule
    lab.send_search.click()
    lab.wait()
    assert lab.path[0] == top.order and f"from {top.cost} to" in lab.report.value
    lab.along.click()
    assert lab.schedule.order == lab.path[1]
    lab.menu.value = "bakery"
    lab.wait()
    assert lab.path == [] and lab.network.exact and lab.schedule.shop.objective == "flowtime"


def test_stopping_invents_no_sink():
    lab = FunnelLab("ta011", patience=10**9)
    while not (lab.status.value or lab.error):
        pass
    lab.halt.click()
    lab.wait()
    assert "before any run had ended" in lab.status.value and lab.next_sink.disabled
