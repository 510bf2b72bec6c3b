import pytest

import pfsplab as pf
from pfsplab.experiments import paired_test, stored_runs
from pfsplab.widgets import ComparisonLab


def test_the_whole_sample_gives_the_whole_experiments_answer():
    runs = stored_runs("race")
    lab = ComparisonLab(runs, "tabu", "msxf-ga")
    before = set(lab.sample.instance)
    lab.redraw.click()
    lab.wait()
    assert len(before) == 3 and set(lab.sample.instance) != before
    lab.instances.value, lab.seeds.value = lab.instances.max, lab.seeds.max
    lab.wait()
    assert lab.comparison == paired_test(runs, "tabu", "msxf-ga")
    lab.redraw.click()
    lab.wait()
    assert "1 of 1</b>" in lab.status.value  # the same rows again are no new evidence


def test_a_mistyped_method_is_named():
    with pytest.raises(ValueError, match="tabu"):
        ComparisonLab(stored_runs("race"), "taboo", "msxf-ga")


def test_it_keeps_a_tally_until_the_question_changes():
    lab = ComparisonLab(stored_runs("ablations"), "P_x = 0", "paper")
    ahead = [lab.comparison.difference < 0]
    for _ in range(7):
        lab.redraw.click()
        lab.wait()
        ahead.append(lab.comparison.difference < 0)
    assert 0 < sum(ahead) < 8 and f"<b>{sum(ahead)} of 8</b>" in lab.status.value
    lab.instances.value = 4
    lab.wait()
    assert "of 1</b>" in lab.status.value


def mine(shop, rng):
    yield pf.neh(shop)


@pytest.mark.parametrize(
    "runs", [stored_runs("race"), [pf.random_shop(9, 4, seed=seed) for seed in range(4)]]
)
def test_a_function_with_no_rows_is_run(runs):
    lab = ComparisonLab(runs, mine, "neh", time_limit=100)
    lab.wait()
    assert (lab.comparison.ties, (lab.sample.method == "mine").sum()) == (3, 3)


def test_a_function_gets_the_time_that_its_rival_took():
    def timed(shop, rng, time_limit):
        limits.append(time_limit)
        yield pf.neh(shop)

    limits = []
    ComparisonLab(stored_runs("race").assign(seconds=77.0), timed, "tabu").wait()
    assert limits == [77] * 3


def test_a_function_with_rows_is_only_a_name_and_unknown_shops_are_refused():
    shops = [pf.random_shop(9, 4, seed=seed) for seed in range(3)]
    runs = pf.run_experiment(shops, [mine, "neh"], 1)
    assert ComparisonLab(runs, mine, "neh").comparison.ties == 3
    with pytest.raises(ValueError, match="give the list of shops"):
        ComparisonLab(runs, "tabu", "neh")


def test_rows_of_other_problems_get_rivals_on_those_problems():
    shop = pf.load("ta001")
    shops = shop, shop.replace(objective="flowtime"), shop.replace(waiting="no-wait")
    lab = ComparisonLab(pf.run_experiment(shops, "neh", 1), mine, "neh", time_limit=100)
    lab.wait()
    assert lab.comparison.ties == lab.sample.cost.nunique() == 3


@pytest.mark.parametrize("has_rows", [False, True])
def test_a_best_known_of_zero_makes_it_compare_costs_and_say_so(has_rows):
    goal = {"objective": "tardiness"}
    shops = [pf.Instance([[2]], name=d, due_dates=[d], best_known=2 - d, **goal) for d in range(3)]
    runs = pf.run_experiment(shops, [mine, "neh"], 1) if has_rows else shops
    lab = ComparisonLab(runs, mine, "neh", time_limit=100)
    lab.wait()
    assert lab.comparison.ties == 3 and "best known value is 0" in lab.status.value
