import pfsplab as pf
from pfsplab.exercises import chapter_06


def test_relinking_stays_between_the_parents():
    for parent, guide in chapter_06.EXERCISES["relink"].cases():
        path = chapter_06.relink(parent, guide)
        assert (path[0], path[-1]) == (parent, guide)
        detours = {
            pf.precedence_distance(parent, o) + pf.precedence_distance(o, guide) for o in path
        }
        assert detours == {pf.precedence_distance(parent, guide)}
