import pytest

import pfsplab as pf
from pfsplab.exercises import chapter_07


def test_diversity_is_the_one_that_the_lab_shows():
    search = pf.MsxfGa(pf.load("ta011"), generations=3, steps=10)
    shown = search.run(progress=False).history.diversity.iloc[-1]
    members = list(search.members.itertuples(index=False))
    assert chapter_07.population_diversity(members) == pytest.approx(shown)
