import pfsplab as pf
from pfsplab import plain


def test_insertion(case):
    shop, times, (job, *others) = case
    for partial in [], others[::2], others:
        spans = plain.insertion_makespans(times, partial, job)
        assert spans == pf.insertion_costs(shop, partial, job)
        position, _ = pf.best_insertion(shop, partial, job)
        assert plain.insert_best(times, partial, job).index(job) == position


def test_each_descent_stops_where_the_other_does(case):
    shop, times, order = case
    ours, (theirs, _) = plain.shift_descent(times, order), pf.descend(shop, order)
    assert pf.descend(shop, ours)[0] == ours
    assert plain.shift_descent(times, theirs) == theirs
    assert plain.makespan(times, ours) <= plain.makespan(times, order)
