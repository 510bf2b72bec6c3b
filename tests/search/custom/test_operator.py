import pytest

import pfsplab as pf

SHOP = pf.load("ta011")
SHORT = {"generations": 40, "steps": 20}


def splice(shop, parent, guide, rng):
    del parent[rng.randrange(shop.n_jobs) :]  # the parents are the operator's to change
    return parent + [job for job in guide if job not in parent]


def test_it_stands_in_for_both_guided_operators_and_a_seed_fixes_the_run(tmp_path):
    result = pf.msxf_ga(SHOP, operator=splice, d_min=90, **SHORT)
    assert set(result.history.operator) == {"start", "splice", "local search"}
    assert result.history.equals(pf.msxf_ga(SHOP, operator=splice, d_min=90, **SHORT).history)
    saved = pf.load_result(pf.save_result(result, tmp_path / "result.json"))
    assert saved.parameters["operator"] == "splice"


def test_its_child_is_priced_and_can_be_the_answer():
    best = pf.msxf_ga(SHOP, generations=30)
    result = pf.msxf_ga(SHOP, operator=lambda *_: best.order, crossover_rate=1, generations=2)
    assert result.order == best.order
    assert result.history.outcome.tolist() == ["start", "inserted", "duplicate"]


def test_a_wrong_child_is_traced_to_the_line_that_returned_it():
    def careless(shop, parent, guide, rng):
        if rng.random() < 0.5:
            return parent[:10] + guide[10:]
        return parent

    with pytest.raises(pf.SearchError, match="is repeated") as caught:
        pf.msxf_ga(SHOP, operator=careless, **SHORT)
    assert str(caught.value).endswith("return parent[:10] + guide[10:]")
    assert caught.value.result.cost == caught.value.result.history.best.iloc[-1]


def test_one_that_never_returns_is_cut_off_at_the_time_limit():
    def endless(shop, parent, guide, rng):
        while True:
            pass

    assert pf.msxf_ga(SHOP, operator=endless, time_limit=0.1).stopped == "time limit"


@pytest.mark.parametrize(
    ("operator", "message"),
    [
        ("msxf", "a function of"),
        (lambda parent, guide: parent, r"must take \(shop, parent, guide, rng\)"),
        (lambda shop, parent, guide, rng: (yield parent), "not yield"),
    ],
)
def test_what_is_no_crossover_is_refused(operator, message):
    with pytest.raises(ValueError, match=message):
        pf.MsxfGa(SHOP, operator=operator)


def test_its_children_are_priced_by_the_shops_goal():
    def recording(*arguments):
        children.append(splice(*arguments))
        return children[-1]

    children, shop = [], SHOP.replace(objective="flowtime", weights=[0.25, 1.5] * 10)
    history = pf.msxf_ga(shop, operator=recording, crossover_rate=1, generations=5, steps=5).history
    assert history.child[1:].tolist() == [pf.cost(shop, child) for child in children]
