"""Tables with a row for each operation: a job, a machine and a time."""

from typing import TypeAlias

from pfsplab.files.cells import counts_up, is_number, looks_like_time
from pfsplab.files.errors import ReadError
from pfsplab.files.options import JOBS, MACHINES, OPPOSITE, Options
from pfsplab.files.roles import LEFT_OUT, MACHINE, NAME, QUANTITY, STEP, TIME, words
from pfsplab.files.table import Strip, Table, having

Keys: TypeAlias = tuple[list[Strip], list[Strip]]  # the columns that name jobs, and machines
_PLAN = ["position", "job", "machine", "start", "finish", "duration"]


def is_plan(table: Table) -> bool:
    """Whether `table` is one that `save_schedule` wrote."""
    return [column.label for column in table.columns[: len(_PLAN)]] == _PLAN


def assign_if_operations(table: Table, options: Options) -> bool:
    """Give every role, if the table has a row for each operation."""
    headed = _by_heading(table)
    if not (keys := headed or _by_repetition(table, options)):
        return False
    jobs, machines = keys
    rest = [column for column in having(table.columns, "") if column not in jobs + machines]
    numeric = [column for column in rest if any(map(looks_like_time, column.cells[:3]))]
    steps = [column for column in numeric if words.is_step(column.label)]
    said = having(table.columns, TIME) or [c for c in numeric if words.is_time(c.label)]
    times = said or [column for column in numeric if not _is_explained(column)]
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
    for role, columns in (NAME, jobs), (MACHINE, machines), (TIME, times), (STEP, steps[:1]):
        for column in columns:
            column.give(role)
    _assign_the_rest(table, times[0])
    return True


def _is_explained(column: Strip) -> bool:
    return any(says(column.label) for says in (words.clue_in, words.heads_names, words.is_step))


def _by_heading(table: Table) -> Keys | None:
    naming = [column for column in having(table.columns, "") if words.heads_names(column.label)]
    # "Machine" has a better claim than "Step", and "Job" than "Order".
    naming.sort(key=lambda column: (words.says_name(column.label), words.is_step(column.label)))
    jobs, machines = ([c for c in naming if words.axis_of(c.label) == a] for a in (JOBS, MACHINES))
    tasks = [c for c in naming if c not in jobs + machines and words.axis_of(c.label, or_task=True)]
    jobs, by_hand = having(table.columns, NAME) or jobs, having(table.columns, MACHINE)
    machines = by_hand or machines or (tasks if jobs else [])
    jobs = jobs or tasks or (having(table.columns, "")[:1] if by_hand else [])
    return (_key_and_name(jobs), _key_and_name(machines)) if jobs and machines else None


def _key_and_name(columns: list[Strip]) -> list[Strip]:
    """As "job" and "job_name" in a plan."""
    return columns[:1] + [column for column in columns[1:] if words.says_name(column.label)][:1]


def _by_repetition(table: Table, options: Options) -> Keys | None:
    """Whatever the headings, a column of jobs and one of machines repeat to cover every pair."""
    job, height = table.columns[0], len(table.rows)
    if height < 4 or len(table.columns) < 3 or job.role:
        return None
    first = list(dict.fromkeys(job.cells))
    are_numbered = counts_up(first) and options.job_numbers is not False
    are_jobs = are_numbered or not any(map(is_number, first))
    for machine in having(table.columns[1:4], ""):
        second = list(dict.fromkeys(machine.cells))
        n_pairs = len(set(zip(job.cells, machine.cells, strict=True)))
        is_complete = n_pairs == height == len(first) * len(second)
        is_bare = len(table.columns) == 3 and machine.index == 1
        is_found = is_bare or is_complete
        if any(map(is_number, second)):  # they may be times, so they must count, under no M1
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
        is_explained = _is_explained(column) or is_plan(table)
        if clue and clue.weight > words.STRONG:
            column.give(clue.role)
        elif not column.role and cells and all(map(words.is_unit, cells)):
            time.cells = list(map(" ".join, zip(time.cells, column.cells, strict=True)))
        elif len(cells) > 1 and all(map(is_number, cells)) and not is_explained:
            column.give(LEFT_OUT, f"the times were taken from {time}", instead=QUANTITY)
        column.give(LEFT_OUT)
