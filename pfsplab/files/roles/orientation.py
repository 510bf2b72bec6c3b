"""Are the rows jobs or machines? Read the wrong way round, a shop still looks plausible."""

import re
import string

from pfsplab.files.catalogue import recognise
from pfsplab.files.cells import counts_up
from pfsplab.files.options import JOBS, MACHINES, OPPOSITE, Options
from pfsplab.files.roles import LEFT_OUT, SETUP, TIME, words
from pfsplab.files.table import Table, having, indices
from pfsplab.kernels.jit import Array


def orient(table: Table, values: Array, corner: str, options: Options) -> bool:
    """Turn the table if its rows are machines, and say whether that is beyond doubt."""
    if not table.can_turn:
        return True
    rows, columns = having(table.rows, "", TIME), having(table.columns, "", TIME)
    down, across = ([strip.label for strip in strips if strip.label] for strips in (rows, columns))
    spanning = {words.axis_of(column.context) for column in columns}  # a heading over them all
    if spanning == {JOBS} and not words.axis_of(corner, or_task=True):
        corner = MACHINES
    way, is_sure = _by_names(corner, down, across)
    times = values[indices(rows)][:, indices(columns)]
    ways = {JOBS: times, MACHINES: times.T}
    fitting = [way for way in ways if ways[way].shape == table.size]
    known = options.rows or (way if is_sure else None)
    known = known or next((way for way in ways if recognise(ways[way])), table.rows_were)
    known = known or (fitting[0] if len(fitting) == 1 or (fitting and times.size == 1) else None)
    table.rows_were = known or way or JOBS
    if table.rows_were == MACHINES:
        table.rows, table.columns = table.columns, table.rows
    return bool(known or (options.job_numbers and down) or (way and spanning == {OPPOSITE[way]}))


def _by_names(corner: str, down: list[str], across: list[str]) -> tuple[str | None, bool]:
    """What the labels say that the rows are, and whether they leave no doubt."""
    by_corner = words.axis_of(corner, or_task=True)
    # "Job" in the corner may stand over the names below it, or before those beside it.
    is_loose = len(set(words.words(corner)) - {"work"}) == 1 and not _is_numbered(down)
    is_lettered = across == list(string.ascii_uppercase[: len(across)])
    may_head_row = is_loose and len(across) > 1 and (is_lettered or counts_up(across, starts=(1,)))
    by_down, by_across = (
        words.axis_of_most(names if not by_corner or may_head_row or _is_numbered(names) else [])
        for names in (down, across)
    )
    if len(by_labels := {by_down, OPPOSITE.get(by_across)} - {None}) == 1:
        return by_labels.pop(), True
    data = {JOBS: across, MACHINES: down}  # where a due date would stand, each way round
    dated = [way for way, labels in data.items() if any(map(_is_of_jobs, labels))]
    if len(dated) == 1 and by_corner in (None, dated[0]):
        return dated[0], True
    if not by_corner or may_head_row:
        return by_corner, False
    jobs, machines = (across, down) if by_corner == MACHINES else (down, across)
    most = len(jobs) if by_corner == MACHINES else 2 * len(jobs) - 1  # that would be no surprise
    is_wide = is_loose and len(machines) > most and len(jobs) > 2 and not counts_up(machines)
    is_odd = is_wide or (words.are_processes(jobs) and not _is_numbered(jobs))
    return by_corner, words.are_processes(machines) or not is_odd


def _is_numbered(names: list[str]) -> bool:
    """Whether `names` differ only in a final number or letter, as M1, M2 or A, B do."""
    stems = {re.sub(r"(\d{1,9}|\b[A-Z])$", "", name[:200]) for name in names}
    return len(stems) == 1 < len(set(names))


def _is_of_jobs(label: str) -> bool:
    clue = words.clue_in(label)
    return bool(clue and clue.weight == words.PLAIN and clue.role not in (SETUP, LEFT_OUT))
