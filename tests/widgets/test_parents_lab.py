"""What WalkLab and OperatorLab share."""

import pytest

import pfsplab as pf
from pfsplab.widgets import OperatorLab, WalkLab


@pytest.mark.parametrize("kind", [WalkLab, OperatorLab])
@pytest.mark.parametrize("shop", ["bakery", pf.Instance([[1]]), pf.Instance([[0.5, 0], [0.25, 2]])])
def test_tiny_shops_and_frozen_walks(kind, shop):
    lab = kind(shop, temperature=0)
    lab.guide.value = lab.parent.value
    lab.steps.value = 1
    lab.wait()
    children = [lab.result] if kind is WalkLab else lab.results.values()
    assert all(child.iterations <= 1 for child in children)


def test_bad_settings_are_named():
    with pytest.raises(ValueError, match="steps"):
        WalkLab(steps=0)
    with pytest.raises(ValueError, match="temperature"):
        OperatorLab(temperature=-1)


def test_a_random_pair_is_walked_and_the_three_pictures_share_their_axes():
    lab = OperatorLab("ta011", temperature=30, steps=40)
    lab.new_pair.click()
    lab.wait()
    parents = lab.optima[lab.parent.value], lab.optima[lab.guide.value]
    expected = pf.msmf(lab.shop, *parents, temperature=30, steps=40, seed=lab.seed.value).history
    drawn = lab.pictures["MSMF"].state
    assert drawn["walk"]["distances"] == expected.distance.tolist()
    assert drawn["walk"]["costs"] == expected.makespan.tolist()
    assert all(picture.state["scene"] == drawn["scene"] for picture in lab.pictures.values())


def test_a_shop_whose_walks_would_take_minutes_is_refused():
    with pytest.raises(ValueError, match="with flowtime, walks on 300 jobs are too slow"):
        WalkLab(pf.random_shop(300, 20).replace(objective="flowtime"))
