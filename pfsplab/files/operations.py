"""A list with one row for each operation: job, machine, time."""

from typing import NamedTuple

from pfsplab.files import vocabulary
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.grid import Grid, counts_up
from pfsplab.files.limits import check_either_way_round
from pfsplab.files.numerals import is_number, to_number
from pfsplab.files.outline import Outline
from pfsplab.files.sheet import Row, Sheet
from pfsplab.files.vocabulary import JOBS, MACHINES

_PLAN = ["position", "job", "machine", "start", "finish", "duration"]
_RULES_LOST = (
    "it looks like the plan of a shop with another goal, rules or due dates, but only its times "
    "were read. To keep a whole shop, save it as JSON with save_instance or save_result"
)


class Columns(NamedTuple):
    """Which column holds what."""

    job: int
    machine: int
    time: int
    step: int | None = None  # the place of the operation in its job's route
    job_name: int | None = None
    machine_name: int | None = None
    is_certain: bool = True


def find_columns(outline: Outline) -> Columns | None:
    """The columns of a list of operations, or None if the table is not one."""
    body = _without_totals(outline.body)
    return _by_heading(outline.header or [], body) or _by_repetition(outline.header, body)


def may_list_operations(outline: Outline) -> bool:
    """`find_columns` for the beginning of a table, where the list is not yet complete."""
    firsts = [row.cells for row in outline.body[:2] if len(row.cells) == 3]
    repeats = len(firsts) == 2 and (firsts[0][0] == firsts[1][0]) != (firsts[0][1] == firsts[1][1])
    return repeats or find_columns(outline) is not None


def read_operations(outline: Outline, columns: Columns, sheet: Sheet) -> Grid:
    """Jobs and machines come in the order in which they first appear."""
    body = _without_totals(outline.body)
    jobs: dict[str, dict[str, Row]] = {}
    machines: dict[str, Row] = {}
    for row in body:
        job, machine = _cell(row, columns.job), _cell(row, columns.machine)
        if not job and jobs:  # a merged cell names the job on its first row only
            job = next(reversed(jobs))
        if not job or not machine:
            raise ReadError(f"{sheet.place(row)}: the {'machine' if job else 'job'} is missing")
        visits = jobs.setdefault(job.casefold(), {})
        if (earlier := visits.setdefault(machine.casefold(), row)) is not row:
            raise ReadError(
                f"{sheet.place(row)}: job {quoted(job)} is on machine {quoted(machine)} for the "
                f"second time (see {sheet.place(earlier)}). In a flowshop it visits each once"
            )
        machines.setdefault(machine.casefold(), row)
    check_either_way_round(len(jobs), len(machines), sheet.place(body[0]))
    routes = [_route(visits, machines, columns, sheet) for visits in jobs.values()]
    firsts = [next(iter(visits.values())) for visits in jobs.values()]
    for route, first in zip(routes, firsts, strict=True):
        _check_same_route(route, routes[0], first, columns, sheet)
    # Of the plans that `Schedule.to_frame` gives, only those of the plain makespan have `critical`.
    header = outline.header or []
    has_rules = header[: len(_PLAN)] == _PLAN and ("critical" not in header or "due_date" in header)
    return Grid(
        [[_cell(row, columns.time) for row in route] for route in routes],
        [[sheet.place(row) for row in route] for route in routes],
        row_names=[_name(row, columns.job_name, columns.job) for row in firsts],
        column_names=[_name(row, columns.machine_name, columns.machine) for row in routes[0]],
        is_fixed=columns.is_certain,
        has_rules=has_rules,
        assumptions=outline.assumptions + [_RULES_LOST] * has_rules,
    )


def _by_heading(header: list[str], body: list[Row]) -> Columns | None:
    naming = [i for i, heading in enumerate(header) if vocabulary.heads_names(heading)]
    # "Machine" has a better claim than "Step", and "Job" than "Order".
    naming.sort(key=lambda i: (vocabulary.says_name(header[i]), vocabulary.is_step(header[i])))
    jobs = [i for i in naming if vocabulary.axis_of(header[i]) == JOBS]
    machines = [i for i in naming if vocabulary.axis_of(header[i]) == MACHINES]
    tasks = [
        i for i in naming if vocabulary.axis_of_heading(header[i]) and i not in jobs + machines
    ]
    jobs, machines = jobs or tasks, machines or (tasks if jobs else [])
    if not body or not jobs or not machines:
        return None
    job, machine = jobs[0], machines[0]
    rest = [i for i, heading in enumerate(header) if heading and i not in (job, machine)]
    times = [i for i in rest if vocabulary.is_time(header[i])]
    if len({_cell(row, job) for row in body}) == len(body) and len(times) != 1:
        return None  # a row for each job, and a machine that happens to be called "Process"
    times = times or [i for i in rest if i not in naming and is_number(_cell(body[0], i))]
    if len(times) != 1:
        listed = ", ".join(quoted(header[i]) for i in (times or rest)[:5])
        raise ReadError(
            "it has a row for each operation, but no single column of processing times"
            + (f" among {listed}. Head just one of them 'duration'" if listed else "")
        )
    steps = [i for i in rest if vocabulary.is_step(header[i]) and is_number(_cell(body[0], i))]
    job_name, machine_name = (
        next((i for i in group[1:] if vocabulary.says_name(header[i])), None)
        for group in (jobs, machines)
    )
    return Columns(job, machine, times[0], next(iter(steps), None), job_name, machine_name)


def _by_repetition(header: list[str] | None, body: list[Row]) -> Columns | None:
    """Three columns, of which the first two repeat so as to cover every pair."""
    if len(body) < 4 or any(len(row.cells) not in (2, 3) for row in body):
        return None
    first, second = (list(dict.fromkeys(row.cells[i] for row in body)) for i in (0, 1))
    if min(len(first), len(second)) < 2 or max(len(first), len(second)) == len(body):
        return None
    if any(map(is_number, second)):
        n_pairs = len({tuple(row.cells[:2]) for row in body})
        is_complete = n_pairs == len(body) == len(first) * len(second)
        is_numbered = counts_up(second) and (counts_up(first) or not any(map(is_number, first)))
        if not is_complete or not is_numbered or vocabulary.axis_of_most(header and header[1:]):
            return None
    return Columns(0, 1, 2, is_certain=False)


def _route(
    visits: dict[str, Row], machines: dict[str, Row], columns: Columns, sheet: Sheet
) -> list[Row]:
    route = list(visits.values())
    for machine, row in machines.items():
        if machine not in visits:
            raise ReadError(
                f"{sheet.place(route[0])}: the time of {_cell(route[0], columns.job)} on "
                f"{_cell(row, columns.machine)} is missing, though {sheet.place(row)} has that "
                "machine. Check its spelling, or add a row, with 0 if the job skips it"
            )
    if (step := columns.step) is not None:
        route.sort(key=lambda row: to_number(_cell(row, step)) or 0)
    return route


def _check_same_route(
    route: list[Row], model: list[Row], first: Row, columns: Columns, sheet: Sheet
) -> None:
    for row, expected in zip(route, model, strict=True):
        machine, other = _cell(row, columns.machine), _cell(expected, columns.machine)
        if machine.casefold() != other.casefold():
            raise ReadError(
                f"{sheet.place(row)}: job {quoted(_cell(first, columns.job))} goes to machine "
                f"{quoted(machine)} where the first job goes to {quoted(other)}. Jobs that take "
                "different routes make a job shop, not a flowshop. If the rows are merely "
                "out of order, sort them or add a column 'step'"
            )


def _without_totals(body: list[Row]) -> list[Row]:
    labels = {cell for row in body for cell in row.cells[:2]}
    totals = set(filter(vocabulary.is_sum, labels))
    return [row for row in body if totals.isdisjoint(row.cells[:2])] if totals else body


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _name(row: Row, name_column: int | None, key_column: int) -> str:
    return _cell(row, key_column if name_column is None else name_column)
