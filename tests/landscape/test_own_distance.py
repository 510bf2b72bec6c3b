import numpy as np
import pytest

from tests import oracles


def test_a_students_function_serves_everywhere(valley):
    def careless(a, b):
        distance = oracles.position_distance(a, b)
        a.clear(), b.clear()
        return distance

    assert valley.to_frame(distance=careless).to_numpy() == pytest.approx(
        valley.to_frame(distance="position").to_numpy()
    )
    assert valley.correlation(distance=careless).r == valley.correlation(distance="position").r
    assert valley.map(distance=careless).kept == pytest.approx(valley.map(distance="position").kept)
    assert "all the distances are equal" in repr(valley.correlation(distance=lambda a, b: 1))


@pytest.mark.parametrize("answer", [None, -1, float("nan"), "3"])
def test_a_function_that_gives_no_distance_is_refused(valley, answer):
    with pytest.raises(ValueError, match="the answer of the distance function"):
        valley.to_frame(distance=lambda a, b: answer)


def test_a_yes_or_no_distance_counts_as_one_or_zero(valley):
    frames = [
        valley.to_frame(distance=lambda a, b, kind=kind: kind(a[0] != b[0]))
        for kind in (int, bool, np.bool_)
    ]
    assert frames[0].mean_distance.any()
    assert frames[0].equals(frames[1]) and frames[0].equals(frames[2])
