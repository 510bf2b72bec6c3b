import pfsplab as pf
from pfsplab import plain


def test_neighbourhoods(case):
    shop, times, order = case
    shifts = {(s, target) for s, targets in plain.clusters(times, order) for target in targets}
    assert shifts == {move[:2] for move in pf.moves(shop, order, "block")}
    assert sorted(plain.representatives(times, order)) == sorted(pf.moves(shop, order))
