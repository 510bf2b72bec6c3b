"""A network by its definitions, with no numpy and no networkx. Only the descent is shared."""

from itertools import permutations, product

import pfsplab as pf
from tests import oracles

POTTERY = pf.Instance([[6, 4, 1, 9], [3, 2, 6, 9], [3, 5, 7, 1], [6, 5, 7, 4], [1, 9, 9, 1]])


def reachable(start, edges):
    found = {start}
    while more := {b for a, b in edges if a in found} - found:
        found |= more
    return frozenset(found)


def plain_network(problem, kick):
    """(costs, edges, plateaus, {sink: the optima in its funnel})"""
    shop, jobs = pf.Instance(**problem), range(len(problem["times"]))
    every = {order: oracles.cost(order, **problem) for order in permutations(jobs)}

    def kicked(orders):
        pairs = product(orders, jobs, jobs)
        return {tuple(oracles.shifted(list(order), *move)) for order, *move in pairs}

    costs = {a: cost for a, cost in every.items() if min(map(every.get, kicked([a]))) == cost}
    edges = set()
    for a in costs:
        orders = {a}
        for _ in range(kick):
            orders = kicked(orders)
        ends = {tuple(pf.descend(shop, order)[0]) for order in orders}
        edges |= {(a, b) for b in ends if b != a and costs[b] <= costs[a]}
    level = {pair for a, b in edges if costs[a] == costs[b] for pair in [(a, b), (b, a)]}
    plateaus = {reachable(a, level) for a in costs}
    sinks = [p for p in plateaus if all(b in p for a, b in edges if a in p)]
    back = level | {(b, a) for a, b in edges}
    return costs, edges, plateaus, {sink: reachable(min(sink), back) for sink in sinks}
