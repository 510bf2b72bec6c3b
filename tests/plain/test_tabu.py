from itertools import islice, pairwise
from types import SimpleNamespace

import numpy as np
import pytest

import pfsplab as pf
from pfsplab import plain
from pfsplab.kernels.evaluation.heads_tails import lay_out, new_board
from pfsplab.kernels.evaluation.neighbourhoods import new_moves
from pfsplab.kernels.kinds import REPRESENTATIVE
from pfsplab.kernels.search.tabu import new_tabu, take_tabu_steps
from tests.plain.comparing import (
    assert_solves_tiny_shops,
)


def kernel_walk(shop, tenure, steps):
    board, walk = new_board(shop.ticks), [pf.neh(shop).order]
    moves = new_moves(board, REPRESENTATIVE)
    tabu = new_tabu(shop.n_jobs, tenure, np.zeros(1, np.uint64), 1)
    tabu.status["best"] = lay_out(board, np.array(walk[0]))
    for step in range(steps):
        take_tabu_steps(board, moves, REPRESENTATIVE, tabu, step + 1)
        walk.append(board.order.tolist())
    return walk


@pytest.mark.parametrize("tenure", [1, 5, 200])
@pytest.mark.parametrize("name", ["printshop", "ta011", "ta021"])
def test_it_walks_as_the_kernel_does_if_ties_fall_the_same_way(name, tenure):
    shop = pf.load(name)
    walk = kernel_walk(shop, tenure, 100)
    steps = pairwise(walk)

    def put_the_kernels_move_first(moves):
        before, after = next(steps)
        moves.sort(key=lambda move: plain.shift(before, *move[:2]) != after)

    search = plain.tabu_search(shop, SimpleNamespace(shuffle=put_the_kernels_move_first), tenure)
    assert list(islice(search, len(walk))) == walk


def test_it_solves_tiny_shops():
    assert_solves_tiny_shops(plain.tabu_search)
