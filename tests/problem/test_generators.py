import hashlib

import numpy as np
import pytest

import pfsplab as pf
from pfsplab.files.catalogue import benchmarks
from pfsplab.problem.generators import taillard_times

# SHA-256 of the 120 hexadecimal SHA-256s, each of a jobs × machines matrix of little-endian
# int32, from the copies of Taillard's files in dwave-examples/flow-shop-scheduling.
PUBLISHED = "43547482d716c97ecb737c7181c745f310c6c33d6572f792941416f03ba4f511"


def test_the_bundled_files_are_our_generators_and_match_the_published_ones():
    digests = ""
    for name, entry in benchmarks().items():
        shop = pf.load(name)
        assert (shop.times == taillard_times(entry["jobs"], entry["machines"], entry["seed"])).all()
        assert pf.lower_bound(shop) <= shop.known_lower_bound <= shop.best_known
        digests += hashlib.sha256(shop.times.astype("<i4").tobytes()).hexdigest()
    assert hashlib.sha256(digests.encode()).hexdigest() == PUBLISHED


@pytest.mark.parametrize(("structure", "axis"), [("job-correlated", 1), ("machine-correlated", 0)])
def test_structured_times_vary_little_along_one_axis(structure, axis):
    times = pf.random_shop(30, 30, structure=structure, seed=1).times
    assert times.min() >= 1 and times.max() <= 99
    assert np.ptp(times, axis).max() <= 20 < np.ptp(times, 1 - axis).min()
