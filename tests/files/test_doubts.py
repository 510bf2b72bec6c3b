"""What is ambiguous is said aloud, and what cannot be right is refused."""

import io
import subprocess
import sys
import zipfile

import numpy as np
import pandas as pd
import pytest

import pfsplab as pf
from pfsplab.files import catalogue, errors
from pfsplab.files.bundled import INSTANCES
from pfsplab.files.opening import sources

pytestmark = pytest.mark.filterwarnings("error::pfsplab.ReadWarning")

HEAD = "job,saw,sand\nshelf,4,9\n"


def as_text(matrix):
    return "".join(" ".join(map(str, row)) + "\n" for row in matrix)


@pytest.mark.parametrize(
    "source",
    [
        "7,2,9\n4,8,5",
        "[[7, 2, 9],\n [4, 8, 5]]",
        ",a,b,c\nx,7,2,9\ny,4,8,5",
        "Job,1,2,3\nsaw,7,2,9\nsand,4,8,5",
        "2 3\n7 2 9 4 8 5",
        pd.DataFrame([[7, 2, 9], [4, 8, 5]]),
    ],
)
def test_rows_are_taken_as_jobs_with_a_warning(source):
    with pytest.warns(pf.ReadWarning, match='taken as jobs.*rows="machines"') as caught:
        assert pf.load(source).times.tolist() == [[7, 2, 9], [4, 8, 5]]
    assert [warning.filename for warning in caught] == [__file__]
    assert pf.load(source, rows="jobs").times.tolist() == [[7, 2, 9], [4, 8, 5]]
    assert pf.load(source, rows="machines").times[0, 0] == 7


def test_a_corner_that_leaves_a_doubt_still_decides_the_guess():
    with pytest.warns(pf.ReadWarning, match='taken as machines.*rows="jobs" to flip'):
        assert pf.load("Machine,A,B,C\nsaw,7,2,9\nsand,4,8,5").job_names == ("A", "B", "C")


def test_pairs_without_their_size_line():
    with pytest.warns(pf.ReadWarning) as caught:
        pf.load("0 4 1 7\n0 5 1 2\n0 6 1 9")
    assert any("the machine of each time" in str(warning.message) for warning in caught)


def test_rows_flips_a_table_with_its_names():
    shop = pf.load(HEAD + "door,7,5\nbench,1,2", rows="machines")
    assert shop.times.tolist() == [[4, 7, 1], [9, 5, 2]]
    assert (shop.job_names, shop.machine_names) == (("saw", "sand"), ("shelf", "door", "bench"))


def test_a_square_is_ambiguous_unless_its_header_is_taillards():
    square = "1 2 3\n4 5 6\n7 8 9\n"
    with pytest.warns(pf.ReadWarning, match="rows="):
        assert pf.load("3 3\n" + square).times[0].tolist() == [1, 2, 3]
    assert pf.load("3 3 987654321 30 20\n" + square).times[0].tolist() == [1, 4, 7]


def test_a_column_that_counts_is_taken_as_job_numbers():
    text = "1;7;2\n2;4;8\n3;6;5"
    with pytest.warns(pf.ReadWarning, match="job_numbers=False"):
        assert pf.load(text, rows="jobs").times.tolist() == [[7, 2], [4, 8], [6, 5]]
    assert pf.load(text, job_numbers=True).job_names == ("1", "2", "3")
    assert pf.load(text, rows="jobs", job_numbers=False).times[2].tolist() == [3, 6, 5]
    assert pf.load("17;7;2\n5;4;8", job_numbers=True).job_names == ("17", "5")
    assert pf.load("M1,M2\n1,7\n2,4\n3,6").n_machines == 2


def test_job_numbers_above_machine_rows():
    text = "1 2 3\n7 4 6\n2 8 5"
    with pytest.warns(pf.ReadWarning, match="job_numbers=False"):
        assert pf.load(text, rows="machines").times.tolist() == [[7, 2], [4, 8], [6, 5]]
    assert pf.load(text, rows="machines", job_numbers=True).job_names == ("1", "2", "3")


def test_a_mark_that_may_group_thousands():
    text = "job;a;b\nx;1,250;3"
    with pytest.warns(pf.ReadWarning, match="'1,250' was read as 1.25.*decimal="):
        assert pf.load(text).times[0, 0] == 1.25
    assert pf.load(text, decimal=".").times[0, 0] == 1250


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("job,wood,saw,sand\nshelf,oak,4,9\ndoor,ash,7,5", "'wood' was left out"),
        (HEAD + "door,7,5\nTotal,20,20", "not the sum"),
        (HEAD + "door,7,5\n\nbench,3", "line 5.*left out"),
        ("# 3 jobs, 2 machines\n" + HEAD + "door,7,5", "speaks of 3 jobs"),
        ("shelf,saw,4\nshelf,sand,9\ndoor,saw,7\ndoor,sand,5", "rows="),
        ("1,1,4\n1,2,9\n2,1,7\n2,2,5", "job, machine and time|rows="),
        ("2 2\n0 4 1 9\n0 7 1 5\nChecks\n30 45 9", "line 5.*left out"),
        (HEAD + "door,7,5\nbench,,", "line 4, 'bench'.*left out"),
        (HEAD + "bench,x,y\ndoor,7,5", "row 'bench' was left out"),
    ],
)
def test_what_is_left_out_or_guessed_is_mentioned(text, said):
    with pytest.warns(pf.ReadWarning, match=said):
        assert pf.load(text).times.tolist() == [[4, 9], [7, 5]]


def test_a_row_that_only_looks_like_a_total_is_kept():
    with pytest.warns(pf.ReadWarning, match="sum of the others"):
        assert pf.load("4,9,1\n7,5,1\n11,14,2", rows="jobs").n_jobs == 3


def test_two_columns_under_what_may_be_a_size_line():
    assert pf.load("3 2\n1 4\n2 2\n5 6").times.tolist() == [[1, 4], [2, 2], [5, 6]]
    with pytest.warns(pf.ReadWarning) as caught:
        assert pf.load("3 2\n1 4\n6 2").times.tolist() == [[3, 2], [1, 4], [6, 2]]
    assert "If it is a size line" in str(caught[0].message)


@pytest.mark.parametrize("name", ["ta001", "ta021", "ta061"])
def test_a_benchmark_is_recognised_either_way_round(name):
    known = pf.load(name)
    old_head = f"{known.n_jobs} {known.n_machines} 123456789 9999 1\n"
    swapped_head = f"{known.n_machines} {known.n_jobs}\n"
    for matrix in known.times, known.times.T:
        for head in "", swapped_head, old_head:
            shop = pf.load(head + as_text(matrix))
            assert (shop.name, shop.best_known) == (name, known.best_known)
            assert np.array_equal(shop.times, known.times)
    unbroken = old_head.split(" 123")[0] + "\n" + as_text([known.times.T.ravel()])
    assert np.array_equal(pf.load(unbroken).times, known.times)


def test_a_name_alone_brings_no_bounds(tmp_path):
    times = pf.load("ta001").times.copy()
    assert pf.load(as_text(times), rows="machines").best_known is None
    times[3, 3] += 1
    (tmp_path / "ta001.txt").write_text("20 5 873654221 1278 1232\n" + as_text(times.T))
    shop = pf.load(tmp_path / "ta001.txt")
    assert (shop.best_known, shop.known_lower_bound, shop.times[3, 3]) == (None, None, times[3, 3])


def test_the_bundled_files_read_as_their_names_do():
    paths = {path.stem: path for path in INSTANCES.glob("*/*")}
    for name in catalogue.names()[:5] + catalogue.names()[::10]:
        assert pf.load(paths[name]).to_frame().equals(pf.load(name).to_frame())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEAD + "door,,5\nbench,1,2", "line 3: the time of door on saw is missing"),
        (HEAD + "door,7", "line 3: the time of door on sand is missing"),
        (HEAD + "door,−7,5", "line 3: the time of door on saw is negative"),
        (HEAD + "door,7,n/a", "line 3: the time of door on sand is not a number: 'n/a'"),
        (HEAD + "door,1e999,5", "line 3: the time of door on saw is too large"),
        (HEAD + "door,7,5,5\nbench,1,2", "line 3: the row is longer than the header"),
        ("job,saw,sand\ndoor,7\nshelf,4,9", "line 2: the time of door on sand is missing"),
        ("job,saw,sand\ndoor,7,\nshelf,4,", "line 2: the time of door on sand is missing"),
        ("job,saw,sand\n", "no processing times"),
        ("4,9,1\n7,5\n2,2,2", "line 2: the time of job 1 on machine 2 is missing"),
        ("4,9,1\nx,5,3\n2,2,2", "line 2: the time of job 1 on machine 0 is not a number"),
        ("3 2\n1 2 3\n4 5", "line 1: the size line promises .* 6 times, and 5 are there"),
        ("4 3\n1 2 3\n4 5 6", "12 times, and 6 are there: the file is cut short"),
        ("2 3\n1 2 3\n4 5 6\n7 8 9\n2 2 2", "6 times, and 12 are there"),
        ("2 3\n1 2 3\n4 5O 6", "line 3: the time of job 1 on machine 1 is not a number: '5O'"),
        ("3 2\n0 4 1 5\n0 6 1 7", "6 times, and 4 are there"),
        ("3 3\n1 2 3\n4 5\n6 7 8 9", "unequal rows: line 3 has 2 numbers instead of 3"),
        ("jobs machines\n3;2\n;;9;5;6;2", "line 3: the time of job 0 on machine 0 is missing"),
        ("4 3\n", "12 times, and 0 are there"),
        ("2 2\n0 4 1 5\n1 6 0 7", "line 3: .* job shop"),
        ("2 3\nTimes\n4 5 6\n7 8 9\nMachines\n1 2 3\n3 1 2", "line 7: .* job shop"),
        ("job,machine,time\na,x,1\na,y,2\nb,y,3\nb,x,4", "line 4: .* job shop"),
        ("job,machine,time\na,x,1\na,y,2\nb,x,3", "the time of b on y is missing"),
        ("job,machine,time\na,x,1\na,x,2", "line 3: .* second time"),
        ("job,machine,start,end\na,x,0,2\na,y,2,5", "no single column of processing times"),
        ('job,a,b\nx,1,2\n"y,3,4\nz,5,6\nw,7,8\n', "line 3: .* quote"),
        ("999999999999 999999999\n1 2 3", "line 1: .* too large: the limits are"),
        ("7,2,3\n" * 5001, "line 1: 5,001 jobs × 3 machines is too large"),
        ("1,2,3\n" * 50_000, "50,000 jobs × 3 machines is too large"),
        ("", "empty"),
        ("Dear all,\nsee you on Monday", "no processing times"),
        ('{"times": [[1, 2]', "JSON"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01", "binary"),
        (b"\xd0\xcf\x11\xe0 and so on", "locked by a password"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"PK\x03\x04 and no more", "damaged"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_refusals_give_the_file_the_place_and_the_cause(content, cause, tmp_path):
    path = tmp_path / "joinery.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(pf.ReadError, match=f"joinery.csv: .*{cause}"):
        pf.load(path)


@pytest.mark.parametrize("header", [True, False])
def test_a_long_list_of_operations_is_not_taken_for_too_many_jobs(header):
    shop = pf.Instance(np.random.default_rng(0).integers(1, 99, (700, 9)))
    text = shop.to_frame().stack().to_frame("time").to_csv(header=header)
    assert np.array_equal(pf.load(text, job_numbers=True, rows="jobs").times, shop.times)


def test_files_beyond_the_limits(monkeypatch):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("sheet.xml", " " * 5000)
    monkeypatch.setattr(sources, "MOST_BYTES", 1000)
    monkeypatch.setattr(errors, "MOST_UNPACKED_BYTES", 1000)
    with pytest.raises(pf.ReadError, match="limit is 1,000 bytes$"):
        pf.load("1 2 3\n" * 200)
    with pytest.raises(pf.ReadError, match="limit is 1,000 bytes when unpacked"):
        pf.load(archive.getvalue())


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ("ta51", {}, "Did you mean 'ta051'"),
        ("nowhere/shop.csv", {}, "no such file"),
        (INSTANCES, {}, "folder"),
        ([[1, 2]], {}, "pf.Instance"),
        (HEAD, {"rows": "job"}, "rows must be one of"),
        (HEAD, {"index": -1}, "index must be at least 0"),
        (HEAD, {"job_numbers": "no"}, "job_numbers must be True or False"),
        (HEAD, {"encoding": "klingon"}, "encoding must name"),
        ("2 2\n4 9\n7 5", {"columns": {0: "machine"}}, "needs one of names"),
        ("ta001", {"rows": "machines"}, "bundled"),
        ("1 2\n0 4 1 5", {"rows": "machines"}, "cannot apply"),
    ],
)
def test_bad_arguments(source, options, cause):
    with pytest.raises(ValueError, match=cause):
        pf.load(source, **options)


def test_reading_text_does_not_import_the_slow_libraries():
    script = f"import sys, pfsplab; pfsplab.load({HEAD!r}); print('openpyxl' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
