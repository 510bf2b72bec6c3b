import itertools
from pathlib import Path

import pandas as pd
import pytest

import pfsplab as pf
from benchmarks.stored import GRID_PLANS
from pfsplab.experiments import gaps_by_size, published_gaps, stored_runs, table1
from pfsplab.experiments.reference import DATA, stored_shop
from tests import oracles


def oracle_cost(shop, order):
    rules = {"objective": shop.objective, "waiting": shop.waiting}
    return oracles.cost(order, times=shop.times.tolist(), **rules)


@pytest.mark.parametrize("name", sorted(file.stem for file in DATA.glob("*.jsonl")))
def test_every_stored_order_has_its_stored_makespan(name):
    runs = stored_runs(name)
    assert not runs.duplicated(["instance", "method", "seed"]).any()
    for instance, rows in runs.groupby("instance"):
        shop = stored_shop(instance)
        for row in rows.itertuples():
            if shop.is_plain:  # the quicker oracle
                assert oracles.makespan(shop.times.tolist(), row.order) == row.makespan
            else:
                assert oracle_cost(shop, row.order) == row.cost
            assert sorted(row.order) == list(range(shop.n_jobs))
            assert row.stopped != "optimal" or row.makespan == shop.best_known


def test_the_benchmark_of_other_goals_kept_true_costs():
    runs = pd.read_csv(Path(__file__).parents[2] / "benchmarks/goals_runs.csv")
    bundled = runs[runs.instance.str.startswith("ta")]
    assert len(bundled)
    for row in bundled.itertuples():
        shop, order = stored_shop(f"{row.instance} ({row.variant})"), row.order.split()
        assert oracle_cost(shop, list(map(int, order))) == row.cost
        assert (len(set(order)), row.best_known) == (shop.n_jobs, shop.best_known)


@pytest.mark.slow
def test_a_stored_run_of_table_1_can_be_made_again():
    row = stored_runs("table1").iloc[0]
    assert pf.msxf_ga(pf.load(row.instance), seed=row.seed, progress=False).order == row.order


def test_table_1_is_whole_and_as_good_as_the_papers():
    table = table1(stored_runs("table1"))
    assert len(table) == 30
    assert table.runs.min() >= 5
    means = table.groupby("size", sort=False)[["our_mean", "paper_mean"]].mean()
    assert means.paper_mean.tolist() == [3733.0, 6345.8, 11372.4]
    assert (means.our_mean <= 1.001 * means.paper_mean).all()


def test_our_sizes_line_up_with_the_published_ones():
    assert gaps_by_size(stored_runs("solve")).index.equals(published_gaps().index)


@pytest.mark.parametrize("name", GRID_PLANS)
def test_a_stored_grid_has_every_run_of_its_design(name):
    plan, runs = GRID_PLANS[name], stored_runs(name)
    seeds = range(plan["seeds"]) if isinstance(plan["seeds"], int) else plan["seeds"]
    shops = [getattr(shop, "name", shop) for shop in plan["instances"]]
    found = runs[["instance", "seed", *plan["grid"]]].itertuples(index=False, name=None)
    assert sorted(found) == sorted(itertools.product(shops, seeds, *plan["grid"].values()))


def test_a_stored_run_of_a_grid_can_be_made_again():
    row = stored_runs("sliders").query("temperature == 0 and d_min == 200").iloc[0]
    again = pf.msxf_ga(pf.load(row.instance), temperature=0, d_min=200, seed=row.seed)
    assert again.order == row.order
