import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.experiments import friedman_test, gaps_by_size, paired_test, published_gaps, table1
from pfsplab.plots import differences, spread


@pytest.fixture(scope="module")
def runs():
    return pf.run_experiment(["ta001", "ta002"], "neh", 1)


def with_rows(runs, *rows):
    return pd.concat([runs, pd.DataFrame(rows, columns=["instance", "method", "makespan"])])


def test_added_rows_are_completed_from_their_instance(runs):
    added = ("ta001", "mine", 1278), ("ta002", "mine", 1359), ("ta011", "mine", 1582 * 1.03)
    both = with_rows(runs, *added)
    assert gaps_by_size(both).mine.round(9).to_dict() == {"20×5": 0, "20×10": 3, "all": 1}
    assert paired_test(both, "mine", "neh").wins == 2
    assert len(spread(both).data[0].x) == 5


@pytest.mark.parametrize(
    "summary",
    [gaps_by_size, spread, lambda r: differences(r, "neh"), lambda r: paired_test(r, "neh", "neh")],
)
@pytest.mark.parametrize("stopped", ["finished", "error"])
def test_a_row_that_cannot_be_used_is_named(runs, summary, stopped):
    name, why = ("ta003", "an error") if stopped == "error" else ("my shop", "best known")
    both = with_rows(runs, ("ta001", "mine", 1278), (name, "neh", 1200))
    both.iloc[-1, both.columns.get_loc("stopped")] = stopped
    with pytest.warns(UserWarning, match=f"1 of . rows are left out, such as neh on {name}.*{why}"):
        summary(both)


def test_table_1_says_which_rows_it_has_no_place_for(runs):
    with pytest.warns(UserWarning, match="2 of 3 rows are left out"):
        assert table1(with_rows(runs, ("ta051", "neh", 4082))).our_best.tolist() == [4082]


def test_shops_with_no_best_known_value_are_refused_with_the_remedy():
    with pytest.raises(ValueError, match="best_known"):
        gaps_by_size(pf.run_experiment(pf.random_shop(5, 2), "neh", 1))


def as_given(shop, rng):
    yield range(shop.n_jobs)


def backwards(shop, rng):
    yield range(shop.n_jobs)[::-1]


@pytest.fixture(scope="module")
def variants():
    shop = pf.load("ta051")
    shops = shop, shop.replace(objective="flowtime"), shop.replace(waiting="no-wait")
    return pf.run_experiment(shops, ["neh", as_given, backwards], 1)


def test_variants_of_an_instance_stay_apart_and_go_by_their_costs(variants, tmp_path):
    variants.to_csv(tmp_path / "runs.csv")
    for runs in variants, pd.read_csv(tmp_path / "runs.csv").drop(columns="gap"):
        gaps = 100 * (runs.cost / runs.best_known - 1)
        test = paired_test(runs, "neh", "as_given")
        assert test.difference == pytest.approx(gaps[::3].mean() - gaps[1::3].mean())
        assert test.wins == friedman_test(runs).n_instances == 3
        assert gaps_by_size(runs).neh["50×20 (flowtime)"] == pytest.approx(gaps[3])
    with pytest.warns(UserWarning, match="not every run minimised the makespan"):
        paired_test(variants, "neh", "as_given", column="makespan")


def test_published_makespans_stand_only_beside_the_plain_problem(variants):
    neh = variants[variants.method == "neh"]
    beside = gaps_by_size(neh).join(published_gaps(), how="inner")
    assert beside.neh.to_dict() == {"50×20": neh.gap[0], "all": neh.gap[0]}
    with pytest.warns(UserWarning, match="2 of 3 rows .* only for the plain makespan"):
        assert table1(neh).our_best.tolist() == [4082]
    with pytest.raises(ValueError, match="only for the plain makespan"):
        table1(neh[1:])


def test_an_added_row_gets_only_the_records_of_its_own_problem():
    known = pf.load("ta001").replace(objective="flowtime").best_known
    row = {"instance": "ta001 (flowtime)", "method": "mine", "cost": 2 * known}
    assert gaps_by_size(pd.DataFrame([row])).mine["all (flowtime)"] == 100
    for other in {"instance": "ta001", "objective": "flowtime"}, {"cost": None, "makespan": 1278}:
        with pytest.raises(ValueError, match="gap is empty"):
            gaps_by_size(pd.DataFrame([row | other]))


def tardiness_runs(name, due, best_known):
    rules = {"objective": "tardiness", "due_dates": [due, 1], "best_known": best_known}
    return pf.run_experiment(pf.Instance([[3], [1]], name=name, **rules), [as_given, backwards], 1)


def test_a_best_known_of_zero_is_named_and_its_costs_can_be_compared():
    runs = pd.concat(
        [tardiness_runs("a", 4, 0), tardiness_runs("b", 3, 1), tardiness_runs("c", 2, 2)]
    )
    assert runs.best_known.iloc[0] == 0 and runs.gap[:2].isna().all()
    with pytest.warns(UserWarning, match="2 of 6 rows .* best known value of 0.*column='cost'"):
        assert paired_test(runs, backwards, as_given).wins == 2
    with pytest.raises(ValueError, match="best known value of 0"):
        spread(runs[:2])
    assert paired_test(runs, backwards, as_given, column="cost").wins == 3


def test_joined_tables_with_two_problems_under_one_label_are_refused():
    with pytest.raises(ValueError, match=r"a \(tardiness\) are of different problems"):
        spread(pd.concat([tardiness_runs("a", 3, 1), tardiness_runs("a", 2, 2)]))
