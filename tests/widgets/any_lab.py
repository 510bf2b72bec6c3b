"""Make a lab from its name, for the tests that hold every lab to one rule."""

import pfsplab as pf
from pfsplab import widgets
from pfsplab.experiments import stored_runs


def make(name):
    arguments = {
        "BlockLab": [pf.Schedule(pf.load("printshop"), range(8))],
        "RecurrenceLab": [pf.Schedule(pf.load("bakery"), range(4))],
        "ComparisonLab": [stored_runs("race"), "tabu", "msxf-ga"],
        "SearchLab": ["ta011", "tabu"],
        "ShopLab": ["job,cut,sew\nshirt,1,2\ncoat,3,4"],
    }
    return getattr(widgets, name)(*arguments.get(name, []))
