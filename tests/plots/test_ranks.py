from pfsplab.experiments import friedman_test, stored_runs
from pfsplab.plots import ranks


def test_each_pair_has_its_verdict_in_its_row_and_column():
    ranking = friedman_test(stored_runs("race"), methods=["neh", "tabu", "beam"])
    chart = ranks(ranking)
    dots, table = chart.data
    assert chart.layout.yaxis.ticktext == ("beam", "tabu", "neh")
    assert chart.layout.xaxis2.ticktext == ("tabu", "neh")
    assert list(dots.x) == ranking.mean_ranks.tolist() and dots.x[-1] == 3
    verdicts = [[text.split("<")[0] for text in row] for row in table.text]
    assert verdicts == [["better", "better"], ["", "better"], ["", ""]]


def test_a_baseline_gives_one_column():
    ranking = friedman_test(stored_runs("ablations"), baseline="paper")
    verdicts = dict(zip(ranking.mean_ranks.index, ranks(ranking).data[1].text, strict=True))
    assert verdicts["T = 1"][0].startswith("worse") and verdicts["P_x = 0"][0].startswith("unclear")
