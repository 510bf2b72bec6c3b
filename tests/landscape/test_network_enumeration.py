import pytest

import pfsplab as pf
from pfsplab.landscape import complete_landscape, complete_network
from tests import oracles
from tests.landscape.networks import POTTERY, plain_network

CAR7 = [  # Carlier's seventh instance, as OR-Library gives it
    [692, 310, 832, 630, 258, 147, 255],
    [581, 582, 14, 214, 147, 753, 806],
    [475, 475, 785, 578, 852, 2, 699],
    [23, 196, 696, 214, 586, 356, 877],
    [158, 325, 530, 785, 325, 565, 412],
    [796, 874, 214, 236, 896, 898, 302],
    [542, 205, 578, 963, 325, 800, 120],
]


@pytest.mark.parametrize("kick", [1, 2])
def test_every_mix_of_rules_agrees_with_the_definitions(kick):
    seeds = range(kick - 1, len(oracles.MIXES), kick)
    problems = [oracles.random_problem(seed, most_jobs=5, least_jobs=4) for seed in seeds]
    for problem in [{"times": POTTERY.times.tolist()}, *problems]:
        network = complete_network(pf.Instance(**problem), kick=kick)
        plateaus = [frozenset(plateau) for plateau in network.plateaus]
        funnels = {
            plateaus[sink]: {optimum for at in network.funnel(sink) for optimum in plateaus[at]}
            for sink in network.sinks
        }
        found = network.costs, network.edges, set(plateaus), funnels
        assert found == plain_network(problem, kick), problem


@pytest.mark.parametrize("objective, shift, swap", [("makespan", 6, 15), ("flowtime", 3, 12)])
def test_car7_has_its_known_numbers_of_optima(objective, shift, swap):
    shop = pf.Instance(CAR7, objective=objective)
    network = complete_network(shop)
    assert len(network.costs) == shift
    assert len(complete_landscape(shop, neighbourhood="swap").optima) == swap
    assert shop.cost_column in network.to_frame()


@pytest.mark.parametrize(
    "times, kick, fault",
    [([[1]] * 9, 1, "9 jobs"), ([[1]] * 7, 1, "5,040 local optima"), ([[1]], 0, "kick")],
)
def test_refusals(times, kick, fault):
    with pytest.raises(ValueError, match=fault):
        complete_network(pf.Instance(times), kick=kick)


def test_one_job():
    assert complete_network(pf.Instance([[2, 3]])).costs == {(0,): 5}
