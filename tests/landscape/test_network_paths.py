import pytest

import pfsplab as pf
from pfsplab.landscape.network_paths import DOUBLINGS, follow_search


@pytest.mark.parametrize("method", list(DOUBLINGS))
def test_a_path_is_made_of_local_optima(method, monkeypatch):
    monkeypatch.setitem(DOUBLINGS, method, 3)
    shop, start = pf.load("ta021"), list(range(20))
    *_, (spent, path) = follow_search(shop, method, start, seed=0)
    assert spent.endswith(": 8") and len(path) > 1
    assert path[0] == pf.descend(shop, start)[0]
    assert all(pf.descend(shop, order)[0] == order for order in path)


def test_the_path_is_that_of_one_run(monkeypatch):
    monkeypatch.setitem(DOUBLINGS, "iterated-greedy", 6)
    shop = pf.load("ta021")
    start, _ = pf.descend(shop, range(20))
    *_, (_, path) = follow_search(shop, "iterated-greedy", start, seed=3)
    best = pf.iterated_greedy(shop, start=start, iterations=64, seed=3).history.best
    expected = best[[0, 1, 2, 4, 8, 16, 32, 64]].unique().tolist()
    assert [pf.cost(shop, order) for order in path] == expected
