"""One small shop, written in the ways that people write it."""

import io

import pandas as pd
import pytest

import pfsplab as pf
from tests.files.pottery import (
    BODY,
    HEADER,
    JOB_ROWS,
    JOBS,
    MACHINE_ROWS,
    MACHINES,
    OPERATIONS,
    PAIRS,
    TABLE,
    TIMES,
    lines,
    with_column,
    workbook,
)

pytestmark = pytest.mark.filterwarnings("error::pfsplab.ReadWarning")

UNNAMED = {
    "job rows": "4 3\n" + JOB_ROWS,
    "machine rows": "4 3\n" + MACHINE_ROWS,
    "size on two lines": "4\n3\n" + JOB_ROWS,
    "size with comments": "4 # jobs\n3 # machines\n" + JOB_ROWS,
    "size as a product": "4x3\n" + JOB_ROWS,
    "size in words": "4 jobs, 3 machines\n" + MACHINE_ROWS,
    "size as settings": "jobs: 4\nmachines: 3\n" + MACHINE_ROWS,
    "size under a name": "NAME: kiln\nJOBS: 4\nMACHINES: 3\nTIMES\n" + MACHINE_ROWS,
    "size as letters": "n = 4, m = 3\n" + MACHINE_ROWS,
    "size in a comment": "# 4 jobs on 3 machines\n" + MACHINE_ROWS,
    "machines first": "machines jobs\n3 4\n" + MACHINE_ROWS,
    "size over tabs": "4 3\n" + JOB_ROWS.replace(" ", "\t"),
    "size over commas": "4 3\n" + JOB_ROWS.replace(" ", ","),
    "size in a padded CSV": "4,3,\n" + JOB_ROWS.replace(" ", ","),
    "size under a CSV heading": "jobs,machines\n4,3\n" + JOB_ROWS.replace(" ", ","),
    "seed and bounds": "4 3 123456789 70 60\n" + MACHINE_ROWS,
    "wrapped": "4 3\n14 7 3\n8\n9 31 6\n1\n2 5 12\n4\n",
    "text around": "Sheet 2, due 14 May\n\n4 3\nThe times:\n" + JOB_ROWS + "Best known: 65\nEOF",
    "text between": "4 3\nMachine 1\n14 7 3 8\nMachine 2\n9 31 6 1\nMachine 3\n2 5 12 4\n",
    "comment between": "4 3\n14 9 2 # rush\n# 1 2 3\n7 31 5\n3 6 12\n8 1 4\n",
    "pairs": "4 3\n" + PAIRS,
    "pairs from one": "4 3\n1 14 2 9 3 2\n1 7 2 31 3 5\n1 3 2 6 3 12\n1 8 2 1 3 4\n",
    "pairs on one line": "4 3\n" + PAIRS.replace("\n", " "),
    "numbered from zero": "job,0,1,2\n0,14,9,2\n1,7,31,5\n2,3,6,12\n3,8,1,4\n",
}
NAMED = {
    "commas": TABLE,
    "semicolons": TABLE.replace(",", ";"),
    "tabs": TABLE.replace(",", "\t"),
    "spaces": TABLE.replace(",", "  "),
    "padding": TABLE.replace(",", " , "),
    "quotes": '"' + TABLE.strip().replace(",", '","').replace("\n", '"\n"') + '"',
    "markdown": f"|{HEADER}|\n|:--|--|--|--|\n|".replace(",", "|")
    + "|\n|".join(BODY.split()).replace(",", "|")
    + "|",
    "hint for Excel": "sep=;\n" + TABLE.replace(",", ";"),
    "old Mac line ends": TABLE.replace("\n", "\r"),
    "capitals": TABLE.replace("job", "JOB NAME"),
    "another language": TABLE.replace("job", "Pièce"),
    "titles": "Kiln plan, week 12\nPrinted,2024\n,,,\n" + TABLE,
    "empty rows": TABLE.replace("\n", "\n,,,\n\n"),
    "margin": "Kiln plan\n" + "".join(f",,{line},,\n" for line in TABLE.splitlines()),
    "units": f"{HEADER}\n,min,min,min\n{BODY}",
    "units beside a dash": f"{HEADER}\n-,(min),(min),(min)\n{BODY}",
    "names last": lines([*line.split(",")[1:], line.split(",")[0]] for line in TABLE.split()),
    "padded with zero bytes": TABLE.replace("vase", "vase\0\0"),
    "printed by pandas": "machine throw glaze fire\njob\n" + BODY.replace(",", " "),
    "heading over the header": ",Machine,,\n" + TABLE,
    "comments": "# 1,2,3,4\n" + TABLE.replace("mug", "# cup,5,5,5\nmug"),
    "footnote": TABLE + "\nTimes are in minutes\n",
    "totals": with_column("Total (min)", 25, 43, 21, 13) + "TOTAL:,32,47,23,102\n",
    "totals without a label": with_column("", 25, 43, 21, 13) + ",32,47,23,102\n",
    "averages": TABLE + "Sum,32,47,23\nAverage,8,11.75,5.75\n",
    "remarks": with_column("Notes", "", "2nd try", "", "blue"),
    "numbers before names": lines(zip(["No.", 11, 12, 15, 19], TABLE.splitlines(), strict=True)),
    "index of pandas": lines(zip(["", 0, 1, 2, 3], TABLE.splitlines(), strict=True)),
    "machine rows": "Machine,vase,mug,bowl,jug\nthrow,14,7,3,8\nglaze,9,31,6,1\nfire,2,5,12,4",
    "size in words above": "4 jobs, 3 machines\n" + TABLE.replace("job", ""),
    "no corner over units": "4 jobs, 3 machines\nthrow,glaze,fire\n,min,min,min\n" + BODY,
    "size above": "4,3\n" + TABLE,
    "operations": lines([("Job", "Machine", "Time (min)"), *OPERATIONS]),
    "operations by machine": lines(
        [("station", "minutes", "order")]
        + [(m, t, j) for j, m, t in sorted(OPERATIONS, key=lambda row: MACHINES.index(row[1]))]
    ),
    "operations with steps": lines(
        [("job", "step", "machine", "duration")]
        + [(j, MACHINES.index(m), m, t) for j, m, t in sorted(OPERATIONS, key=lambda row: row[1])]
    ),
    "operations with merged cells": lines(
        [("job", "machine", "time")]
        + [(j * (m == "throw"), m, t) for j, m, t in OPERATIONS]
        + [("Total", "", 102)]
    ),
    "operations at spaces": lines([("job", "machine", "time"), *OPERATIONS]).replace(",", " "),
}


@pytest.mark.parametrize("kind", UNNAMED)
def test_layouts_without_names(kind):
    shop = pf.load(UNNAMED[kind])
    assert (shop.times.tolist(), shop.job_names, shop.machine_names) == (TIMES, None, None)


@pytest.mark.parametrize("kind", NAMED)
def test_layouts_with_names(kind):
    shop = pf.load(NAMED[kind])
    assert (shop.times.tolist(), shop.job_names, shop.machine_names) == (TIMES, JOBS, MACHINES)


@pytest.mark.parametrize(
    ("text", "first_job", "first_machine"),
    [
        ("M1: 14 7 3 8\nM2: 9 31 6 1\nM3: 2 5 12 4", "job 0", "M1"),
        ("M1:14 7 3 8\nM2:9 31 6 1\nM3:2 5 12 4", "job 0", "M1"),
        ("M1: 14, 7, 3, 8\nM2: 9, 31, 6, 1\nM3: 2, 5, 12, 4", "job 0", "M1"),
        ("Week 12\nJob 1 14 9 2\nJob 2 7 31 5\nJob 3 3 6 12\nJob 4 8 1 4", "Job 1", "machine 0"),
        ("Stage 1 Stage 2 Stage 3\n" + JOB_ROWS, "job 0", "Stage 1"),
        ("J1 J2 J3 J4\n" + MACHINE_ROWS, "J1", "machine 0"),
        (",Processing times\nJob,b,c,d\n" + BODY, "vase", "b"),
        ("4 3\np1 p2 p3\n" + JOB_ROWS, "job 0", "p1"),
        ("4 3\nM1 M2 M3\n" + JOB_ROWS, "job 0", "M1"),
        ("4 3\n1 14 9 2\n2 7 31 5\n3 3 6 12\n4 8 1 4", "1", "machine 0"),
        ("4 3\nsaw 14 7 3 8\nsand 9 31 6 1\noil 2 5 12 4", "job 0", "saw"),
        ("M1 M2 M3\nOak table 14 9 2\nb 7 31 5\nc 3 6 12\nd 8 1 4", "Oak table", "M1"),
        ("Job 1 2 3 4\nM1 14 7 3 8\nM2 9 31 6 1\nM3 2 5 12 4", "1", "M1"),
        ("Job,a,b,c,d\nM1,14,7,3,8\nM2,9,31,6,1\nM3,2,5,12,4", "a", "M1"),
        (",1,2,3,4\nM1,14,7,3,8\nM2,9,31,6,1\nM3,2,5,12,4", "1", "M1"),
        ("1 2 3 4\nM1 14 7 3 8\nM2 9 31 6 1\nM3 2 5 12 4", "1", "M1"),
        ("Order,a,b,c\n1042,14,9,2\n977,7,31,5\n3,3,6,12\n51,8,1,4", "1042", "a"),
        ("a,b,c,Order\n14,9,2,1042\n7,31,5,9\n3,6,12,3\n8,1,4,51", "1042", "a"),
        (TABLE.replace("throw", "Process"), "vase", "Process"),
        (TABLE.replace("vase", "cafe\u0301"), "café", "throw"),
        ("#,M1,M2,M3\n#1042,14,9,2\n#7,7,31,5\n#8,3,6,12\n#9,8,1,4", "#1042", "M1"),
        (TABLE.replace("vase", '"vase, 12"" tall"'), 'vase, 12" tall', "throw"),
        (TABLE.replace("throw", '"throw\n(min)"'), "vase", "throw (min)"),
        (
            TABLE.replace("vase", "Total Recall").replace("throw", "Order picking"),
            "Total Recall",
            "Order picking",
        ),
    ],
)
def test_names_are_told_from_times(text, first_job, first_machine):
    shop = pf.load(text)
    assert shop.times.tolist() == TIMES
    assert (shop.job_label(0), shop.machine_label(0)) == (first_job, first_machine)


@pytest.mark.parametrize(
    ("row", "times"),
    [
        ("a;4,75;2", [4.75, 2]),
        ("a\t4,75\t2", [4.75, 2]),
        ("a 4,75 2,5", [4.75, 2.5]),
        ('a,"4,75",2', [4.75, 2]),
        ("a,1.250,.5", [1.25, 0.5]),
        ("a;1.250;0,5", [1250, 0.5]),
        ("a;1.250,5;1\u00a0000", [1250.5, 1000]),
        ('a,"1,250.5","2,000"', [1250.5, 2000]),
        ("a,1e3,+0", [1000, 0]),
        ("a,9007199254740993,1", [9007199254740993, 1]),
    ],
)
def test_numbers(row, times):
    assert pf.load(row[1].join(["job", "x", "y"]) + "\n" + row).times.tolist() == [times]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, tmp_path):
    path = tmp_path / "kiln.csv"
    path.write_bytes(TABLE.replace("vase", "Größe é").replace("\n", "\r\n").encode(encoding))
    shop = pf.load(path)
    assert (shop.name, shop.job_names[0], shop.times.tolist()) == ("kiln", "Größe é", TIMES)


def test_utf_16_without_a_mark_may_begin_with_any_letter():
    assert pf.load(TABLE.replace("job", "工件").encode("utf-16-le")).times.tolist() == TIMES


def test_one_stray_byte_does_not_garble_the_other_accents():
    data = TABLE.replace("vase", "Größe").encode().replace(b"mug", "thé".encode("cp1252"))
    assert pf.load(data).job_names[:2] == ("Größe", "thé")


def test_another_code_page_is_guessed_aloud():
    data = TABLE.replace("vase", "ваза").encode("cp1251")
    with pytest.warns(pf.ReadWarning, match="encoding="):
        assert pf.load(data).times.tolist() == TIMES
    assert pf.load(data, encoding="cp1251").job_names[0] == "ваза"


FRAME = pd.DataFrame(TIMES, pd.Index(JOBS, name="job"), MACHINES)


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.T,
        FRAME.reset_index(),
        FRAME.reset_index().set_axis([3, 8, 9, 20]),
        FRAME.astype("float32"),
        FRAME.astype("Int64"),
        FRAME.astype(str),
        FRAME.assign(total=FRAME.sum(axis=1)),
        pd.DataFrame(OPERATIONS, columns=["job", "machine", "time"]),
        pd.DataFrame(OPERATIONS, columns=["job", "machine", "time"]).set_index(["job", "machine"]),
        pd.read_csv(io.StringIO("Kiln plan,,,\n" + TABLE)),
        pd.read_csv(io.StringIO(TABLE), header=None),
    ],
)
def test_frames(frame):
    shop = pf.load(frame)
    assert (shop.times.tolist(), shop.job_names, shop.machine_names) == (TIMES, JOBS, MACHINES)


def test_a_workbook_has_an_instance_on_each_sheet_with_times():
    table = [["job", *MACHINES], *([job, *row] for job, row in zip(JOBS, TIMES, strict=True))]
    shifted = [["Week", 12], [], *([None, *row] for row in table[:3])]
    data = workbook(cover=[["Kiln plans"], ["Year", 2024]], monday=table, friday=shifted)
    monday, friday = pf.load_all(data, name="kiln.xlsx")
    assert (monday.name, monday.times.tolist()) == ("kiln[monday]", TIMES)
    assert (friday.job_names, friday.times.tolist()) == (JOBS[:2], TIMES[:2])


def test_a_fault_in_a_workbook_names_its_sheet_and_row():
    data = workbook(monday=[["job", "a", "b"], ["x", 1, 2], ["y", "=1+1", 3]])
    with pytest.raises(pf.ReadError, match="k.xlsx: sheet 'monday', row 3: .* y on a .* formula"):
        pf.load(data, name="k.xlsx")


@pytest.mark.parametrize("between", ["", "\n", "+++++\ninstance second\n+++++\nA 2x3 shop\n"])
@pytest.mark.parametrize("body", [JOB_ROWS, MACHINE_ROWS, PAIRS])
def test_several_instances(body, between):
    text = f"4 3\n{body}{between}2 3\n5 6 7\n8 9 1\n"
    second = [[5, 6, 7], [8, 9, 1]]
    assert [shop.times.tolist() for shop in pf.load_all(text)] == [TIMES, second]
    assert pf.load(text, index=1).name == ("second" if "second" in between else "shop[1]")
    with pytest.warns(pf.ReadWarning, match="2 instances.*index=.*load_all"):
        assert pf.load(text).times.tolist() == TIMES
    with pytest.raises(pf.ReadError, match="no index 2"):
        pf.load(text, index=2)


@pytest.mark.parametrize(
    "size", ["{}\n{}\n", "Jobs\n{}\nMachines\n{}\n", "{} {}\nProcessing times\n"]
)
@pytest.mark.parametrize("header", ["", "M1 M2 M3\n"])
def test_several_instances_whose_rows_are_numbered(size, header):
    body = lines(([job + 1, *row] for job, row in enumerate(TIMES)), " ")
    shops = pf.load_all((size.format(4, 3) + header + body) * 3)
    assert [shop.times.tolist() for shop in shops] == [TIMES] * 3


def test_a_label_that_recurs_in_each_instance_is_not_half_a_name():
    shops = pf.load_all("3 1\nM1: 6 4 2\n4 1\nM1: 9 8 1 5\n")
    assert [shop.times.ravel().tolist() for shop in shops] == [[6, 4, 2], [9, 8, 1, 5]]


def test_an_aligned_list_may_have_spaces_in_its_names():
    shop = pf.load("job  machine  time\nJob 1  Big saw  4\nJob 2  Big saw  9")
    assert (shop.times.tolist(), shop.job_names) == ([[4], [9]], ("Job 1", "Job 2"))


def test_uneven_gaps_in_a_list_join_no_cells():
    shop = pf.load('job machine step time\n"a b"  1  1 4\n"a b"  2  2 9')
    assert (shop.times.tolist(), shop.job_names) == ([[4, 9]], ("a b",))


def test_letters_that_might_be_sizes_or_units_are_names():
    assert pf.load("Job cut\nL 4\nM 7\nN 2").job_names == ("L", "M", "N")
    assert pf.load("job machine time\n7 h 4\n7 s 5\n8 h 6\n8 s 2").machine_names == ("h", "s")


def test_open_files_and_uploads():
    for source in io.StringIO(TABLE), io.BytesIO(TABLE.encode()), memoryview(TABLE.encode()):
        shop = pf.load(source, name="kiln.csv")
        assert (shop.name, shop.times.tolist()) == ("kiln", TIMES)
