import pfsplab as pf
from pfsplab.widgets.parts import gantt
from pfsplab.widgets.parts.gantt import Gantt

SHOP = pf.load("bakery").replace(setups=pf.random_setups(pf.load("bakery")))


def sent(chart, order):
    chart.show(pf.Schedule(SHOP, order))
    return chart._state


def test_a_chart_that_cannot_be_dragged_gets_only_the_setups_on_show(monkeypatch):
    assert len(sent(Gantt(movable=True), range(4))["setups"][0]) == 4
    monkeypatch.setattr(gantt, "MOST_SETUPS_SENT", 10)
    for chart in Gantt(), Gantt(movable=True):
        sent(chart, range(4))
        pairs = {one: list(others) for one, others in sent(chart, [2, 0, 3, 1])["setups"].items()}
        assert (pairs, chart.movable) == ({2: [0], 0: [3], 3: [1]}, False)


def test_only_the_plain_makespan_has_a_path_and_blocks():
    chart = Gantt(blocks=True)
    assert not (sent(chart, range(4))["critical_path"] or chart._state["blocks"])
    chart.show(pf.Schedule(pf.load("bakery"), range(4)))
    assert chart._state["critical_path"] and chart._state["blocks"]
