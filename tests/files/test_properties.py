"""Any shop in any layout reads back the same, and damage gives only our own error."""

import contextlib
import json
import warnings

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pfsplab as pf
from pfsplab.files.roles import ROLES
from pfsplab.files.saving import INSTANCE_FORMATS, instance_bytes, schedule_bytes

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
NAMES = ["oak", "Säge", "a, b", 'say "x"', "=1+1", "<b>x</b>", "lot 7", "7b", "a;b", "# 4", "木"]
SEPARATORS = st.sampled_from(",;\t|")


@st.composite
def shops(draw, named=False):
    n_jobs, n_machines = draw(st.integers(1, 7)), draw(st.integers(1, 6))
    hundredths = st.integers(0, 9999).map(lambda count: count / 100)
    time = draw(st.sampled_from([st.integers(0, 5), st.integers(1, 9999), hundredths]))
    times = [[draw(time) for _ in range(n_machines)] for _ in range(n_jobs)]
    if not named:
        return pf.Instance(times)
    jobs, machines = draw(st.permutations(NAMES)), draw(st.permutations(NAMES))
    return pf.Instance(times, job_names=jobs[:n_jobs], machine_names=machines[:n_machines])


def read(source, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pf.ReadWarning)
        return pf.load(source, **options)


def as_text(matrix, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in matrix.tolist())


@seeded
@given(shops() | shops(named=True), st.sampled_from(INSTANCE_FORMATS))
def test_what_is_saved_reads_back(shop, format):
    back = read(instance_bytes(shop, format))
    assert back.times.tolist() == shop.times.tolist()
    if format in ("csv", "tsv", "xlsx"):
        assert (back.job_names, back.machine_names) == (shop.job_names, shop.machine_names)


@seeded
@given(st.lists(shops(), min_size=2, max_size=4), st.sampled_from(["taillard", "orlib"]))
def test_joined_files_read_back(several, format):
    back = pf.load_all(b"".join(instance_bytes(shop, format) for shop in several))
    assert [shop.times.tolist() for shop in back] == [shop.times.tolist() for shop in several]


@seeded
@given(shops(), st.sampled_from(["jobs", "machines"]), st.sampled_from(" \t"), st.booleans())
def test_a_size_line_and_rows(shop, rows, separator, with_text):
    body = as_text(shop.times if rows == "jobs" else shop.times.T, separator)
    text = f"{shop.n_jobs} {shop.n_machines}\n{body}"
    text = f"Exercise 3 of sheet 12\n{text}# optimum 99\n" if with_text else text
    is_square = shop.n_jobs == shop.n_machines
    assert read(text, rows=rows if is_square else None).times.tolist() == shop.times.tolist()


@seeded
@given(
    shops(named=True),
    st.sampled_from(["job rows", "machine rows", "operations"]),
    SEPARATORS,
    st.sampled_from(".,"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["", "Plan for week 12\n\n"]),
)
def test_tables_with_names(shop, layout, separator, decimal, line_end, encoding, title):
    frame = shop.to_frame()
    if layout != "job rows":
        frame = frame.T if layout == "machine rows" else frame.stack().to_frame("time")
    text = title + frame.to_csv(sep=separator, decimal=decimal, quoting=1, lineterminator="\n")
    for source in frame, text.replace("\n", line_end).encode(encoding):
        pd.testing.assert_frame_equal(read(source).to_frame(), shop.to_frame())


@seeded
@given(shops().filter(lambda shop: min(shop.times.shape) > 1), SEPARATORS, st.booleans())
def test_bare_matrices(shop, separator, by_machine):
    matrix = shop.times.T if by_machine else shop.times
    # Between tabs, a first row of "2 2" over two more is a size line.
    separator = "," if matrix.shape[1] == 2 else separator
    rows = "machines" if by_machine else "jobs"
    back = read(as_text(matrix, separator), rows=rows, job_numbers=False)
    assert back.times.tolist() == shop.times.tolist()


@seeded
@given(shops() | shops(named=True))
def test_a_saved_schedule_reads_as_its_shop(shop):
    back = read(schedule_bytes(pf.Schedule(shop, range(shop.n_jobs)), "csv"))
    pd.testing.assert_frame_equal(back.to_frame(), shop.to_frame())


SCRAPS = [*'\n\n  ,,;\t"#-.:[|0192x\0²', "Total", "job", "machine", "1e400", "9" * 50, "3 2\n", ""]
SCRAPS += [*"]{}()='", "1:30", " min", "2 h", "Due", "Setup", "null", '"jobs":', "[[1,2]]", "\r\n"]


def written(shop, format):
    frame = shop.to_frame()
    steps = [{"machine": m, "time": time} for m, time in enumerate(shop.times[0].tolist())]
    texts = {
        "durations": frame.map(lambda time: f"{int(time)}:30").to_csv(),
        "matrix": f"p = {shop.times!r}",
        "records": frame.reset_index().to_json(orient="records"),
        "lists": json.dumps({"machines": list(frame), "times": shop.times.tolist(), "due": [4, 9]}),
        "steps": json.dumps({"jobs": [{"id": job, "steps": steps} for job in "ab"]}),
        "extras": frame.assign(Due=70, Qty=2, Setup=1).T.to_csv(sep=" "),
    }
    if format == "schedule":
        return schedule_bytes(pf.Schedule(shop, range(shop.n_jobs)), "csv")
    return texts[format].encode() if format in texts else instance_bytes(shop, format)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(seeded, max_examples=600)
@given(
    shops() | shops(named=True),
    st.sampled_from(
        [
            *INSTANCE_FORMATS,
            "schedule",
            "durations",
            "matrix",
            "records",
            "lists",
            "steps",
            "extras",
        ]
    ),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), st.sampled_from(SCRAPS)), max_size=6),
    st.sampled_from([None, "jobs", "machines"]),
    st.sampled_from([None, True, False]),
    st.dictionaries(st.sampled_from([0, 1, 2, "line 2"]), st.sampled_from(ROLES), max_size=2),
)
def test_damage_gives_only_our_own_error(shop, format, damage, rows, job_numbers, columns):
    data = written(shop, format)
    for where, length, scrap in damage:
        at = int(where * len(data))
        data = data[:at] + scrap.encode() + data[at + length :]
    with contextlib.suppress(pf.ReadError):
        shop = read(data, rows=rows, job_numbers=job_numbers, columns=columns or None)
        assert isinstance(shop, pf.Instance)
