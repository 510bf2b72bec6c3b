import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.plots import differences, race, spread

RUNS = pd.DataFrame(
    [
        (instance, method, seed, base + extra + seed)
        for instance, base in (("a", 0), ("b", 10))
        for method, extra in (("<b>slow", 3), ("usual", 1), ("quick", 0))
        for seed in (0, 2)
    ],
    columns=["instance", "method", "seed", "gap"],
)


def test_spread_ranks_the_methods_and_keeps_their_names_as_text():
    chart = spread(RUNS)
    dots, means = chart.data
    assert chart.layout.yaxis.ticktext == ("quick", "usual", "&lt;b&gt;slow")
    assert list(means.x) == [6, 7, 9]
    assert (dots.text[3], dots.x[3]) == ("b, seed 2", 12)


def test_pairing_cancels_the_difference_between_instances():
    dots, means = differences(RUNS, "usual").data
    assert list(dots.x) == [-1, -1, 2, 2]
    assert "too few for an interval" in means.name


@pytest.mark.parametrize("draw", [spread, lambda runs: differences(runs, "usual")])
def test_shops_with_no_best_known_value_are_explained(draw):
    with pytest.raises(ValueError, match="column='makespan'"):
        draw(RUNS.assign(gap=float("nan")))


def test_a_race_keeps_every_finisher_in_view():
    shop = pf.load("ta051")
    results = {"neh": pf.neh(shop), "random": pf.local_search(shop, steps=1)}
    chart = race(results)
    low, high = chart.layout.yaxis.range
    assert low < shop.best_known < results["random"].makespan < high
    assert [trace.y[-1] for trace in chart.data[:2]] == [r.makespan for r in results.values()]


def test_the_axes_name_the_objective():
    runs = RUNS.assign(objective="flowtime", cost=RUNS.gap)
    charts = spread(runs), spread(runs, column="cost"), differences(runs, "usual", column="cost")
    assert all("flowtime" in chart.layout.xaxis.title.text.lower() for chart in charts)


def test_differences_by_a_column_compare_within_each_of_its_values():
    rows = [
        (shop, method, heat, level + heat * (method == "mine"))
        for shop, level in (("a", 10), ("b", 50))
        for method in ("mine", "theirs")
        for heat in (10, -2)
    ]
    runs = pd.DataFrame(rows, columns=["instance", "method", "heat", "makespan"])
    chart = differences(runs, "theirs", column="makespan", by="heat")
    assert (chart.layout.yaxis.ticktext, list(chart.data[1].x)) == (("-2", "10"), [-2, 10])
    with pytest.raises(ValueError, match="by must be"):
        differences(runs, "theirs", column="makespan", by="cold")
