import statistics
from itertools import permutations

import pytest

from pfsplab.landscape import randomisation_test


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
