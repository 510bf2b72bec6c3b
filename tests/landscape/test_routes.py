"""Routes toward a goal, and the routes downhill that make a complete landscape."""

from collections import Counter
from itertools import permutations

import pytest

import pfsplab as pf
from pfsplab.kernels.evaluation.neighbourhoods import KINDS
from pfsplab.landscape import complete_landscape, distance_matrix, route_between
from pfsplab.landscape.routes import STEPS_PER_JOB
from tests import oracles

each_kind = pytest.mark.parametrize("kind", KINDS)


def neighbours(times, order, kind):
    return [
        oracles.moved(order, s, t, kind) for s, t, _ in oracles.neighbourhood(times, order, kind)
    ]


def nearest_unvisited(times, visited, goal, kind):
    fresh = [order for order in neighbours(times, visited[-1], kind) if order not in visited]
    distances = [oracles.precedence_distance(order, goal) for order in fresh]
    return [order for order, d in zip(fresh, distances, strict=True) if d == min(distances)]


def plain_route(times, start, goal, kind):
    visited = [start]
    while visited[-1] != goal:
        choices = nearest_unvisited(times, visited, goal, kind)
        if not choices or len(visited) > STEPS_PER_JOB * len(start):
            return None
        visited.append(choices[0])
    return visited


@each_kind
def test_routes_are_the_plain_ones(kind):
    for seed in range(18):
        times = oracles.random_times(seed, most_jobs=7)
        start, goal = oracles.random_order(times, seed), oracles.random_order(times, seed + 100)
        route = route_between(pf.Instance(times), start, goal, neighbourhood=kind)
        assert route == plain_route(times, start, goal, kind)


def test_random_ties_choose_among_the_nearest():
    shop, goal = pf.load("printshop"), list(range(8))
    routes = [route_between(shop, goal[::-1], goal, ties="random", seed=seed) for seed in range(8)]
    assert len(set(map(str, routes))) > 1
    for route in routes:
        for step in range(1, len(route)):
            assert route[step] in nearest_unvisited(
                shop.times.tolist(), route[:step], goal, "block"
            )
    with pytest.raises(ValueError, match="ties"):
        route_between(shop, goal, goal, ties="last")


def test_steps_to_the_best():
    valley = pf.sample_local_optima(pf.load("ta011"), runs=40)
    adjacent = valley.steps_to_best(neighbourhood="adjacent")
    assert adjacent.tolist() == valley.distances("best_distance").tolist()
    assert (valley.steps_to_best() >= valley.distances("best_distance", distance="shift")).all()


@each_kind
@pytest.mark.parametrize("seed", range(6))
def test_a_complete_landscape_is_the_plain_one(kind, seed):
    times = oracles.random_times(seed, most_jobs=5)
    landscape = complete_landscape(pf.Instance(times), neighbourhood=kind)
    orders = [list(order) for order in permutations(range(len(times)))]
    spans = [oracles.makespan(times, order) for order in orders]
    assert (landscape.orders.tolist(), landscape.makespans.tolist()) == (orders, spans)
    for row, order in enumerate(orders):
        around = [orders.index(other) for other in neighbours(times, order, kind)]
        lowest = min((spans[other] for other in around), default=float("inf"))
        assert landscape.strict[row] == (lowest > spans[row])
        ends = [landscape.ends[other] for other in around if spans[other] == lowest]
        assert landscape.ends[row] in (ends if lowest < spans[row] else [row])
    optima = landscape.optima
    basins = zip(map(orders.index, optima.orders.tolist()), optima.found, strict=True)
    assert dict(basins) == Counter(landscape.ends.tolist())
    assert optima.proven and optima.best_makespan == min(spans)


@pytest.mark.parametrize("seed", range(12))
def test_spreading_out_by_moves_gives_the_distances(seed):
    landscape = complete_landscape(pf.Instance(oracles.random_times(seed, most_jobs=7)))
    frame, best = landscape.to_frame(), landscape.optima.best_orders
    for name in distance_matrix.DISTANCES:
        assert (
            frame[name].tolist()
            == distance_matrix.nearest(landscape.orders, best, name)[1].tolist()
        )


def test_ten_jobs_are_too_many():
    with pytest.raises(ValueError, match="limit is 9 jobs"):
        complete_landscape(pf.random_shop(10, 2))
