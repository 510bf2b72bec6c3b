import pytest

from pfsplab.landscape import Network
from tests.landscape.networks import POTTERY

A, B, C, D, E = ((*range(first, 5), *range(first)) for first in range(5))
# D and E are level, with an edge one way only, and each has a way down.
DRAWN = Network(
    POTTERY, 1, {E: 9, D: 9, C: 8, B: 7, A: 5}, {(D, E), (D, A), (E, C), (C, B)}, [A, B, B]
)


def test_a_plateau_can_lie_in_two_funnels():
    assert DRAWN.plateaus == [[A], [B], [C], [D, E]]
    assert [DRAWN.funnel(sink) for sink in DRAWN.sinks] == [{0, 3}, {1, 2, 3}]
    assert DRAWN.to_frame().to_dict("list") == {
        "makespan": [5, 7, 8, 9],
        "optima": [1, 1, 1, 2],
        "sink": [True, True, False, False],
        "leads_to": [[0], [1], [1], [0, 1]],
        "runs": [1, 2, 0, 0],
    }
    assert (DRAWN.plateau_of(list(E)), DRAWN.plateau_of([4, 3, 2, 1, 0])) == (3, None)


def test_only_a_sink_has_a_funnel():
    with pytest.raises(ValueError, match="plateau 2 is not a sink"):
        DRAWN.funnel(2)
