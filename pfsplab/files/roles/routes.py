"""In a flowshop every job takes the same route. Where a table gives the routes, check that."""

import graphlib
from itertools import pairwise
from typing import Any

from pfsplab.files.cells import counts_up, is_permutation, looks_like_time, to_number
from pfsplab.files.errors import ReadError, check_shape, quoted
from pfsplab.files.options import JOBS
from pfsplab.files.roles import LEFT_OUT, MACHINE, NAME, STEP, TIME, words
from pfsplab.files.table import Strip, Table, having

_JOB_SHOP = "Jobs that take different routes make a job shop, not a flowshop"


def check_routes(routes: list[list[str]], lines: list[int], table: Table) -> None:
    for route, line in zip(routes, lines, strict=True):
        if route != routes[0]:
            is_whole = sorted(route) == sorted(routes[0])
            raise ReadError(
                f"{table.sheet.place(line)}: this job visits machines {quoted(' '.join(route))}, "
                f"but the first visits {quoted(' '.join(routes[0]))}. "
                + (_JOB_SHOP if is_whole else "Every job must visit each machine once")
            )


def find_pairs(table: Table) -> None:
    """Where every other cell is the machine of the time beside it, keep only the times."""
    columns, rows = having(table.columns, ""), having(table.rows, "")
    if not table.can_turn or len(columns) < 4 or len(columns) % 2 or len(rows) < 2:
        return
    first = sorted(rows[0].at(columns[::2]))
    is_named = len(set(first)) == len(first) and not any(map(looks_like_time, first))
    if not (is_named or is_permutation(first)) or any(words.clue_in(c.label) for c in columns):
        return
    if all(sorted(row.at(columns[::2])) == first for row in rows):
        is_sure = is_named or len(rows) * len(first) >= 9 or words.heads_names(columns[0].label)
        doubt = "" if is_named else "the cells seem to give the machine of each time"
        for column in columns[::2]:
            column.give(LEFT_OUT if is_sure else TIME, doubt)
        if is_sure:
            keep_times_of_pairs(table, columns, rows)


def keep_times_of_pairs(table: Table, columns: list[Strip], rows: list[Strip]) -> None:
    routes = [row.at(columns[::2]) for row in rows]
    check_routes(routes, [row.line for row in rows], table)
    table.rows_were, table.can_turn = JOBS, False
    for machine, time, name in zip(columns[::2], columns[1::2], routes[0], strict=False):
        machine.give(LEFT_OUT)
        time.label = "" if counts_up(routes[0]) else name


def arrange(table: Table) -> tuple[list[list[Any]], list[str], list[str]]:
    """For each job in a list of operations, the row of each machine or None. And their names."""
    by_name = sorted(table.columns, key=lambda column: words.says_name(column.label))
    jobs, machines = having(by_name, NAME), having(by_name, MACHINE)  # a key, and perhaps a name
    if not jobs or len(having(table.columns, TIME)) > 1:
        raise ReadError("a column of machines needs one of names and just one of times beside it")
    routes: dict[str, dict[str, Strip]] = {}
    job, job_names, machine_names = "", dict[str, str](), dict[str, str]()
    for row in having(table.rows, TIME):
        job = jobs[0].cells[row.index] or job  # a merged cell names only its first row
        machine, place = machines[0].cells[row.index], table.sheet.place(row.line)
        if not job or not machine:
            raise ReadError(f"{place}: the {'machine' if job else 'job'} is missing")
        if routes.setdefault(job.casefold(), {}).setdefault(machine.casefold(), row) is not row:
            raise ReadError(
                f"{place}: job {quoted(job)} is on machine {quoted(machine)} for the second time. "
                "In a flowshop it visits each once"
            )
        job_names.setdefault(job.casefold(), jobs[-1].cells[row.index])
        machine_names.setdefault(machine.casefold(), machines[-1].cells[row.index])
    check_shape(len(routes), len(machine_names), table.place)
    order = _common_route(table, list(routes.values()), list(machine_names))
    rows = [list(map(route.get, order)) for route in routes.values()]
    return rows, list(job_names.values()), [machine_names[name] for name in order]


def _common_route(table: Table, routes: list[dict[str, Strip]], machines: list[str]) -> list[str]:
    """The order of the machines that agrees with every job's. Each has a row for each machine."""
    steps = [0.0] * len(table.rows)
    for column in having(table.columns, STEP):
        steps = [to_number(text) or 0 for text in column.cells]
        if 1 < len({steps[row.index] for row in routes[0].values()}) < len(routes[0]):
            table.doubts.append(
                f"by {column}, a job has several machines at one step. It was sent through them "
                "all: a choice of machines would make a hybrid flowshop, which is not modelled"
            )
    before: dict[str, dict[str, int]] = {name: {} for name in machines}
    for route in routes:
        for earlier, later in pairwise(sorted(route, key=lambda name: steps[route[name].index])):
            before[later].setdefault(earlier, route[earlier].line)
    try:
        return list(graphlib.TopologicalSorter(before).static_order())
    except graphlib.CycleError as error:
        line, first, second = max((before[b][a], a, b) for a, b in pairwise(error.args[1]))
        advice = "" if any(steps) else ". If the rows are merely out of order, add a column 'step'"
        raise ReadError(
            f"{table.sheet.place(line)}: this job goes from {quoted(first)} to {quoted(second)}, "
            f"against the others. {_JOB_SHOP}{advice}"
        ) from None
