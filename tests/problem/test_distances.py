import numpy as np

import pfsplab as pf
from tests import oracles


def test_distances_agree_with_their_definitions():
    rng = np.random.default_rng(0)
    for n in range(1, 40):
        a, b = rng.permutation(n).tolist(), rng.permutation(n).tolist()
        assert pf.precedence_distance(a, b) == oracles.precedence_distance(a, b)
        assert pf.position_distance(a, b) == oracles.position_distance(a, b)
