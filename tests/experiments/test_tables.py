import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.experiments import gaps_by_size, paired_test, table1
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
