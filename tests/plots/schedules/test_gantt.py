import numpy as np
import pytest

import pfsplab as pf
from pfsplab.plots import gantt, heads_and_tails, job_clusters, path_grid
from pfsplab.plots.schedules.gantt_page import gantt_page
from tests import oracles
from tests.plots.traces import trace

RULES = {"release_dates": [0, 2], "due_dates": [900, 12], "setups": [[[0, 1], [1, 0]]] * 2}
SHOP = pf.Instance([[2, 9], [4, 3]], objective="flowtime", waiting="blocking", **RULES)


def legend(chart):
    return [each.name for each in chart.data if each.showlegend is not False]


def spans(chart, name):
    bars = [zip(t.y, t.base, t.x, strict=True) for t in chart.select_traces({"name": name})]
    return sorted((machine, left, left + width) for each in bars for machine, left, width in each)


@pytest.mark.parametrize("seed", range(len(oracles.MIXES)))
def test_the_bars_are_where_the_rules_put_them(seed):
    problem = oracles.random_problem(seed, 5, 3)
    shop, order = pf.Instance(**problem), oracles.random_order(problem["times"], seed)
    start, found = oracles.timetable(order, **problem), {}
    for k in range(shop.n_machines):
        left = None
        for position, job in enumerate(order):
            begin, end = start[position][k], start[position][k] + problem["times"][job][k]
            found.setdefault("operations", []).append((k, begin, end))
            if position and "setups" in problem and (t := shop.setups[k, order[position - 1], job]):
                found.setdefault("setup", []).append((k, left, left + t))
            is_held = shop.waiting == "blocking" and k + 1 < shop.n_machines
            if (left := start[position][k + 1] if is_held else end) > end:
                found.setdefault("blocked", []).append((k, end, left))
    chart = gantt(pf.Schedule(shop, order))
    for name in "operations", "setup", "blocked":
        assert spans(chart, name) == sorted(found.get(name, []))
    assert f": {shop.objective} {oracles.cost(order, **problem)}" in chart.layout.title.text
    assert ("no-wait" in chart.layout.title.text) == (shop.waiting == "no-wait")
    assert ("critical path" in legend(chart)) == shop.is_plain


def test_every_rule_is_named_in_the_legend_and_in_hover_text():
    schedule = pf.Schedule(SHOP, [0, 1])
    chart = gantt(schedule)
    assert legend(chart) == ["setup", "blocked", "release date", "due later", "missed: 1 late job"]
    assert trace(chart, "operations").hovertext[2].split("<br>")[2:] == [
        "setup from 2 to 3",
        "blocked until 12",
        "released at 2",
        "due at 12, late by 3",
    ]
    assert chart.layout.xaxis.range[1] < 16  # though a job is due at 900
    assert "flowtime 24 (makespan 15)</title>" in gantt_page(schedule)


def test_a_large_shop_shows_the_same_things():
    shop = pf.random_shop(70, 8)
    rules = {"setups": pf.random_setups(shop), "due_dates": pf.random_due_dates(shop)}
    schedule = pf.Schedule(shop.replace(waiting="blocking", **rules), range(70))
    chart = gantt(schedule)
    assert legend(chart)[-1] == f"missed: {len(schedule.late_jobs)} late jobs"
    for name, lengths in ("setup", schedule.setup), ("blocked", schedule.leave - schedule.finish):
        corners = np.reshape(trace(chart, name).x, (-1, 8))
        assert np.ptp(corners[:, 1:-1], axis=1).sum() == lengths.sum()


@pytest.mark.parametrize(
    "draw",
    [path_grid, lambda s: heads_and_tails(s, split=1), lambda s: job_clusters(s, position=0)],
)
def test_pictures_of_the_plain_makespan_refuse_other_shops(draw):
    with pytest.raises(ValueError, match="only for the plain makespan, and shop has flowtime"):
        draw(pf.Schedule(SHOP, [0, 1]))
