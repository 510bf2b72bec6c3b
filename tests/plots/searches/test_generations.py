import pfsplab as pf
from pfsplab.plots.searches.generations import parameter_changes, time_line
from pfsplab.plots.theme import OPERATOR_COLOURS
from tests.plots.traces import trace


def test_each_child_has_its_mark_in_its_operators_row():
    history = pf.msxf_ga(pf.load("ta011"), generations=60, steps=20, d_min=40).history[1:]
    marks = {trace.name: trace for trace in time_line(history).data}
    for name, got_in, stride in ("child got in", True, 1), ("child refused", False, 3):
        children = history[(history.outcome == "inserted") == got_in]
        assert marks[name].x[::stride].tolist() == children.generation.tolist()
        rows = marks[name].y[::stride].round().astype(int)
        assert [list(OPERATOR_COLOURS)[row] for row in rows] == children.operator.tolist()


def test_each_child_is_at_its_makespan_or_off_the_top():
    history = pf.msxf_ga(pf.load("ta011"), generations=60, steps=100, population=4).history
    chart = time_line(history)
    drawn = list(trace(chart, "off the top").x)
    assert drawn and min(history.child[drawn]) > history.worst.iloc[-1]
    for operator in OPERATOR_COLOURS:
        marks = trace(chart, operator)
        assert list(marks.y) == history.child[marks.x].tolist()
        assert set(history.operator[marks.x]) <= {operator}
        drawn += list(marks.x)
    assert sorted(drawn) == list(range(1, 61))


def test_a_long_run_keeps_its_early_children():
    history = pf.msxf_ga(pf.load("ta011"), generations=1400, steps=5).history
    chart = time_line(history)
    assert trace(chart, "child got in").x[0] == 1
    assert (
        min(min(trace(chart, name).x, default=9) for name in (*OPERATOR_COLOURS, "off the top"))
        == 1
    )
    got_in = history[history.outcome == "inserted"].operator.value_counts()
    made = history.operator.value_counts()
    counts = [label.text[0].strip() for label in chart.select_traces({"name": "count"})]
    assert counts[0] == f"{got_in['MSXF']}/{made['MSXF']} got in"


def test_one_drag_of_a_slider_is_one_change():
    history = pf.msxf_ga(pf.load("ta011"), generations=20, steps=5).history
    history.loc[5:, "temperature"] = [4, 6] + [8] * 14
    history.loc[15:, "d_min"] = 50
    assert parameter_changes(history) == [(7, "T = 8"), (15, "d_min = 50")]


def test_without_hover_a_new_generation_moves_marks_and_not_the_axes():
    history = pf.msxf_ga(pf.load("ta011"), generations=12, steps=5).history
    before, after = (time_line(rows, 1582, hover=False) for rows in (history[:-1], history))
    assert before.layout == after.layout and {marks.meta for marks in after.data} == {"moving"}
    best = trace(after, "best")
    assert dict(zip(best.x, best.y, strict=True)).items() <= dict(history.best).items()


def test_a_bare_history_is_drawn_under_its_own_objective(tmp_path):
    result = pf.msxf_ga(pf.load("bakery").replace(objective="flowtime"), generations=3, steps=5)
    loaded = pf.load_result(pf.save_result(result, tmp_path / "run.json"))
    for history in result.history, loaded.history[1:]:
        assert time_line(history).layout.yaxis.title.text == "flowtime"
