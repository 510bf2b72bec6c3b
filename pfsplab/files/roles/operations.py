"""Tables with a row for each operation: a job, a machine and a time."""

from typing import Any, TypeAlias

from pfsplab.files.cells import counts_up, is_number, looks_like_time
from pfsplab.files.errors import ReadError, check_shape, quoted
from pfsplab.files.options import JOBS, MACHINES, OPPOSITE, Options
from pfsplab.files.roles import LEFT_OUT, MACHINE, NAME, QUANTITY, STEP, TIME, words
from pfsplab.files.roles.routes import common_route
from pfsplab.files.table import Strip, Table, having

Keys: TypeAlias = tuple[list[Strip], list[Strip]]  # the columns that name jobs, and machines
_PLAN = ["position", "job", "machine", "start", "finish", "duration"]


def is_plan(table: Table) -> bool:
    """Whether `table` is one that `save_schedule` wrote."""
    return [column.label for column in table.columns[: len(_PLAN)]] == _PLAN


def assign_if_operations(table: Table, options: Options) -> bool:
    """Give every role, if the table has a row for each operation."""
    headed = _by_heading(table)
    jobs, machines = headed or _by_repetition(table, options) or ([], [])
    if not jobs:
        return False
    rest = [column for column in having(table.columns, "") if column not in jobs + machines]
    numeric = [column for column in rest if any(map(looks_like_time, column.cells[:3]))]
    steps = [column for column in numeric if words.is_step(column.label)]
    said = having(table.columns, TIME) or [c for c in numeric if words.is_time(c.label)]
    times = said or [
        c
        for c in numeric
        if not (words.clue_in(c.label) or words.heads_names(c.label) or c in steps)
    ]
    has_one_row_each = len(set(jobs[0].cells)) == len(table.rows)
    if has_one_row_each and len(said) != 1 and not machines[0].role:
        return False  # and a machine that happens to be called "Process"
    if len(times) != 1 and not headed:
        doubt = f"the names recur for each {jobs[0]}, like machines in a list of operations"
        machines[0].give(LEFT_OUT, doubt, instead=MACHINE)
        return False
    if len(times) != 1:
        example = f", as in columns={ {times[-1].key: TIME} }" if times else " with columns="
        raise ReadError(
            "it has a row for each operation, but no single column of processing times. "
            f"Give just one column that role{example}"
        )
    table.can_turn = not headed
    table.rows_were = JOBS if headed else _which_come_first(jobs[0], machines[0], table, options)
    if table.rows_were == MACHINES:
        jobs, machines = machines, jobs
    for role, columns in (
        (NAME, jobs),
        (MACHINE, machines),
        (TIME, times),
        (STEP, steps[:1] if headed else []),
    ):
        for column in columns[:1] + list(filter(_says_name, columns[1:]))[:1]:  # a name to show
            column.give(role)
    _assign_the_rest(table, times[0])
    return True


def _says_name(column: Strip) -> bool:
    return "name" in words.words(column.label)


def _by_heading(table: Table) -> Keys | None:
    naming = [column for column in having(table.columns, "") if words.heads_names(column.label)]
    # "Machine" has a better claim than "Step", and "Job" than "Order".
    naming.sort(key=lambda column: (_says_name(column), words.is_step(column.label)))
    jobs, machines = ([c for c in naming if words.axis_of(c.label) == a] for a in (JOBS, MACHINES))
    tasks = [c for c in naming if c not in jobs + machines and words.axis_of(c.label, or_task=True)]
    jobs, by_hand = having(table.columns, NAME) or jobs, having(table.columns, MACHINE)
    machines = by_hand or machines or (tasks if jobs else [])
    jobs = jobs or tasks or (having(table.columns, "")[:1] if by_hand else [])
    return (
        (
            jobs[:1] + list(filter(_says_name, jobs[1:])),
            machines[:1] + list(filter(_says_name, machines[1:])),
        )
        if jobs and machines
        else None
    )


def _by_repetition(table: Table, options: Options) -> Keys | None:
    """Whatever the headings, a column of jobs and one of machines repeat to cover every pair."""
    job, height = table.columns[0], len(table.rows)
    if height < 4 or len(table.columns) < 3 or job.role:
        return None
    for machine in having(table.columns[1:4], ""):
        first, second = (list(dict.fromkeys(column.cells)) for column in (job, machine))
        n_pairs = len(set(zip(job.cells, machine.cells, strict=True)))
        is_complete = n_pairs == height == len(first) * len(second)
        is_bare = len(table.columns) == 3 and machine.index == 1
        is_found = is_bare or is_complete
        if any(map(is_number, second)):  # they may be times, so they must count, under no M1
            are_jobs = (
                options.job_numbers is not False
                if counts_up(first)
                else not any(map(is_number, first))
            )
            is_headed = words.axis_of_most([column.label for column in table.columns[1:]])
            is_found = is_bare and is_complete and counts_up(second) and are_jobs and not is_headed
        if is_found and 1 < len(first) < height and 1 < len(second) < height:
            return [job], [machine]
    return None


def _which_come_first(first: Strip, second: Strip, table: Table, options: Options) -> str:
    way, opposite = (words.axis_of_most(list(set(column.cells))) for column in (first, second))
    if not (way := options.rows or way or OPPOSITE.get(opposite)):
        are_numbers = is_number(first.cells[0]) and is_number(second.cells[0])
        table.doubts.append(
            f'{first} and {second} were taken as job and machine. Pass rows="jobs" to confirm, or '
            'rows="machines" if the machines come first'
            + (", or job_numbers=False if all are times" if are_numbers else "")
        )
    return way or JOBS


def _assign_the_rest(table: Table, time: Strip) -> None:
    totals = set(filter(words.is_total, {*table.columns[0].cells, *table.columns[1].cells}))
    for row in table.rows:
        is_heading = row.cells[time.index] == time.label != "" or not any(row.cells[1:])
        row.give(LEFT_OUT if is_heading or not totals.isdisjoint(row.cells[:2]) else TIME)
    rows = having(table.rows, TIME)
    for column in table.columns:
        clue, cells = words.clue_in(column.label), set(column.at(rows)) - {""}
        column.unit = words.unit_in(column.label)
        is_explained = clue or words.heads_names(column.label) or is_plan(table)
        if clue and clue.weight > words.STRONG:
            column.give(clue.role)
        elif not column.role and cells and all(map(words.is_unit, cells)):
            time.cells = list(map(" ".join, zip(time.cells, column.cells, strict=True)))
        elif len(cells) > 1 and all(map(is_number, cells)) and not is_explained:
            column.give(LEFT_OUT, f"the times were taken from {time}", instead=QUANTITY)
        column.give(LEFT_OUT)


def arrange(table: Table) -> tuple[list[list[Any]], list[str], list[str]]:
    """For each job its row, or those of its operations. And the names of jobs and machines."""
    rows, timed = having(table.rows, TIME), having(table.columns, TIME)
    jobs, machines = (sorted(having(table.columns, r), key=_says_name) for r in (NAME, MACHINE))
    if not rows or not timed:
        found = ", ".join(f"{s}: {s.role}" for s in (table.rows if timed else table.columns)[:8])
        raise ReadError(f"it holds no processing times ({found}). columns= can set the roles")
    if not machines:
        names = jobs[-1].at(rows) if jobs else [row.label for row in rows]
        return [[row] for row in rows], names, [column.label for column in timed]
    routes: dict[str, dict[str, Strip]] = {}  # for each job and machine, a row
    job, job_names, machine_names = "", dict[str, str](), dict[str, str]()
    for row in rows:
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
    order = common_route(table, list(routes.values()), list(machine_names))
    operations = [list(map(route.get, order)) for route in routes.values()]
    return operations, list(job_names.values()), [machine_names[name] for name in order]
