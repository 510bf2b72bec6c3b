"""The flags that say how to read a shop, and under which goal and rules to solve it."""

import argparse
import ast
import re
import shlex
import sys
from dataclasses import fields
from typing import Any

import numpy as np

from pfsplab.cli.number_lists import read_numbers
from pfsplab.files.loading import load
from pfsplab.files.options import CHOICES, Options
from pfsplab.files.roles import ROLES
from pfsplab.kernels.general.rules import WAITING
from pfsplab.problem.generators import random_due_dates, random_setups
from pfsplab.problem.instance import RULES, Instance
from pfsplab.problem.rules import FOR_EACH_JOB, OBJECTIVES

_READING_OPTIONS = ("index", *(option.name for option in fields(Options)))
_KEY = r"""\d+|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ROLES_IN_MESSAGE = rf"columns=(\{{(?:(?:{_KEY}): '[a-z ]+'(?:, )?)+\}})"
_GENERATORS: dict[str, Any] = {"due_dates": random_due_dates, "setups": random_setups}


def add_shop_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rows", choices=["jobs", "machines"], help="what a file's rows are")
    parser.add_argument("--index", type=int, metavar="I", help="which instance of a file, from 0")
    parser.add_argument(
        "--job-numbers",
        action=argparse.BooleanOptionalAction,
        help="whether a file's first column numbers the jobs",
    )
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark")
    parser.add_argument("--encoding", metavar="NAME", help="such as cp1250")
    parser.add_argument(
        "--columns",
        action="append",
        metavar="HEADING=ROLE",
        help=f"the role of a column or row; repeat for more. Roles: {', '.join(ROLES)}",
    )
    parser.add_argument("--clock", choices=CHOICES["clock"], help="how to read 1:30")
    parser.add_argument("--blanks", choices=CHOICES["blanks"], help="for a blank or a dash")
    goal = parser.add_argument_group(
        "goal and rules",
        "These override what the file says. NUMBERS is a list such as 9,4,7, or a file of them.",
    )
    goal.add_argument("--objective", choices=OBJECTIVES, help="what to minimise")
    goal.add_argument("--waiting", choices=WAITING, help="what a job does between machines")
    goal.add_argument("--due-dates", metavar="NUMBERS", help="one for each job, or the word random")
    goal.add_argument("--weights", metavar="NUMBERS", help="one for each job")
    goal.add_argument("--release-dates", metavar="NUMBERS", help="one for each job")
    goal.add_argument(
        "--setups", metavar="NUMBERS", help="by machine, previous job and next job, or random"
    )


def load_shop(source: str, arguments: argparse.Namespace) -> Instance:
    options = {name: getattr(arguments, name) for name in _READING_OPTIONS}
    options["columns"] = options["columns"] and dict(map(_heading_and_role, options["columns"]))
    shop = load(source, **options)
    if shop.reading:
        print(f"{source}: {shop.reading}", file=sys.stderr)
    changes = {field: text for field in RULES if (text := getattr(arguments, field)) is not None}
    for field in (*FOR_EACH_JOB, "setups"):
        if field in changes:
            changes[field] = _numbers(field, changes[field], shop)
    objective = arguments.objective or shop.objective
    if objective == "tardiness" and changes.get("due_dates", shop.due_dates) is None:
        raise ValueError(f"tardiness needs due dates, and {shop.name} has none: give --due-dates")
    if objective == "makespan" and "weights" in changes:
        raise ValueError(
            "--weights do not change a makespan: add --objective flowtime or tardiness"
        )
    return shop.replace(**changes) if changes else shop


def _heading_and_role(text: str) -> tuple[str, str]:
    heading, equals, role = text.rpartition("=")
    if not equals:
        raise ValueError(f"--columns takes a heading, an equals sign and a role, not {text!r}")
    return heading.strip(), re.sub("[-_]", " ", role.strip().lower())


def _numbers(field: str, text: str, shop: Instance) -> Any:
    if text == "random" and field in _GENERATORS:
        return _GENERATORS[field](shop)
    flag, n_jobs = f"--{field.replace('_', '-')}", shop.n_jobs
    shape, each = [n_jobs], "one for each job"
    if field == "setups":
        shape, each = [shop.n_machines, n_jobs, n_jobs], "machines × jobs × jobs"
    numbers = read_numbers(text, flag)
    if len(numbers) != np.prod(shape):
        raise ValueError(
            f"{flag} has {len(numbers):,} numbers, but {shop.name} needs {np.prod(shape):,}: {each}"
        )
    return np.array(numbers, object).reshape(shape)


def _as_flags(roles: str) -> str:
    pairs = [f"{heading}={role}" for heading, role in ast.literal_eval(roles).items()]
    # Double quotes serve in every shell, unless the heading holds what a shell would expand.
    quoted = (shlex.quote(pair) if re.search(r'["$`\\!]', pair) else f'"{pair}"' for pair in pairs)
    return " ".join(f"--columns {pair}" for pair in quoted)


def with_flags(message: Any) -> str:
    """The readers' messages name arguments of `load`. Add what those are called here."""
    message = re.sub(_ROLES_IN_MESSAGE, lambda found: _as_flags(found[1]), str(message))
    flags = [
        f"--{name.replace('_', '-')}" for name in _READING_OPTIONS if f"{name}=" in str(message)
    ]
    if "--job-numbers" in flags:
        flags.append("--no-job-numbers")
    return f"{message} (on the command line: {', '.join(flags)})" if flags else str(message)
