import functools
import random

import pytest

import pfsplab as pf
from pfsplab import plain
from tests import oracles

SHOP = pf.load("ta001")
GIVEN = list(range(20))


def shuffling(shop, rng, swaps=1):
    order = list(range(shop.n_jobs))
    while True:
        for _ in range(swaps):
            a, b = rng.sample(range(shop.n_jobs), 2)
            order[a], order[b] = order[b], order[a]
        yield order  # the same list each time


@pytest.mark.parametrize("scale", [1, 10, 0.1])
def test_the_result_is_that_of_pricing_each_order_by_hand(scale):
    shop = pf.Instance(scale * SHOP.times)
    orders = shuffling(shop, random.Random(7), swaps=3)
    costs = [pf.Schedule(shop, next(orders)).makespan for _ in range(300)]
    result = pf.new_search(shuffling, shop, seed=7, swaps=3, iterations=300).run()
    assert result.history.makespan.tolist() == costs
    assert result.cost == result.history.best.iloc[-1] == min(costs)
    assert result.improvements.makespan.iloc[-1] == min(costs)
    assert (result.method, result.iterations, result.stopped) == ("shuffling", 300, "finished")
    assert result.parameters == {"iterations": 300, "swaps": 3}


def test_it_can_be_followed_an_order_at_a_time():
    search = pf.new_search(shuffling, SHOP, iterations=5)
    search.most_per_snapshot = 1
    seen = [pf.cost(SHOP, search.latest) for _ in search]
    assert seen == pf.new_search(shuffling, SHOP, iterations=5).run().history.makespan.tolist()


class Callable:
    def __call__(self, shop, rng):
        yield pf.neh(shop)


def yields_then_returns(shop, rng):
    yield GIVEN
    return pf.neh(shop).order


@pytest.mark.parametrize(
    "method",
    [
        lambda shop, rng: pf.neh(shop).order,
        lambda shop, rng: iter([tuple(pf.neh(shop).order)]),
        lambda shop, rng, **options: (pf.neh(shop).schedule for _ in range(2)),
        functools.partial(lambda shop, rng, start: start(shop), start=pf.neh),
        Callable(),
        yields_then_returns,
    ],
)
def test_any_callable_that_gives_orders_will_do(method):
    assert pf.new_search(method, SHOP).run().cost == 1286


def test_a_function_may_ask_for_the_limit_and_have_options_of_any_name(tmp_path):
    def annealing(shop, rng, time_limit, start="neh", iterations=2, rule=min, table={(0, 1): 2}):  # noqa: B006
        told.append((time_limit, start, iterations))
        yield from [GIVEN] * 3

    told = []
    result = pf.new_search(annealing, SHOP).run(time_limit=50)
    assert (told, result.iterations) == ([(50, "neh", 2)], 3)
    again = pf.load_result(pf.save_result(result, tmp_path / "result.json"))
    assert (again.parameters["rule"], again.order) == ("min", GIVEN)


def crashes(shop, rng):
    yield pf.neh(shop)
    yield helper(0)


def helper(count):
    return 1 / count


def repeats(shop, rng):
    yield pf.neh(shop)
    yield [0] * shop.n_jobs


def delegates(shop, rng):
    yield from repeats(shop, rng)


def misuses(shop, rng):
    yield pf.neh(shop)
    pf.best_insertion(shop, GIVEN, 3)


def yields_a_pair(shop, rng):
    yield pf.neh(shop)
    yield pf.descend(shop, GIVEN)


def exits(shop, rng):
    yield pf.neh(shop)
    raise SystemExit


@pytest.mark.parametrize(
    ("function", "cause", "line"),
    [
        (crashes, "ZeroDivisionError", "return 1 / count"),
        (repeats, "job 0 is repeated", "yield [0] * shop.n_jobs"),
        (delegates, "job 0 is repeated", "yield [0] * shop.n_jobs"),
        (misuses, "already in", "pf.best_insertion(shop, GIVEN, 3)"),
        (yields_a_pair, "unpack it", "yield pf.descend(shop, GIVEN)"),
        (exits, "SystemExit", "raise SystemExit"),
    ],
)
def test_a_fault_quotes_the_students_line_and_keeps_the_best(function, cause, line):
    search = pf.new_search(function, SHOP)
    with pytest.raises(pf.SearchError, match=cause) as caught:
        search.run()
    assert str(caught.value).endswith(f"of test_function_search.py:\n    {line}")
    assert (caught.value.result.cost, caught.value.result.stopped) == (1286, "error")
    assert search.result().cost == 1286
    assert "1286" in caught.value._render_traceback_()[-1]


def test_a_function_that_forgets_to_yield_is_told():
    with pytest.raises(pf.SearchError, match="must `yield order`"):
        pf.new_search(lambda shop, rng: None, SHOP).run()


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        (lambda shop: [], {}, r"must take \(shop, rng\)"),
        (lambda shop, rng, size: [], {}, "also needs 'size'"),
        (shuffling, {"swap": 2}, "Did you mean 'swaps'"),
        (shuffling, {"iterations": -1}, "iterations"),
        (shuffling(SHOP, random.Random()), {}, "no brackets"),
    ],
)
def test_what_cannot_be_called_is_refused_at_once(method, options, message):
    with pytest.raises(ValueError, match=message):
        pf.new_search(method, SHOP, **options)
    with pytest.raises(ValueError, match=message):
        pf.Experiment(SHOP, {"mine": {"method": method} | options} if options else method)


WEIGHTED = {"times": SHOP.times.tolist(), "objective": "flowtime", "weights": [0.25, 1.5] * 10}


def test_its_history_and_its_errors_hold_costs_when_weights_are_not_whole():
    def failing(shop, rng):
        yield from (GIVEN, GIVEN[::-1], GIVEN[1:])

    with pytest.raises(pf.SearchError, match="job 0 is missing") as caught:
        pf.new_search(failing, pf.Instance(**WEIGHTED)).run()
    result, costs = caught.value.result, [oracles.cost(o, **WEIGHTED) for o in (GIVEN, GIVEN[::-1])]
    assert result.history.cost.tolist() == costs and "makespan" not in result.history
    assert result.history.best.iloc[-1] == result.improvements.cost.iloc[-1] == min(costs)
    assert f"of flowtime {min(costs)}," in caught.value._render_traceback_()[-1]


def test_a_plain_search_is_priced_truly_and_says_what_it_aims_at():
    with pytest.warns(UserWarning, match="ignores this shop's weighted flowtime"):
        result = pf.new_search(plain.neh, pf.Instance(**WEIGHTED)).run()
    orders = plain.neh(SHOP, random.Random(0))
    assert result.cost == min(oracles.cost(order, **WEIGHTED) for order in orders)
