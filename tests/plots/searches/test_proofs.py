import pytest

import pfsplab as pf
from pfsplab import plots
from pfsplab.plots.searches.proofs import tree_chart, tree_places
from pfsplab.problem.order_tree import OrderTree
from tests.plots.traces import trace


def test_the_two_lines_start_apart_and_meet_at_the_optimum():
    result = pf.new_search("branch-and-bound", pf.load("ta011")).run()
    chart = plots.closing_gap(result.history)
    lower, upper = trace(chart, "lower bound"), trace(chart, "best so far")
    assert lower.y[0] < lower.y[-1] == 1582 == upper.y[-1] < upper.y[0]
    assert list(trace(chart, "proved optimal").x) == [lower.x[-1]] == [result.iterations]
    for wrong in result, result.history.drop(columns="lower_bound"):
        with pytest.raises(ValueError, match=r"result\.history"):
            plots.closing_gap(wrong)


def test_no_two_nodes_share_a_place_and_a_crowded_tree_labels_only_the_picked_one():
    tree = OrderTree(pf.load("printshop"))
    for node in (), *((job,) for job in range(8)):
        tree.branch(node)
    places = tree_places(tree)
    assert len(set(places.values())) == 1 + 8 + 56
    labels = trace(tree_chart(tree, places, (3, 1), 520), "open").text
    assert [label.strip() for label in labels if label] == ["brochure <b>54</b>"]


@pytest.mark.parametrize(
    ("name", "label"), [("bakery", "buns <b>27</b>"), ("printshop", "<b>56</b>")]
)
def test_a_branched_node_is_named_only_where_the_columns_are_wide(name, label):
    tree = OrderTree(pf.load(name))
    tree.branch(())
    tree.branch((1,))
    branched = trace(tree_chart(tree, tree_places(tree), None, 425), "branched")
    assert branched.text[-1].strip() == label
