"""Durations, blanks, other kinds of file, and the data that comes with published instances."""

import datetime
import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.files import errors
from tests.files.pottery import (
    CELLS,
    DUE,
    JOB_ROWS,
    JOBS,
    MACHINE_ROWS,
    MACHINES,
    OPERATIONS,
    PAIRS,
    TABLE,
    TIMES,
    lines,
    read,
    with_column,
    workbook,
)

SAMPLES = Path(__file__).parent


@pytest.mark.parametrize(
    ("header", "row", "times", "unit"),
    [
        ("a,b", "45 min,1 h 30 min", [45, 90], "minutes"),
        ("a,b", "2 h,1.5h", [2, 1.5], "hours"),
        ("a,b", "90 s,2 hours", [1.5, 120], "minutes"),
        ("a,b", "1h30,PT2H", [90, 120], "minutes"),
        ("a,b", "0:01:30,26:00:00", [1.5, 1560], "minutes"),
        ("a,b", "5 sec,20 s", [5, 20], "seconds"),
        ("a (mm:ss),b (mm:ss)", "1:30,0:15", [1.5, 0.25], "minutes"),
        ("a en h,b in h", "1.5,2", [1.5, 2], "hours"),
        ("a (h),b (h)", "1.5,2", [1.5, 2], "hours"),
        ("a,b", "45 minutos,2 horas", [45, 120], "minutes"),
        ("a,b", "８．５,２", [8.5, 2], None),
    ],
)
def test_durations(header, row, times, unit):
    shop, said = read(f"job,{header}\nx,{row}")
    assert (shop.times.tolist(), shop.reading.unit, said) == ([times], unit, "")


def test_a_clock_that_may_be_hours_or_minutes():
    text = "job a b\nx 1:30 0:20\ny 2:00 0:45"
    shop, said = read(text)
    assert shop.times.tolist() == [[90, 20], [120, 45]] and "read as hours and minutes" in said
    shop, said = read(text, clock="m:ss")
    assert (pf.makespan(shop, [0, 1]), said) == (4.25, "")


def test_units_in_headings_are_converted():
    text = "job,a,b,c,due\n,min,s,h,h\nx,2,30,1,3\ny,4,90,0.5,2"
    shop, _ = read(text)
    assert (shop.times.tolist(), shop.due_dates.tolist()) == (
        [[2, 0.5, 60], [4, 1.5, 30]],
        [180, 120],
    )
    assert read("job,a_min,b_h\nx,2,3\ny,4,5")[0].times.tolist() == [[2, 180], [4, 300]]
    assert "times name no unit" in read(with_column("Due (days)", *DUE))[1]
    assert "plain numbers among durations" in read("job,a,b\nx,5,1 h\ny,2 h,3 h")[1]


def test_time_cells_of_a_workbook_and_a_frame():
    cells = [datetime.time(1, 30), datetime.timedelta(hours=26, seconds=30)]
    for source in (
        workbook(a=[["job", "a", "b"], ["x", *cells]]),
        pd.DataFrame({"job": ["x"], "a": pd.to_timedelta(["90min"]), "b": cells[1:]}),
    ):
        assert pf.load(source).times.tolist() == [[90, 1560.5]]


SKIPPING = [[0 if time in (14, 31, 4) else time for time in row] for row in TIMES]


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace("14", "").replace("31", "–").replace(",4", ","),
        TABLE.replace("14", "-").replace("31", "-").replace("4", "-").replace(",", " "),
        lines(
            [("job", "machine", "time"), *(row for row in OPERATIONS if row[2] not in (14, 31, 4))]
        ),
    ],
)
def test_blanks_are_zero_only_on_request(text):
    with pytest.raises(
        pf.ReadError, match='line .: the time of vase on throw is missing.*blanks="zero"'
    ):
        pf.load(text)
    shop = pf.load(text, blanks="zero")
    assert (shop.times.tolist(), shop.machine_names) == (SKIPPING, MACHINES)


RECORDS = [dict(zip(CELLS[0], row, strict=True)) for row in CELLS[1:]]
FRAME = pd.DataFrame(TIMES, pd.Index(JOBS, name="job"), MACHINES)
MATRICES = {
    "list": str(TIMES),
    "tuples": str(tuple(map(tuple, TIMES))),
    "assigned": "import numpy as np\np = np.array([\n"
    + "".join(f"  {r},  # J{j}\n" for j, r in enumerate(TIMES))
    + "])\n",
    "printed": str(np.array(TIMES)),
    "printed floats": str(np.array(TIMES, float)),
    "repr": repr(np.array(TIMES, np.int16)),
    "under a size line": f"4 3\n{np.array(TIMES)}",
    "in a fence": f"```python\ntimes = {TIMES}\n```",
    "beside other lists": f"n = 4\ndue = {DUE}\ntimes = {TIMES}\n",
    "matlab": "P = [" + JOB_ROWS.strip().replace("\n", "; ") + "];",
    "minizinc": "n = 4;\nm = 3;\nd = [|" + JOB_ROWS.replace(" ", ", ").replace("\n", "\n|") + "];",
    "opl": f"nbJobs = 4;\nnbMachines = 3;\nduration = {TIMES};\n",
    "ampl": "param n := 4;\nparam p: 1 2 3 :=\n"
    + lines([j + 1, *r] for j, r in enumerate(TIMES)).replace(",", " ")
    + ";",
    "json": json.dumps({"name": "kiln", "n": 4, "processing_times": TIMES}, indent=1),
    "json inside json": json.dumps({"instance": {"times": TIMES}}),
    "json with its size": json.dumps(
        {"n_jobs": 4, "n_machines": 3, "p": np.transpose(TIMES).tolist()}
    ),
    "lists of pairs": str([list(enumerate(row)) for row in TIMES]),
    "units after spaces": JOB_ROWS.replace(" ", " hrs ").replace("\n", " hrs\n"),
    "a caption without a gap": "4 jobs, 3 machines\n" + JOB_ROWS + "release dates\n0 5 9\n",
    "a count above": "4\n" + JOB_ROWS.replace(" ", ";"),
    "headed pairs": "job no  machine time  machine time  machine time\n"
    + lines(enumerate(PAIRS.splitlines()), " "),
    "wrapped pairs above a result": "4 3\n" + PAIRS.replace(" 2 ", "\n2 ", 2) + "Best\n65\n",
    "numbered rows above a result": "4 3\n" + lines(enumerate(JOB_ROWS.splitlines()), " ") + "65\n",
    "headed pairs without jobs": "machine time " * 3 + "\n" + PAIRS,
    "json beside a seed": json.dumps({"shop": {"jobs": 4, "durations": TIMES}, "seed": 7}),
    "sections": f"[size]\nn=4\nm=3\n\n[times]\n{JOB_ROWS}\n[setups]\n" + "0 1 2 3\n" * 4,
    "a number on each line": "4\n3\n" + JOB_ROWS.replace(" ", "\n"),
    "the same after a seed": "4\n3\n987654321\n70\n60\n" + MACHINE_ROWS.replace(" ", "\n"),
}
NAMED = {
    "records": json.dumps(RECORDS),
    "records under a key": json.dumps({"week": 3, "jobs": RECORDS}),
    "lists of names": json.dumps({"jobs": JOBS, "machines": MACHINES, "times": TIMES}),
    "rows": json.dumps(CELLS),
    "a dict of dicts": repr(FRAME.to_dict("index")),
    "a dict of columns": repr(FRAME.reset_index().to_dict("list")),
    "split by pandas": FRAME.to_json(orient="split"),
    "nested times": json.dumps([{"name": r.pop("job"), "times": r} for r in map(dict, RECORDS)]),
    "operations": json.dumps(
        [dict(zip(("job", "machine", "time"), o, strict=True)) for o in OPERATIONS]
    ),
    "json under a comment": "// week 3\n" + json.dumps(RECORDS),
    "json lines": "\n".join(map(json.dumps, RECORDS)),
    "jobs with operations": json.dumps(
        {
            "jobs": [
                {
                    "id": job,
                    "route": [{"machine": m, "time": t} for j, m, t in OPERATIONS if j == job],
                }
                for job in JOBS
            ]
        }
    ),
    "named pairs": lines(
        [job, *(x for pair in zip(MACHINES, row, strict=True) for x in pair)]
        for job, *row in CELLS[1:]
    ),
    "aligned": with_column("Due date", *DUE).replace(",", "   "),
    "xls": SAMPLES / "pottery.xls",
    "ods": SAMPLES / "pottery.ods",
}


@pytest.mark.parametrize("kind", MATRICES)
def test_matrices(kind):
    assert read(MATRICES[kind])[0].times.tolist() == TIMES


@pytest.mark.parametrize("kind", NAMED)
def test_structures_with_names(kind):
    shop, _ = read(NAMED[kind])
    assert (shop.times.tolist(), shop.job_names, shop.machine_names) == (TIMES, JOBS, MACHINES)


def test_json_keeps_due_dates_and_names_what_it_leaves():
    shop, said = read(json.dumps({"times": TIMES, "due_dates": DUE, "objective": "tardiness"}))
    assert shop.due_dates.tolist() == DUE and "left out: objective" in said


DUE_LINE = lines([DUE], " ")
SETUPS = (np.arange(48).reshape(3, 4, 4) % 7 + 1) * (1 - np.eye(4, dtype=int))
SETUP_ROWS = lines(SETUPS.reshape(-1, 4), " ")
WITH_DUE_DATES = {
    "before": "4\n3\n" + DUE_LINE + JOB_ROWS,
    "after": "4 3\n" + JOB_ROWS + DUE_LINE,
    "after machine rows": "4 3\n" + MACHINE_ROWS + DUE_LINE,
    "after pairs": "4 3\n" + PAIRS + DUE_LINE,
    "under a caption": "4 3\n" + MACHINE_ROWS + "Due dates:\n" + DUE_LINE,
    "labelled": "4 3\ndue: " + DUE_LINE + JOB_ROWS,
    "one on each line": "4 3\n" + JOB_ROWS + DUE_LINE.replace(" ", "\n"),
    "between": "4\n3\n77\n" + lines(zip(range(4), DUE, JOB_ROWS.splitlines(), strict=True), "\n"),
    "with a size in words": "jobs: 4\nmachines: 3\n" + JOB_ROWS + "Due dates:\n" + DUE_LINE,
    "headed": "4 3\nM1 M2 M3 due\n" + lines(zip(JOB_ROWS.splitlines(), DUE, strict=True), " "),
}


@pytest.mark.parametrize("kind", WITH_DUE_DATES)
def test_due_dates_under_a_size_line(kind):
    shop, _ = read(WITH_DUE_DATES[kind])
    assert (shop.times.tolist(), shop.due_dates.tolist(), shop.is_plain) == (TIMES, DUE, True)


@pytest.mark.parametrize("body", [JOB_ROWS, MACHINE_ROWS, PAIRS, "Times:\n" + JOB_ROWS])
@pytest.mark.parametrize("separator", " \t")
def test_setups_straight_after_the_times_belong_to_the_instance(body, separator):
    shop, said = read("4\n3\n" + body + SETUP_ROWS.replace(" ", separator))
    assert (shop.times.tolist(), shop.setups.tolist(), said) == (TIMES, SETUPS.tolist(), "")


def test_setups_under_a_caption_apply_on_request():
    text = "4 3\n" + PAIRS + "SSD\n" + "".join(f"M{m}\n{lines(SETUPS[m], ' ')}" for m in range(3))
    shop, said = read(text)
    assert shop.is_plain and "columns={'setups': 'setup'}" in said
    assert pf.load(text, columns={"setups": "setup"}).setups.tolist() == SETUPS.tolist()


def test_a_benchmark_keeps_its_records_only_while_they_apply():
    ta001 = pf.load("ta001")
    text = "20 5\n" + lines(ta001.times, " ")
    assert read(text + lines([range(900, 1100, 10)], " "))[0].best_known == 1278
    assert read(text + lines(np.tile(1 - np.eye(20, dtype=int), (5, 1)), " "))[0].best_known is None


ROUTES = "1 2 3\n3 1 2\n2 1 3\n1 3 2\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4 3\n" + JOB_ROWS + ROUTES, "line 7: .* job shop"),
        ("4 3 11111111 2222222 70 60\nTimes\n" + JOB_ROWS + "Machines\n" + ROUTES, "job shop"),
        ("0 4 1 7 2 2\n1 5 0 2 2 2\n1 6 2 9 0 1", "job shop"),
        (json.dumps({"times": [[4, 5], [6, 7]], "machines": [[0, 1], [1, 0]]}), "job shop"),
        ("3 3 1.5\n2 2 1 5 2 4 1 3 6\n2 1 1 4 2 2 3 3 5\n2 1 2 7 1 1 3", "flexible job shop"),
        (  # each row is as long as the size line
            "jobs, machines, seeds and bounds\n2 6 111111 222222 70 60\nTimes\n4 5 6 7 8 9\n"
            "9 8 7 6 5 4\nMachines\n1 2 3 4 5 6\n2 1 3 4 6 5\n",
            "job shop",
        ),
        ("4 3\n2 1 3\n" + JOB_ROWS, "hybrid flowshop"),
        ("4 3\n2 1 3\n" + MACHINE_ROWS, "hybrid flowshop"),
        ("Minimize\n obj: C\nSubject To\n c1: C >= 8\n c2: C - D >= 3", "modelling language"),
        ("vase,throw,4,fire,7\nmug,fire,5,throw,2", "job shop"),
        ("3 2\n2 1 1 5 2 1 4 2 6\n1 1 2 7\n2 1 1 3 1 2 4", "flexible job shop"),
        ("param n;\nset J := 1..n;\nvar x{J, J} binary;\nminimize z: 1 + 2", "modelling language"),
        (str(np.arange(4000).reshape(-1, 4)), "numpy has left out"),
        (json.dumps({"times": [[[1, 2], [3, 4]]]}), "nested too deeply"),
        ('{"format": "pfsplab result"}', "load_result"),
        (TABLE.replace("31", "soon"), "not a number: 'soon'$"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_the_true_cause(text, cause):
    with pytest.raises(pf.ReadError, match=cause):
        read(text)


def test_an_oversized_workbook_is_refused_before_it_is_read(monkeypatch):
    ods = changed_ods(b'<table:table-row table:number-rows-repeated="900000000">')
    xlsx = workbook(a=CELLS)
    monkeypatch.setattr("openpyxl.load_workbook", None)
    monkeypatch.setattr("python_calamine.load_workbook", None)
    for data, most in (ods, errors.MOST_CELLS), (xlsx, 19):
        monkeypatch.setattr(errors, "MOST_CELLS", most)
        with pytest.raises(pf.ReadError, match="too large"):
            pf.load(data)


@pytest.mark.parametrize(
    "text",
    [
        "3\n2\nDue dates\n95 60 140\nProcessing times\n14 9\n7 31\n3 6\n",
        "3\n2\n1\n95\n14 9\n2\n60\n7 31\n3\n140\n3 6\n",
        "jobs: 3\nmachines: 2\ntimes:\n14 9\n7 31\n3 6\nweights:\n1 2 1\n",
    ],
)
def test_the_times_of_two_machines_are_no_size_line(text):
    shop, said = read(text)
    assert shop.times.tolist() == [[14, 9], [7, 31], [3, 6]] and "instances" not in said


@pytest.mark.parametrize("mark", ["x", "N/A"])
def test_other_marks_for_a_skipped_machine(mark):
    with pytest.raises(pf.ReadError, match='blanks="zero"'):
        pf.load(TABLE.replace("31", mark))
    assert pf.load(TABLE.replace("31", mark), blanks="zero").times[1, 1] == 0


def changed_ods(row_tag):
    """The sample, with `row_tag` to open its last row."""
    ods = io.BytesIO()
    with zipfile.ZipFile(SAMPLES / "pottery.ods") as old, zipfile.ZipFile(ods, "w") as new:
        for name in old.namelist():
            new.writestr(name, row_tag.join(old.read(name).rsplit(b"<table:table-row>", 1)))
    return ods.getvalue()


@pytest.mark.parametrize("order", [1, -1])
def test_a_repeated_cell_counts_wherever_its_tag_says_so(order, monkeypatch):
    parts = [b'office:value-type="float"', b'table:number-columns-repeated="9000000"'][::order]
    monkeypatch.setattr("python_calamine.load_workbook", None)
    with pytest.raises(pf.ReadError, match="too large"):
        pf.load(changed_ods(b"<table:table-row><table:table-cell %b/>" % b" ".join(parts)))


def test_a_hidden_row_in_ods():
    shop, said = read(changed_ods(b'<table:table-row table:visibility="collapse">'))
    assert shop.times.tolist() == TIMES[:3] and "hidden" in said
