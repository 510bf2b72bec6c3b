"""Write a shop or a schedule to a file."""

import warnings
from pathlib import Path
from typing import Any

from pfsplab.files.atomic import FilePath, as_path, write_atomically
from pfsplab.files.catalogue import benchmarks, recognise
from pfsplab.files.errors import MOST_BYTES
from pfsplab.files.shop_json import beyond_times, shop_json
from pfsplab.files.spreadsheets import Table, csv_bytes, xlsx_bytes
from pfsplab.problem.bounds import lower_bound
from pfsplab.problem.checks import one_of
from pfsplab.problem.instance import Instance, check_shop
from pfsplab.problem.rules import FOR_EACH_JOB
from pfsplab.problem.schedule import Schedule, makespan

TABLE_FORMATS = ("csv", "tsv", "xlsx")
INSTANCE_FORMATS = (*TABLE_FORMATS, "taillard", "orlib", "plain", "json")
_KEPT_IN_TABLES = ("due_dates", "weights")


def save_instance(shop: Instance, path: FilePath, *, format: str | None = None) -> Path:
    """Write `shop` to a file that `load` reads back, and return the path.

    Parameters
    ----------
    shop : Instance
    path
        Where to write. A file already there is replaced.
    format : str, optional
        "csv", "tsv" and "xlsx" keep names, due dates and weights. "taillard" has a row for each
        machine, "orlib" (also VRF's layout) pairs of machine and time, and "plain" a row for each
        job. Only "json" holds bounds, an objective and rules; the others refuse the last two.
        By default the end of `path` decides, and ".txt" means "taillard".
    """
    chosen = _format(path, format, INSTANCE_FORMATS)
    return write_atomically(path, instance_bytes(check_shop(shop), chosen))


def save_schedule(schedule: Schedule, path: FilePath, *, format: str | None = None) -> Path:
    """Write a row for each operation of a Schedule or Result, and return the path.

    The rows are those of `Schedule.to_frame`. Columns blocked (for how long), release_date, weight
    and variant follow where the shop has such things.

    Parameters
    ----------
    schedule : Schedule or Result
    path
        Where to write. A file already there is replaced.
    format : str, optional
        "csv", "tsv" or "xlsx". By default the end of `path` decides.
    """
    chosen = _format(path, format, TABLE_FORMATS)
    return write_atomically(path, schedule_bytes(as_schedule(schedule), chosen))


def as_schedule(schedule: Any) -> Schedule:
    """Return `schedule`, or the schedule of a Result."""
    schedule = getattr(schedule, "schedule", schedule)
    if not isinstance(schedule, Schedule):
        raise ValueError(
            f"schedule must be a Schedule or a Result, not {type(schedule).__name__}: "
            "use pf.Schedule(shop, order)"
        )
    return schedule


def instance_bytes(shop: Instance, format: str) -> bytes:
    """What `save_instance` writes."""
    if format == "json":
        if len(content := shop_json(shop).encode()) > MOST_BYTES:
            raise ValueError(
                f"`load` could not read back over {MOST_BYTES:,} bytes: round the setups"
            )
        return content
    listed = {
        FOR_EACH_JOB[f]: getattr(shop, f) for f in _KEPT_IN_TABLES if getattr(shop, f) is not None
    }
    if lost := [part for part in beyond_times(shop) if part not in _KEPT_IN_TABLES]:
        raise ValueError(
            f"the format {format!r} holds no goal or rules, so {shop.name} would lose its "
            f"{', '.join(lost)}: save it as .json, or save pf.Instance(shop.to_frame())"
        )
    if listed and format not in TABLE_FORMATS:
        warnings.warn(
            f"the format {format!r} has no place for a {' or '.join(listed)}", stacklevel=3
        )
    times = shop.times.tolist()
    if format in TABLE_FORMATS:
        jobs = shop.job_names or range(shop.n_jobs)
        header = ["job", *(shop.machine_names or range(shop.n_machines)), *listed]
        columns = zip(jobs, times, *(values.tolist() for values in listed.values()), strict=True)
        rows = [[job, *row, *more] for job, row, *more in columns]
        # The title of the sheet tells a column of weights from a machine called "weight".
        return _table_bytes(", ".join(["times", *listed]), [header, *rows], format)
    head = f"{shop.n_jobs} {shop.n_machines}\n"
    if format == "taillard":
        head, times = _taillard_head(shop), shop.times.T.tolist()
    elif format == "orlib":
        times = [[number for pair in enumerate(row) for number in pair] for row in times]
    width = max(len(str(number)) for row in times for number in row)
    lines = (" ".join(str(number).rjust(width) for number in row) + "\n" for row in times)
    return (head + "".join(lines)).encode()


def schedule_bytes(schedule: Schedule, format: str) -> bytes:
    """What `save_schedule` writes."""
    frame, shop = schedule.to_frame(), schedule.shop
    if "leave" in frame:
        waits = (frame.leave - frame.finish).tolist()
        frame.insert(list(frame).index("leave"), "blocked", [round(wait, 10) for wait in waits])
    for column, values in ("release_date", shop.release_dates), ("weight", shop.weights):
        if values is not None:
            frame[column] = values[frame.job]
    if shop.variant:
        frame["variant"] = shop.variant
    rows = list(zip(*(column.tolist() for _, column in frame.items()), strict=True))
    return _table_bytes("schedule", [list(frame.columns), *rows], format)


def _table_bytes(title: str, table: Table, format: str) -> bytes:
    if format == "xlsx":
        return xlsx_bytes(title, table)
    return csv_bytes(table, "\t" if format == "tsv" else ",")


def _taillard_head(shop: Instance) -> str:
    benchmark = recognise(shop.times)
    seed = benchmarks()[benchmark.name]["seed"] if benchmark else 0
    upper = shop.best_known or makespan(shop, range(shop.n_jobs))
    lower = shop.known_lower_bound or lower_bound(shop)
    return (
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
        f"{shop.n_jobs} {shop.n_machines} {seed} {upper} {lower}\n"
        "processing times :\n"
    )


def _format(path: FilePath, format: str | None, choices: tuple[str, ...]) -> str:
    if format is not None:
        return one_of("format", format, choices)
    suffix = as_path(path).suffix.lower()
    by_suffix = {f".{table}": table for table in TABLE_FORMATS}
    if "taillard" in choices:
        by_suffix |= {".txt": "taillard", ".json": "json"}
    if suffix not in by_suffix:
        raise ValueError(
            f"the name {str(path)!r} does not say which format to write: "
            f"end it in {' or '.join(by_suffix)}, or pass format="
        )
    return by_suffix[suffix]
