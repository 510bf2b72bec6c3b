"""What the public plots of landscapes share."""

import pfsplab as pf
from pfsplab import plots
from pfsplab.landscape import complete_landscape, route_between


def test_they_draw_another_objective_under_its_name():
    shop = pf.Instance([[3, 2], [1, 4], [2, 2], [5, 1]], objective="flowtime")
    landscape, valley = complete_landscape(shop), pf.sample_local_optima(shop, runs=20, trials=0)
    route = route_between(shop, [0, 1, 2, 3], [3, 2, 1, 0], neighbourhood="shift")
    whole, profile, scatter, *_ = charts = [
        plots.whole_landscape(landscape),
        plots.route_profile(shop, route),
        plots.valley_scatter(valley),
        plots.valley_map(valley, relief=True),
        plots.makespan_histogram(landscape.costs, objective=shop.objective),
    ]
    for chart in charts:
        assert "flowtime" in chart.to_json() and "makespan" not in chart.to_json().lower()
    assert set(whole.data[0].y) == {pf.cost(shop, order) for order in landscape.orders}
    assert list(profile.data[0].y) == [pf.cost(shop, order) for order in route]
    assert list(scatter.data[0].y) == list(valley.costs - valley.best_cost)
