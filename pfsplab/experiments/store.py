"""Finished runs on disk: a line of JSON each, appended the moment that a run ends."""

import json
import os
from pathlib import Path

from pfsplab.experiments.runs import Row

FORMAT = 1
_LINE_START = b'{"pfsplab_run":'
_FIELDS = ("instance", "settings", "seed", "makespan", "iterations", "seconds", "stopped", "order")


def read_runs(path: Path) -> list[Row]:
    """Every whole run in the file. A line that a crash cut short is passed over."""
    try:
        lines = path.read_bytes().splitlines()
    except OSError as fault:
        raise ValueError(f"cannot read {path}: {fault.strerror}") from None
    rows = []
    for number, line in enumerate(lines, 1):
        foreign = ValueError(f"{path}, line {number}: this is not a file of pfsplab runs")
        if not _LINE_START.startswith(line[: len(_LINE_START)]):
            raise foreign
        try:
            row = json.loads(line)
        except ValueError:
            continue
        if row["pfsplab_run"] != FORMAT:
            raise ValueError(f"{path}, line {number}: written by a newer pfsplab; please upgrade")
        if not all(field in row for field in _FIELDS):
            raise foreign
        rows.append(row)
    return rows


def open_store(path: Path) -> list[Row]:
    """The runs so far, after making sure that more can be added."""
    rows = read_runs(path) if path.exists() else []
    _append(path, b"")
    return rows


def append_run(path: Path, row: Row) -> None:
    line = json.dumps({"pfsplab_run": FORMAT, **row}, separators=(",", ":"))
    _append(path, line.encode() + b"\n")


def _append(path: Path, data: bytes) -> None:
    try:
        with path.open("a+b") as file:
            if file.tell():
                file.seek(-1, os.SEEK_END)
                if file.read(1) != b"\n":  # never continue a line that was cut short
                    data = b"\n" + data
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except OSError as fault:
        raise ValueError(f"cannot save runs to {path}: {fault.strerror}") from None
