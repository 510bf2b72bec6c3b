"""Step 4: from a table whose rows and columns have their roles to a shop."""

import functools
import re
from typing import Any

import numpy as np

from pfsplab.files.amounts import Amounts
from pfsplab.files.catalogue import recognise
from pfsplab.files.cells import counts_up
from pfsplab.files.errors import ReadError
from pfsplab.files.options import Options
from pfsplab.files.reading import Reading
from pfsplab.files.roles import DUE, LEFT_OUT, QUANTITY, RELEASE, SETUP, TIME, WEIGHT
from pfsplab.files.roles.operations import is_plan
from pfsplab.files.table import Strip, Table, having
from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import size_in_words
from pfsplab.problem.instance import Instance

_FIELDS = {DUE: "due_dates", WEIGHT: "weights", RELEASE: "release_dates"}


def build_shop(table: Table, options: Options, name: str) -> Instance:
    """`name` serves if the file gives none."""
    numbers, timed = Amounts(table, options), having(table.columns, TIME)
    shape = len(numbers.jobs), len(numbers.machines)
    if table.size and sorted(table.size) != sorted(shape) and not options.columns:
        fault = f"it speaks of {size_in_words(*table.size)}, but has {size_in_words(*shape)}"
        if table.is_sized:
            raise ReadError(f"{table.place}: {fault}. columns= can leave out what is no time")
        table.doubts.append(f"{fault}. Check that nothing is missing")
    times = numbers.of(timed)
    more: dict[str, Any] = {"job_names": _names(numbers.jobs, table)}
    more["machine_names"] = _names(numbers.machines, table)
    for column in having(table.columns, QUANTITY):
        times = times * numbers.of([column])
    for row in having(table.rows, SETUP):
        times = times + numbers.of(timed, [[row]])
    for column in having(table.columns, SETUP):
        if table.setups is not None and column is table.columns[-1]:
            more["setups"] = table.setups
        else:
            times = times + numbers.of([column]) * _machines_set_up(column, table)
    for column in sorted(having(table.columns, *_FIELDS), key=lambda column: not column.is_settled):
        try:
            if _FIELDS[column.role] in more:
                raise ReadError(f"another column than {column} gives the {column.role}")
            more[_FIELDS[column.role]] = numbers.of([column]).max(axis=1)
        except ReadError as fault:
            if column.is_settled:
                raise
            column.role, column.doubt, column.instead = LEFT_OUT, str(fault), ""

    # Of the plans that `Schedule.to_frame` gives, only those of the plain makespan have `critical`.
    if has_rules := is_plan(table) and all(c.label != "critical" for c in table.columns):
        table.doubts.append(
            "it looks like the plan of a shop with another goal or rules, which a plan does not "
            "hold. To keep a whole shop, save it as JSON with save_instance or save_result"
        )
    known = None if has_rules or more.keys() & {"setups", "release_dates"} else recognise(times)
    try:
        shop = known.replace(**more) if known else Instance(times, name=table.name or name, **more)
    except (ValueError, OverflowError) as fault:
        raise ReadError(str(fault)) from None
    shop.reading = Reading(table, shape, numbers.unit)
    return shop


def _machines_set_up(column: Strip, table: Table) -> Array:
    """1 for the machine whose setups `column` holds, by name or by turn. Failing that, for all."""
    timed, setups = having(table.columns, TIME), [c for c in table.columns if c.role == SETUP]
    said = _parts(f"{column.label} {column.context}")
    own = [machine for machine in timed if machine.label and _parts(machine.label) <= said]
    own = own or ([timed[setups.index(column)]] if len(setups) == len(timed) else timed)
    return np.array([int(machine in own) for machine in timed], object)


@functools.lru_cache(maxsize=4096)
def _parts(label: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", label.casefold()))


def _names(labels: list[str], table: Table) -> list[str] | None:
    if not any(labels) or counts_up(labels, starts=(0,)):
        return None
    if table.sheet.separator:  # a CSV file guards a name like =1+1 with an apostrophe
        labels = [re.sub(r"^'(?='*[-=+@])", "", label) for label in labels]
    return [label or f"#{i}" for i, label in enumerate(labels)]
