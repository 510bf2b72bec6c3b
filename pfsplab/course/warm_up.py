"""Compile the kernels that the chapters use, in the order in which a student meets them."""

import pfsplab as pf
from pfsplab.landscape import complete_landscape


def warm_up() -> None:
    shop = pf.load("ta021")
    pf.msxf_ga(shop, generations=1, progress=False)
    valley = pf.sample_local_optima(shop, runs=2, trials=1)
    valley.steps_to_best()
    valley.to_frame(distance="shift")
    complete_landscape(pf.load("bakery"))
    pf.sample_local_optima(shop, runs=1, trials=1, scrambled=True)
    for method in "solve", "tabu", "plain-ga":
        pf.new_search(method, shop).next_snapshot()
    order = pf.descend(shop, pf.neh(shop).order)[0]
    pf.best_insertion(shop, order[1:], order[0])
    pf.insertion_costs(shop, order[1:], order[0])

    other_goal = shop.replace(objective="flowtime")
    pf.msxf_ga(other_goal, generations=1, steps=1, progress=False)
    pf.solve(other_goal, time_limit=0)
    pf.descend(other_goal, order)


if __name__ == "__main__":
    warm_up()
