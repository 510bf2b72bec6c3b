from itertools import permutations

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.kernels.evaluation import heads_tails
from pfsplab.kernels.evaluation.neighbourhoods import REPRESENTATIVE, new_moves
from pfsplab.kernels.search import iterated_greedy, plain_ga, tabu
from pfsplab.kernels.search.metropolis import new_metropolis
from tests import oracles


def run(method, times, **parameters):
    return pf.new_search(method, pf.Instance(times), **parameters).run()


def laid_out(times, seed):
    shop = pf.Instance(times)
    table = heads_tails.new_board(shop.ticks)
    makespan = heads_tails.lay_out(table, np.array(oracles.random_order(times, seed)))
    return shop.ticks.tolist(), table, makespan


def test_neh_agrees_with_the_plain_version():
    for seed in range(48):
        times, order = oracles.random_times(seed, most_jobs=36), []
        for job in sorted(range(len(times)), key=lambda job: -sum(times[job])):
            places = [order[:at] + [job] + order[at:] for at in range(len(order) + 1)]
            order = min(places, key=lambda candidate: oracles.makespan(times, candidate))
        assert pf.neh(pf.Instance(times)).order == order


def test_neh_gives_the_makespans_of_benavides_and_ritt():
    names = ["ta001", "ta002", "ta003", "ta004"]
    assert [pf.neh(pf.load(name)).makespan for name in names] == [1286, 1365, 1159, 1325]


def test_each_iteration_of_iterated_greedy_ends_at_a_local_optimum():
    for seed in range(18):
        ticks, table, makespan = laid_out(oracles.random_times(seed, most_jobs=20), seed)
        state = iterated_greedy.new_greedy(
            table.order, makespan, 3, np.array([seed], np.uint64), 1000
        )
        for iteration in 1, 2:
            assert (
                iterated_greedy.iterate_greedy(table, state, new_metropolis(1e300), iteration) == 1
            )
            order = state.current_order.tolist()
            assert state.status["current"] == oracles.makespan(ticks, order)
            assert state.status["candidate"] == oracles.makespan(ticks, table.order.tolist())
            shifts = oracles.neighbourhood(ticks, order, "shift")
            assert all(span >= state.status["current"] for *_, span in shifts)


def test_tabu_makes_the_best_move_that_is_allowed():
    times = pf.load("ta011").times.tolist()
    ticks, table, best = laid_out(times, 0)
    moves, state = new_moves(table, REPRESENTATIVE), tabu.new_tabu(20, 5, np.zeros(1, np.uint64), 1)
    state.status["best"], recent, refusals = best, [], 0
    for iteration in range(1, 80):
        before = table.order.tolist()
        allowed, offered = [], oracles.neighbourhood(ticks, before, "representative")
        for source, target, span in offered:
            after = oracles.shifted(before, source, target)
            undoes = any(
                before.index(a) > before.index(b) and after.index(a) < after.index(b)
                for a, b in recent[-5:]
            )
            if span < best or not undoes:
                allowed.append((span, after))
        refusals += min(allowed)[0] > min(span for *_, span in offered)
        tabu.take_tabu_steps(table, moves, state, iteration)
        assert (min(allowed)[0], table.order.tolist()) in allowed
        best = min(best, min(allowed)[0])
        a, b = state.pairs[(iteration - 1) % 5]
        assert before.index(a) + 1 == before.index(b)
        assert table.order.tolist().index(a) > table.order.tolist().index(b)
        recent.append((a, b))
    assert refusals > 10


def test_order_crossover_agrees_with_the_plain_version():
    rng = np.random.default_rng(0)
    for n in range(1, 30):
        mother, father = rng.permutation(n), rng.permutation(n)
        first, last = sorted(rng.integers(n, size=2))
        child = np.zeros(n + 1, int)
        plain_ga.order_crossover(mother, father, first, last, child, np.zeros(n, int))
        kept = mother[first : last + 1].tolist()
        others = [job for job in father if job not in kept]
        assert child[:n].tolist() == others[:first] + kept + others[first:]


def test_a_brood_is_priced_rightly():
    for seed in range(24):
        ticks = pf.Instance(oracles.random_times(seed, most_jobs=12, most_machines=40)).ticks
        members = np.array([oracles.random_order(ticks, member) for member in range(4)], np.int16)
        brood, random = plain_ga.new_brood(ticks), np.zeros(1, np.uint64)
        plain_ga.breed(
            members, np.zeros(4, np.int64), brood, 0.5, random, np.zeros((1, 2), np.int64)
        )
        expected = [oracles.makespan(ticks.tolist(), child[:-1]) for child in brood.children]
        assert brood.finish[:, -1].tolist() == expected


@pytest.mark.parametrize("method", ["beam", "solve"])
def test_a_claim_of_optimality_is_true(method):
    for seed in range(72):
        times = oracles.random_times(seed, most_jobs=6)
        result = run(method, times, **({"time_limit": 60} if method == "solve" else {}))
        optimum = min(oracles.makespan(times, order) for order in permutations(range(len(times))))
        assert (result.stopped, result.makespan) == ("optimal", optimum)


@pytest.mark.parametrize("name", ["ta001", "ta007", "ta014", "ta031"])
def test_solve_proves_published_optima_from_the_times_alone(name):
    shop = pf.load(name)
    misled = pf.Instance(shop.times, best_known=shop.best_known + 50, known_lower_bound=10**6)
    result = pf.solve(misled, time_limit=60)
    assert (result.stopped, result.makespan) == ("optimal", shop.best_known)


@pytest.mark.parametrize("lane", [np.int32, np.int64])
@pytest.mark.parametrize(
    ("method", "budget"),
    [
        ("iterated-greedy", {"iterations": 60}),
        ("tabu", {"iterations": 300, "patience": 40}),
        ("plain-ga", {"broods": 40}),
        ("beam", {"passes": 6}),
    ],
)
def test_a_run_is_the_same_at_every_lane_width(method, budget, lane, monkeypatch):
    times = pf.load("ta051").times
    narrow = run(method, times, **budget)
    monkeypatch.setattr(heads_tails, "LANE_TYPES", (lane,))
    wide = run(method, times, **budget)
    assert wide.order == narrow.order
    assert wide.history.equals(narrow.history)
