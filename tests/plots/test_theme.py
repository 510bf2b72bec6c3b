from itertools import combinations
from math import dist

import pfsplab as pf
from pfsplab import plots
from pfsplab.plots.schedules.marked_gantt import MOST_JOBS
from pfsplab.plots.theme import PAPER, job_colour
from tests.plots.traces import trace


def test_no_two_jobs_of_a_small_shop_look_alike():
    colours = [bytes.fromhex(job_colour(job)[1:]) for job in range(MOST_JOBS)]
    assert min(dist(one, other) for one, other in combinations(colours, 2)) > 30


def test_ink_on_the_jobs_pale_colours_has_an_edge_for_the_dark_theme():
    shop = pf.load("bakery")
    dots = trace(plots.order_comparison(shop, [0, 1, 2, 3], [1, 3, 0, 2]), "crossings")
    assert dots.marker.line.color == PAPER and dots.marker.line.width >= 1
    *_, edge, path = plots.gantt(pf.Schedule(shop, range(4))).data
    assert (path.name, edge.line.color, list(edge.x)) == ("critical path", PAPER, list(path.x))
    assert edge.line.width >= path.line.width + 2
