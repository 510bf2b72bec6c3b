import pytest

from pfsplab.plots import makespan_histogram


@pytest.mark.parametrize("makespans", [[7], [1, 1, 2], range(1000, 1161), [0.5, 0.75]])
def test_the_histogram_counts_every_order(makespans):
    assert makespan_histogram(makespans).data[0].y.sum() == len(makespans)


def test_no_makespans_are_refused():
    with pytest.raises(ValueError, match="one or more"):
        makespan_histogram([])
