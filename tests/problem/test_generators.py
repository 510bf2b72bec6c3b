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


def test_due_dates_and_setups_have_the_asked_size_and_follow_the_unit():
    shop = pf.random_shop(200, 4)
    shares = pf.random_due_dates(shop, tightness=0.3, spread=0.2) / pf.lower_bound(shop)
    assert (shares.min(), shares.max()) == pytest.approx((0.6, 0.8), abs=0.01)
    setups = pf.random_setups(shop, ratio=0.2)
    assert setups.mean() == pytest.approx(0.2 * shop.times.mean(), rel=0.02)
    assert not setups[:, range(200), range(200)].any()
    assert (pf.random_setups(pf.Instance(shop.times / 4), ratio=0.2) == setups / 4).all()
    assert (pf.random_setups(shop, seed=1, ratio=0.2) != setups).any()
