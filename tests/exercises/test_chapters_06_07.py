import pytest

import pfsplab as pf
from pfsplab.exercises import chapter_06, chapter_07


def test_relinking_stays_between_the_parents():
    for parent, guide in chapter_06.EXERCISES["relink"].cases():
        path = chapter_06.relink(parent, guide)
        assert (path[0], path[-1]) == (parent, guide)
        detours = {
            pf.precedence_distance(parent, o) + pf.precedence_distance(o, guide) for o in path
        }
        assert detours == {pf.precedence_distance(parent, guide)}


def test_diversity_is_the_one_that_the_lab_shows():
    search = pf.MsxfGa(pf.load("ta011"), generations=3, steps=10)
    shown = search.run(progress=False).history.diversity.iloc[-1]
    members = list(search.members.itertuples(index=False))
    assert chapter_07.population_diversity(members) == pytest.approx(shown)
