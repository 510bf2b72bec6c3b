import statistics
import tracemalloc
from itertools import combinations, permutations

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.landscape import Map, distance_matrix, randomisation_test
from tests import oracles


def position_distance(a, b):
    return sum(abs(a.index(job) - b.index(job)) for job in a)


def shift_distance(a, b):
    """By the textbook table for a longest common subsequence."""
    row = [0] * (len(b) + 1)
    for job in a:
        above, row = row, [0]
        for k, other in enumerate(b):
            row.append(above[k] + 1 if job == other else max(above[k + 1], row[k]))
    return len(a) - row[-1]


PLAIN = {
    "precedence": oracles.precedence_distance,
    "position": position_distance,
    "shift": shift_distance,
}


def random_orders(count, n_jobs):
    return np.random.default_rng(n_jobs).permuted(np.tile(np.arange(n_jobs), (count, 1)), axis=1)


@pytest.mark.parametrize("n_jobs", [1, 2, 7, 64, 65, 140])  # the shift kernel has words of 64
@pytest.mark.parametrize("name", PLAIN)
def test_tables_and_means_are_the_plain_ones(name, n_jobs, monkeypatch):
    monkeypatch.setattr(distance_matrix, "_PIECE", 12 * n_jobs)
    orders = random_orders(5, n_jobs)
    table = np.array([[PLAIN[name](a, b) for b in orders.tolist()] for a in orders.tolist()])
    assert (distance_matrix.distance_table(orders, orders, name) == table).all()
    assert distance_matrix.mean_distances(orders, name) == pytest.approx(table.sum(axis=1) / 4)
    assert (distance_matrix.nearest(orders, orders[3:], name)[1] == table[:, 3:].min(axis=1)).all()


@pytest.mark.parametrize("name", ["precedence", "position"])
def test_mean_distances_hold_no_table_of_pairs(name):
    orders = random_orders(20_000, 20)
    tracemalloc.start()
    distance_matrix.mean_distances(orders, name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * orders.nbytes  # a table of single bytes would be 125 times


@pytest.fixture(scope="module")
def valley():
    return pf.sample_local_optima(pf.load("ta011"), runs=25, trials=300)


def test_a_students_function_serves_everywhere(valley):
    def careless(a, b):
        distance = position_distance(a, b)
        a.clear(), b.clear()
        return distance

    assert valley.to_frame(distance=careless).to_numpy() == pytest.approx(
        valley.to_frame(distance="position").to_numpy()
    )
    assert valley.correlation(distance=careless).r == valley.correlation(distance="position").r
    assert valley.map(distance=careless).kept == pytest.approx(valley.map(distance="position").kept)
    assert "all the distances are equal" in repr(valley.correlation(distance=lambda a, b: 1))


@pytest.mark.parametrize("answer", [None, -1, float("nan"), "3"])
def test_a_function_that_gives_no_distance_is_refused(valley, answer):
    with pytest.raises(ValueError, match="the answer of the distance function"):
        valley.to_frame(distance=lambda a, b: answer)


def test_a_yes_or_no_distance_counts_as_one_or_zero(valley):
    frames = [
        valley.to_frame(distance=lambda a, b, kind=kind: kind(a[0] != b[0]))
        for kind in (int, bool, np.bool_)
    ]
    assert frames[0].mean_distance.any()
    assert frames[0].equals(frames[1]) and frames[0].equals(frames[2])


def test_the_best_are_left_out_of_their_own_correlation(valley):
    rest = valley.to_frame().query("above_best > 0")
    expected = statistics.correlation(rest.best_distance.tolist(), rest.makespan.tolist())
    assert valley.correlation("best_distance").r == pytest.approx(expected)


def test_p_approaches_the_share_of_all_pairings():
    x, y = [1, 2, 3, 4, 5, 7], [2, 1, 5, 2, 6, 4]
    r = statistics.correlation(x, y)
    exact = statistics.mean(statistics.correlation(x, z) >= r - 1e-9 for z in permutations(y))
    test = randomisation_test(x, y, replications=10_000)
    assert test.r == pytest.approx(r)
    assert test.line == pytest.approx(tuple(statistics.linear_regression(x, y)))
    assert test.p == pytest.approx(exact, abs=0.012)
    assert randomisation_test(range(30), range(30)).p == 1 / 1001
    assert randomisation_test(range(30), range(30, 0, -1)).p == 1


@pytest.mark.parametrize(("x", "message"), [([1, 2], "2 distances but 3"), ("abc", "finite")])
def test_bad_lists_are_refused(x, message):
    with pytest.raises(ValueError, match=message):
        randomisation_test(x, [1, 2, 3])


@pytest.mark.parametrize("count", [40, 400])  # with and without landmarks
@pytest.mark.parametrize("name", ["precedence", "position"])
def test_a_map_never_stretches_and_says_what_it_keeps(name, count):
    orders = random_orders(count, 9)
    flat, table = Map(orders, distance=name), distance_matrix.distance_table(orders, orders, name)
    gaps = ((flat.points[:, None] - flat.points) ** 2).sum(axis=2)
    assert (gaps <= table + 1e-6).all()
    assert flat.kept == pytest.approx(gaps.sum() / table.sum())
    assert flat.place(orders[:3].tolist()) == pytest.approx(flat.points[:3])


def test_no_two_axes_keep_more():
    orders = random_orders(40, 9).tolist()
    pairs = np.array(
        [[o.index(i) < o.index(j) for i, j in combinations(range(9), 2)] for o in orders]
    )
    spreads = np.linalg.svd(pairs - pairs.mean(axis=0), compute_uv=False) ** 2
    assert Map(orders).kept == pytest.approx(spreads[:2].sum() / spreads.sum())
