"""A starting point for the kernels that search."""

import numpy as np

import pfsplab as pf
from pfsplab.kernels.evaluation import heads_tails
from tests import oracles


def laid_out(times, seed):
    shop = pf.Instance(times)
    table = heads_tails.new_board(shop.ticks)
    makespan = heads_tails.lay_out(table, np.array(oracles.random_order(times, seed)))
    return shop.ticks.tolist(), table, makespan
