import pytest

import pfsplab as pf
from pfsplab.plots import heads_and_tails

BAKERY = pf.Schedule(pf.load("bakery"), range(4))


@pytest.mark.parametrize("split", [1, 2, 3])
def test_the_largest_head_plus_tail_is_the_makespan(split):
    labels = heads_and_tails(BAKERY, split=split).layout.annotations
    lengths = [int(label.text.split()[1]) for label in labels]
    assert max(map(sum, zip(lengths[::2], lengths[1::2], strict=True))) == 38


def test_a_split_must_leave_a_job_on_each_side():
    with pytest.raises(ValueError, match="split must be at most 3"):
        heads_and_tails(BAKERY, split=4)
