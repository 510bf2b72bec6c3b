import pytest

import pfsplab as pf
from pfsplab.landscape import NetworkSampler, complete_network, network_sampling, sample_network
from tests import oracles
from tests.landscape.networks import POTTERY

SHOP = pf.load("ta011")
SMALL = {"runs": 4, "patience": 30}


def parts(network):
    return network.costs, network.edges, network.ends


@pytest.mark.parametrize("seed", range(0, 72, 7))
def test_a_sample_is_part_of_the_exact_network(seed):
    shop = pf.Instance(**oracles.random_problem(seed, most_jobs=6, least_jobs=5))
    whole, sample = complete_network(shop, kick=2), sample_network(shop, kick=2, **SMALL)
    assert sample.costs.items() <= whole.costs.items() and sample.edges <= whole.edges
    assert whole.exact and not sample.exact
    assert set(sample.sinks) <= {sample.plateau_of(end) for end in sample.ends}


def test_only_a_harder_kick_leaves_a_true_sink():
    trap = complete_network(POTTERY).plateaus[1][0]
    for kick, cost in (1, 41), (2, 39):
        sample = sample_network(POTTERY, kick=kick, starts=[trap], runs=3)
        assert [sample.costs[end] for end in sample.ends] == [cost] * 3


def test_the_seed_decides_and_slices_do_not(monkeypatch):
    whole = sample_network(SHOP, **SMALL)
    assert sample_network(SHOP, **SMALL, seed=1).ends != whole.ends
    assert sample_network(SHOP, runs=6, patience=30).ends[:4] == whole.ends
    monkeypatch.setattr(network_sampling, "SLICE_SECONDS", 0)
    sampler = NetworkSampler(SHOP, **SMALL)
    next(iter(sampler))
    with pytest.raises(ValueError, match="no run has ended"):
        sampler.result()
    assert len(list(sampler)) >= 4 * 30
    assert parts(sampler.result()) == parts(whole)


def test_an_interrupt_keeps_only_whole_runs(monkeypatch, capsys):
    two, calls = sample_network(SHOP, runs=2, patience=30), []

    def descend(shop, order):
        calls.append(order)
        if len(calls) == limit:
            raise KeyboardInterrupt
        return pf.descend(shop, order)

    monkeypatch.setattr(network_sampling, "descend", descend)
    limit = 0
    sample_network(SHOP, runs=2, patience=30)
    limit = 2 * len(calls) + 10
    assert parts(sample_network(SHOP, **SMALL)) == parts(two)
    assert "the 2 runs so far" in capsys.readouterr().err


@pytest.mark.parametrize(
    "bad", [{"kick": 0}, {"runs": 0}, {"patience": 0}, {"starts": []}, {"starts": range(20)}]
)
def test_bad_settings_are_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        sample_network(SHOP, **bad)
