import numpy as np

import pfsplab as pf
from pfsplab.kernels.evaluation.neighbourhoods import new_moves
from pfsplab.kernels.kinds import REPRESENTATIVE
from pfsplab.kernels.search import tabu
from tests import oracles
from tests.kernels.search.boards import laid_out


def test_tabu_makes_the_best_move_that_is_allowed():
    times = pf.load("ta011").times.tolist()
    ticks, table, best = laid_out(times, 0)
    moves, state = new_moves(table, REPRESENTATIVE), tabu.new_tabu(20, 5, np.zeros(1, np.uint64), 1)
    state.status["best"], recent, refusals = best, [], 0
    for iteration in range(1, 80):
        before = table.order.tolist()
        allowed, offered = [], oracles.neighbourhood(ticks, before, "representative")
        for source, target, span in offered:
            after = oracles.shifted(before, source, target)
            undoes = any(
                before.index(a) > before.index(b) and after.index(a) < after.index(b)
                for a, b in recent[-5:]
            )
            if span < best or not undoes:
                allowed.append((span, after))
        refusals += min(allowed)[0] > min(span for *_, span in offered)
        tabu.take_tabu_steps(table, moves, REPRESENTATIVE, state, iteration)
        assert (min(allowed)[0], table.order.tolist()) in allowed
        best = min(best, min(allowed)[0])
        a, b = state.pairs[(iteration - 1) % 5]
        assert before.index(a) + 1 == before.index(b)
        assert table.order.tolist().index(a) > table.order.tolist().index(b)
        recent.append((a, b))
    assert refusals > 10
