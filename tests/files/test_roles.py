"""Every row and column gets a role from the evidence, and the caller has the last word."""

import ast
import re

import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from tests.files.pottery import (
    BODY,
    CELLS,
    DUE,
    HEADER,
    JOBS,
    MACHINES,
    OPERATIONS,
    TABLE,
    TIMES,
    lines,
    read,
    turned,
    with_column,
    workbook,
)

SMALL, SERIES = [2, 1, 3, 1], TABLE.replace("throw,glaze,fire", "M1,M2,M3")
COLUMNS = {  # a heading, its cells, and its role
    "Due by": (DUE, "due date"),
    "Promised delivery date": (DUE, "due date"),
    "Ship by": (DUE, "due date"),
    "Delivery": (DUE, "due date"),
    "Customer due": (DUE, "due date"),
    "d_j": (DUE, "due date"),
    "Liefertermin": (DUE, "due date"),
    "Date de livraison": (DUE, "due date"),
    "d_i": (DUE, "due date"),
    "Bestellmenge": (SMALL, "quantity"),
    "No. of pieces": (SMALL, "quantity"),
    "Priorité client": (SMALL, "left out"),
    "Weight": (SMALL, "weight"),
    "Penalty weight": (SMALL, "weight"),
    "Release time": ([0, 5, 9, 0], "release date"),
    "Ready date": ([0, 5, 9, 0], "release date"),
    "Order qty": (SMALL, "quantity"),
    "Batch size": (SMALL, "quantity"),
    "Ordered (pcs)": (SMALL, "quantity"),
    "Set-up": (SMALL, "setup"),
    "Changeover time": (SMALL, "setup"),
    "Weight (kg)": (SMALL, "left out"),
    "Clay [kg]": (SMALL, "left out"),
    "Priority (1-5)": (SMALL, "left out"),
    "Unit price": (SMALL, "left out"),
    "Colour": (["red", "blue", "red", "white"], "left out"),
    "Due": (["2026-03-01"] * 4, "left out"),
    "Deadline": ([95, "", 140, 75], "left out"),
    "Zlec": ([88213, 88240, 88241, 88377], "left out"),
    "Slowest": ([14, 31, 12, 8], "left out"),
    "Zusammen": ([25, 43, 21, 13], "left out"),
}


@pytest.mark.parametrize("heading", COLUMNS)
@pytest.mark.parametrize(
    "way", [str, turned, lambda text: pd.read_csv(pd.io.common.StringIO(text))]
)
def test_other_data_is_no_machine(heading, way):
    cells, role = COLUMNS[heading]
    shop, said = read(way(with_column(heading, *cells)))
    assert (shop.times.tolist(), shop.job_names, shop.is_plain) == (TIMES, JOBS, True)
    assert shop.reading.roles[heading] == role
    kept = {"due date": shop.due_dates, "weight": shop.weights}
    assert kept[role].tolist() == cells if role in kept else repr(heading) in said


@pytest.mark.parametrize(("letter", "role"), [("d", "due date"), ("w", "weight")])
def test_a_letter_counts_only_where_it_stands_out(letter, role):
    assert read(with_column(letter, *SMALL, table=SERIES))[0].reading.roles[letter] == role
    shop, said = read(with_column(letter, *SMALL, table=TABLE.replace("throw,glaze,fire", "a,b,c")))
    assert (shop.n_machines, said) == (4, "")


SIX = lines([["job", "a", "b"], *([f"p{i}", 9 - i % 3, 4 + i % 2] for i in range(7))])
DOUBTS = {
    "far larger": with_column("Takaraja", *DUE),
    "far smaller": with_column("Takaraja", 0.2, 0.1, 0.3, 0.1),
    "unlike its neighbours": with_column("Takaraja", *SMALL, table=SERIES),
    "only rise": with_column("Takaraja", 2, 3, 5, 5, 8, 9, 12, table=SIX),
    "an empty column": with_column(",Takaraja", *(f",{n}" for n in (5, 9, 2, 6))),
    "the unit": with_column("Takaraja (h)", *SMALL),
    "the heading says": with_column("Takaraja wait", *SMALL),
}


@pytest.mark.parametrize("reason", DOUBTS)
def test_one_clue_keeps_the_times_and_warns_until_the_column_is_settled(reason):
    shop, said = read(DOUBTS[reason], rows="jobs")
    assert shop.machine_names[-1].startswith("Takaraja") and reason in said
    confirm, other = map(ast.literal_eval, re.findall(r"columns=(\{.*?\})", said))
    for columns, machines in (confirm, shop.n_machines), (other, shop.n_machines - 1):
        settled, said = read(DOUBTS[reason], columns=columns)
        assert (settled.n_machines, said) == (machines, "")


@pytest.mark.parametrize(
    "heading", ["Finish", "Shipping", "Weighing", "Dispatch", "Order picking", "Oven (200 °C)"]
)
def test_ordinary_machines_raise_no_doubt(heading):
    shop, said = read(with_column(heading, 5, 9, 2, 6))
    assert (shop.machine_names[-1], said) == (heading, "")


@pytest.mark.parametrize("heading", ["Weight check", "Mould release", "Delivery", "Date stamping"])
def test_a_machine_with_a_suspicious_name_stays_one(heading):
    assert read(with_column(heading, 5, 9, 2, 6))[0].n_machines == 4


def test_random_shops_keep_their_times_and_seldom_raise_a_doubt():
    rng, doubted = np.random.default_rng(0), 0
    for _ in range(300):
        times = rng.integers(1, 100, (rng.integers(4, 12), rng.integers(2, 6)))
        frame = pd.DataFrame(times, pd.Index(list("pqrstuvwxyz")[: len(times)], name="job"))
        shop, said = read(frame.rename(columns=lambda m: "aeiou"[m] * 2).to_csv())
        assert shop.times.tolist() == times.tolist()
        doubted += bool(said)
    assert doubted < 9


@pytest.mark.parametrize(
    "numbers", [[5501, 5502, 5507, 5530], [90412, 71230, 88001, 60017], [100, 200, 300, 400]]
)
@pytest.mark.parametrize("way", [str, turned])
def test_order_numbers_under_an_unknown_heading(numbers, way):
    text = lines(
        [["Zakazka", "M1", "M2", "M3"], *([n, *r] for n, r in zip(numbers, TIMES, strict=True))]
    )
    shop, said = read(
        way(text.replace("M1,M2,M3", ",".join(MACHINES))), rows="jobs" if way is str else "machines"
    )
    assert (shop.times.tolist(), shop.job_names) == (TIMES, tuple(map(str, numbers)))
    assert "job_numbers=" in said


def test_a_slow_first_machine_is_not_taken_for_order_numbers():
    shop, said = read("kiln,cut,pack\n300,5,4\n240,6,2\n420,3,3", rows="jobs")
    assert shop.n_machines == 3 and "'kiln' was read as times" in said


ROWS = {
    "extremes": TABLE + "Max,14,31,12\nMin,3,1,2\n",
    "extremes on top": f"{HEADER}\nLongest,14,31,12\n{BODY}",
    "an unknown word": TABLE + "Grootste,14,31,12\n",
    "unknown words": TABLE + "Grootste,14,31,12\nKleinste,3,1,2\nGemiddeld,8,11.75,5.75\n",
    "spread": TABLE + "Median,7.5,7.5,4.5\nStd dev,4.5,13.2,4.3\n",
    "capacity": TABLE + "Capacity (min),480,480,450\n",
    "a limit": TABLE + "Max,480,480,450\n",
    "cost": f"{HEADER}\nCost per hour,30,12,9\n{BODY}",
    "headings inside": TABLE.replace("vase", "Week 1,,,\nvase").replace("bowl", "\nWeek 2\nbowl"),
    "subtotals": TABLE.replace("bowl", "Subtotal,21,40,7\nbowl") + "Subtotal,11,7,16\n",
    "the header again": TABLE.replace("bowl", f"\n{HEADER}\nbowl"),
    "a wide note": TABLE + "\nBest,3,1,2,4,0\n",
    "a wide note of names": TABLE + "\nBest order,bowl,vase,mug,jug\nMakespan,65\n",
    "an order with no gap": TABLE + "Best,3,1,2,4\n",
    "a wide remark": TABLE + "Printed,3,by,Kim,page,1\n",
    "a sum on top": f"{HEADER}\nKaikki,32,47,23\n{BODY}",
    "named subtotals": TABLE.replace("bowl", "Total A,21,40,7\nbowl") + "Total B,11,7,16\n",
    "a count": TABLE + "Count,4,4,4\n",
    "machines counted": TABLE + "No. of machines,1,1,1\n",
    "run and setup under each": "Job,throw,,glaze,,fire,\n,Run,Setup,Run,Setup,Run,Setup\n"
    + lines([job, a, 1, b, 2, c, 1] for job, a, b, c in CELLS[1:]),
    "a note as wide": TABLE + "\nVolgorde,3,1,2\n",
    "a result": TABLE + "Makespan,65\n",
    "results below": TABLE + "\nFinishing times\n" + TABLE.replace("14", "99"),
    "a larger table below": TABLE + "\nChangeovers\n" + lines([[0, 1, 2, 3, 4]] * 5),
    "a table above": "Due dates\n"
    + lines(zip(JOBS, DUE, SMALL, strict=True))
    + "\nTimes\n"
    + TABLE,
    "results beside": with_column(
        ",throw,glaze,fire", ",14,23,25", ",21,54,59", ",24,60,72", ",32,61,76"
    ),
    "a list beside": with_column(",Shift,Hours", ",early,8", ",late,7", "", ""),
    "two lines of header": ",Processing time,,\n" + TABLE,
    "a merged corner": "Job,Station,,\n,throw,glaze,fire\n" + BODY,
    "setups under one heading": "Job,Run,,,Setup,,\n"
    + ",throw,glaze,fire" * 2
    + "\n"
    + BODY.replace("\n", ",1,2,1\n"),
}


@pytest.mark.parametrize("kind", ROWS)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_what_stands_around_and_among_the_times(kind, as_workbook):
    text = ROWS[kind]
    shop, _ = read(
        workbook(a=[line.split(",") for line in text.split("\n")]) if as_workbook else text
    )
    assert (shop.times.tolist(), shop.job_names, shop.machine_names) == (TIMES, JOBS, MACHINES)


@pytest.mark.parametrize(("label", "cells"), [("Max", "5,5,5"), ("Uren", "480,480,450")])
def test_a_doubtful_row_stays_a_job(label, cells):
    shop, said = read(f"{TABLE}{label},{cells}")
    assert shop.n_jobs == 5 and f"columns={{'{label}': 'left out'}}" in said
    assert read(f"{TABLE}{label},{cells}", columns={label: "left out"})[0].times.tolist() == TIMES


def test_a_corner_that_may_head_either_list_of_names():
    for text in (
        "Machine,cut,weld,pack\n" + BODY,
        TABLE.replace("job", "Work center"),
        turned(TABLE).replace("machine", "job").replace("throw", "cut").replace("fire", "pack"),
    ):
        assert "which way round" in read(text)[1]


def test_due_dates_show_which_way_round_a_table_is():
    shop, said = read(turned(with_column("due", *DUE)).replace("machine", ""))
    assert (shop.times.tolist(), shop.due_dates.tolist(), said) == (TIMES, DUE, "")


def test_hidden_rows_and_columns():
    def hide(sheet):
        sheet.row_dimensions[6].hidden = sheet.column_dimensions["F"].hidden = True

    rows = [
        [None, *row, extra]
        for row, extra in zip([*CELLS, ["cup", 1, 1, 1]], ["old", *DUE, 9], strict=True)
    ]
    shop, said = read(workbook(hide, a=rows))
    assert shop.times.tolist() == TIMES and "'cup'" in said and "'old'" in said
    assert read(workbook(hide, a=rows), columns={"cup": "time"})[0].n_jobs == 5


def test_the_sheet_with_times_is_preferred_and_indexes_stay():
    orders = [["job", "due", "qty", "shelf"], *zip(JOBS, DUE, SMALL, SMALL, strict=True)]
    data = workbook(orders=orders, kiln=CELLS)
    shop, said = read(data)
    assert shop.times.tolist() == TIMES == pf.load(data, index=1).times.tolist()
    assert "shop[kiln] was read" in said


def listed(*headings, more=lambda job, machine: ()):
    rows = [(*row, *more(JOBS.index(row[0]), MACHINES.index(row[1]))) for row in OPERATIONS]
    return lines([headings, *rows])


ON_REQUEST = [  # a table, the roles to ask for, and the times that follow
    (with_column("Qty", *SMALL), {"Qty": "quantity"}, np.array(TIMES) * np.c_[SMALL]),
    (with_column("Setup", *SMALL), {"setup": "setup"}, np.array(TIMES) + np.c_[SMALL]),
    (TABLE + "Setup,1,2,3", {"Setup": "setup"}, np.array(TIMES) + [1, 2, 3]),
    (with_column("glaze setup", *SMALL), {4: "setup"}, np.array(TIMES) + np.c_[SMALL] * [0, 1, 0]),
    (
        listed(
            "Order",
            "Work center",
            "Run time",
            "Setup time",
            "Qty",
            more=lambda j, m: (m, SMALL[j] if not m else ""),
        ),
        {"Setup time": "setup", "Qty": "quantity"},
        np.array(TIMES) * np.c_[SMALL] + [0, 1, 2],
    ),
]


@pytest.mark.parametrize(("text", "columns", "times"), ON_REQUEST)
def test_quantities_and_setups_apply_on_request(text, columns, times):
    shop, said = read(text)
    assert (
        shop.times.tolist() == TIMES
        and "not applied" in said
        and "not applied" in repr(shop.reading)
    )
    shop, said = read(text, columns=columns)
    assert (shop.times.tolist(), said) == (times.tolist(), "")


def test_release_dates_apply_on_request():
    text = with_column("Release", 0, "", 90, 0)
    assert pf.makespan(read(text)[0], range(4)) == pf.makespan(pf.Instance(TIMES), range(4))
    assert pf.load(text, columns={"Release": "release date"}).release_dates.tolist() == [
        0,
        0,
        90,
        0,
    ]


def test_a_list_of_operations_keeps_its_due_dates():
    text = listed("job", "machine", "time", "due", "wait time", more=lambda j, m: (DUE[j], 5))
    shop, said = read(text)
    assert (shop.times.tolist(), shop.due_dates.tolist(), said) == (TIMES, DUE, "")


def test_roles_by_hand_read_a_list_in_any_language():
    text = listed("Teos", "Kone", "Aika", "Takaraja", more=lambda j, m: (DUE[j],))
    shop = pf.load(text, columns={"Kone": "machine", "Aika": "time", 3: "due date"})
    assert (shop.times.tolist(), shop.job_names, shop.due_dates.tolist()) == (TIMES, JOBS, DUE)


def test_a_reading_says_how_and_its_roles_read_the_same_again():
    text = with_column("Due by", *DUE) + "Max,14,31,12,140\n"
    shop = pf.load(text)
    assert repr(shop.replace(objective="tardiness").reading).splitlines() == [
        "Read as 4 jobs × 3 machines, from a row for each job",
        "  name      'job'",
        "  time      'throw', 'glaze', 'fire'",
        "  due date  'Due by'",
        "  left out  row 'Max'",
    ]
    assert pf.load(text, columns=shop.reading.roles).to_frame().equals(shop.to_frame())
    assert pf.load("ta001").reading is None


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"glase": "time"}, "no column or row is called that. Did you mean 'glaze'"),
        ({9: "time"}, "names 9"),
        ({"fire": "due"}, "the role of 'fire' must be one of"),
        (["fire"], "columns must map"),
        ({"mug": "due date"}, "row 'mug' was read as one job"),
        ({"fire": "weight", "glaze": "weight"}, "another column"),
        (dict.fromkeys(MACHINES, "left out"), "no processing times"),
    ],
)
def test_roles_that_cannot_be(columns, cause):
    with pytest.raises(ValueError, match=cause):
        pf.load(TABLE, columns=columns)


@pytest.mark.parametrize(
    ("header", "doubted"),
    [
        ("S1,M1,S2,M2", "'S1', 'S2'"),
        ("M1,M2,M3,S1", "'S1'"),
        ("M1,M2,M3,End", "'End'"),
        ("cut,sew,C1,C2", "'C1', 'C2'"),
        ("cut c/o,cut,sew c/o,sew", "'cut c/o', 'sew c/o'"),
        ("cut,sew,pack,w", "'w'"),
    ],
)
def test_the_doubt_falls_on_the_odd_headings(header, doubted):
    shop, said = read(f"job,{header}\nx,4,6,5,7\ny,8,5,3,4\nz,5,9,6,3")
    assert shop.n_machines == 4 and said.startswith(f"the text: {doubted} w")


def test_a_second_line_of_header_may_number_the_machines():
    shop = pf.load("Part,Stations,,\n,M1,M2,M3\n" + BODY)
    assert (shop.times.tolist(), shop.machine_names) == (TIMES, ("M1", "M2", "M3"))


def test_numbers_before_the_names_are_no_machine():
    text = lines(zip(["Pos", 10, 20, 30, 40], TABLE.splitlines(), strict=True))
    assert read(text)[0].times.tolist() == TIMES


def test_a_list_is_known_by_its_repetition():
    text = listed("Teos", "Kone", "Time", "Erä", more=lambda j, m: (SMALL[j],))
    shop, said = read(text)
    assert shop.times.tolist() == TIMES and "columns={'Erä': 'quantity'}" in said
    assert "columns={'Kone': 'machine'}" in read(text.replace("Time", "Aika"))[1]


def test_two_machines_at_one_step_may_be_parallel():
    text = listed("job", "machine", "time", "stage", more=lambda j, m: (min(m, 1),))
    shop, said = read(text)
    assert shop.times.tolist() == TIMES and "hybrid flowshop" in said


def test_a_larger_sheet_that_names_jobs_is_preferred():
    sales = [["Month", "North", "South"], ["May", 12, 8], ["June", 14, 9]]
    assert read(workbook(a=sales, b=CELLS))[0].times.tolist() == TIMES
    assert read(workbook(a=sales, b=CELLS[:2]))[0].job_names == ("May", "June")


@pytest.mark.parametrize("name", ["Setup", "Weight", "Total", "Max", "Label", "Capacity", "Std"])
def test_a_saved_shop_may_have_any_names(name, tmp_path):
    shop = pf.Instance(TIMES, job_names=[*JOBS[:3], name], machine_names=[name, *MACHINES[1:]])
    assert pf.load(pf.save_instance(shop, tmp_path / "a.xlsx")).to_frame().equals(shop.to_frame())
    back, said = read(pf.save_instance(shop, tmp_path / "a.csv"))
    assert back.times.tolist() == TIMES or f"{name!r}: 'time'" in said
    assert back.times.tolist() == TIMES or name in ("Weight", "Total", "Label")


@pytest.mark.parametrize("name", ["weight", "due date"])
@pytest.mark.parametrize("lists", [{}, {"due_dates": DUE, "weights": SMALL}])
def test_a_saved_workbook_tells_a_last_machine_from_a_list(name, lists, tmp_path):
    shop = pf.Instance(TIMES, machine_names=[*MACHINES[:2], name], **lists)
    back = pf.load(pf.save_instance(shop, tmp_path / "a.xlsx"))
    assert back.to_frame().equals(shop.to_frame())
    assert {field: getattr(back, field).tolist() for field in lists} == lists


def test_a_sheet_about_the_machines_is_passed_over():
    machines = [["Machine", "Capacity", "Cost per hour"], *([m, 480, 35] for m in MACHINES)]
    assert read(workbook(a=machines, b=CELLS))[0].times.tolist() == TIMES


def test_a_delivery_that_comes_too_soon_to_be_a_due_date():
    text = with_column("Delivery", *DUE, table=with_column("kiln", 400, 600, 500, 450))
    assert read(text)[0].machine_names[-1] == "Delivery"
