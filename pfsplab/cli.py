"""The `pfsplab` command."""

import argparse
import contextlib
import json
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.course.launch import DEFAULT_FOLDER, launch
from pfsplab.experiments.experiment import run_experiment
from pfsplab.experiments.labels import label_of
from pfsplab.files.atomic import write_atomically
from pfsplab.files.loading import load
from pfsplab.files.number_lists import read_numbers
from pfsplab.kernels.general.rules import WAITING
from pfsplab.problem.checks import one_of
from pfsplab.problem.generators import random_due_dates, random_setups
from pfsplab.problem.instance import RULES, Instance
from pfsplab.problem.rules import FOR_EACH_JOB, OBJECTIVES
from pfsplab.problem.schedule import Schedule
from pfsplab.search.custom.errors import SearchError
from pfsplab.search.custom.source_file import load_function, names_a_file
from pfsplab.search.methods import METHODS, method_name, new_search
from pfsplab.search.result import Result
from pfsplab.search.result_file import plain_parameters

INTERRUPTED = 130
_READING_OPTIONS = ("rows", "index", "job_numbers", "decimal", "encoding")
_GENERATORS: dict[str, Any] = {"due_dates": random_due_dates, "setups": random_setups}
_JUPYTER_SWITCHES = ("--no-browser", "--allow-root", "--debug", "--expose-app-in-browser", "-y")


def main(argv: list[str] | None = None) -> int:
    """Run one command and return its exit status."""
    argv = sys.argv[1:] if argv is None else argv
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            if argv[:1] == ["lab"] and not {"-h", "--help"} & set(argv):
                launch(*split_lab_arguments(argv[1:]))
                return 0
            arguments = _parser().parse_args(argv)
            return arguments.command(arguments)
    except (ValueError, OSError) as fault:
        message = fault if isinstance(fault, SearchError) else _with_flags(fault)
        print(f"pfsplab: {message}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED


def _show_warning(message: Any, *_: Any, **__: Any) -> None:
    print(f"warning: {_with_flags(message)}", file=sys.stderr)


def _with_flags(message: Any) -> str:
    """The readers' messages name arguments of `load`. Add what those are called here."""
    flags = [
        f"--{name.replace('_', '-')}" for name in _READING_OPTIONS if f"{name}=" in str(message)
    ]
    flags += ["--no-job-numbers"] * ("--job-numbers" in flags)
    return f"{message} (on the command line: {', '.join(flags)})" if flags else str(message)


def split_lab_arguments(words: list[str]) -> tuple[Path, list[str]]:
    """The folder, and the rest for JupyterLab. In `--port 9000`, 9000 is not a folder."""
    for index, word in enumerate(words):
        before = words[index - 1] if index else ""
        is_value = before.startswith("-") and "=" not in before and before not in _JUPYTER_SWITCHES
        if not word.startswith("-") and not is_value:
            return Path(word), words[:index] + words[index + 1 :]
    return DEFAULT_FOLDER, words


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="pfsplab", description="A course on flowshop search.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="open the course", epilog="Other flags go to JupyterLab.")
    lab.add_argument("folder", nargs="?", help=f"for your own copy (default: {DEFAULT_FOLDER})")

    solve = commands.add_parser("solve", help="find a good schedule for one shop")
    solve.set_defaults(command=_solve)
    solve.add_argument("shop", metavar="NAME_OR_FILE")
    solve.add_argument("--method", default="solve", **_method_option("solve"))
    solve.add_argument("--seed", type=int, default=0, metavar="N")
    solve.add_argument("--json", action="store_true", help="print one JSON object")
    solve.add_argument("--gantt", type=Path, metavar="OUT.html", help="write a Gantt chart")
    _add_shared_options(solve)

    experiment = commands.add_parser("experiment", help="run instances × methods × seeds")
    experiment.set_defaults(command=_experiment)
    experiment.add_argument("shops", nargs="+", metavar="NAME_OR_FILE", help="or ta051-ta060")
    experiment.add_argument("--method", nargs="+", action="extend", **_method_option("msxf-ga"))
    experiment.add_argument("--seeds", type=int, default=5, metavar="N", help="seeds 0 … N − 1")
    experiment.add_argument("--store", metavar="RUNS.jsonl", help="save each run; resume from it")
    experiment.add_argument("--csv", type=Path, metavar="OUT.csv", help="write a row for each run")
    experiment.add_argument("--workers", type=int, metavar="N", help="default: all cores")
    limits = _add_shared_options(experiment)
    limits.add_argument(
        "--ms-per-operation", type=float, metavar="T", help="a time limit of n × m × T ms"
    )

    export = commands.add_parser("export", help="write the course as static HTML")
    export.set_defaults(command=_export)
    export.add_argument("folder", nargs="?", type=Path, default=Path("site"), help="default: site")
    return parser


def _method_option(default: str) -> dict[str, Any]:
    def method(text: str) -> str:
        try:
            return text if names_a_file(text) else one_of("it", text, [*METHODS, "FILE.py:NAME"])
        except ValueError as fault:
            raise argparse.ArgumentTypeError(str(fault)) from None

    choices = f"{', '.join(METHODS)}, or your own function as FILE.py:NAME"
    return {"type": method, "help": f"{choices} (default: {default})"}


def _method(text: str) -> Any:
    return load_function(text) if names_a_file(text) else text


def _add_shared_options(parser: argparse.ArgumentParser) -> Any:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a parameter of the method, such as temperature=2 or operator=FILE.py:NAME",
    )
    parser.add_argument("--rows", choices=["jobs", "machines"], help="what a file's rows are")
    parser.add_argument("--index", type=int, metavar="I", help="which instance of a file, from 0")
    parser.add_argument(
        "--job-numbers",
        action=argparse.BooleanOptionalAction,
        help="whether a file's first column numbers the jobs",
    )
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark")
    parser.add_argument("--encoding", metavar="NAME", help="such as cp1250")
    goal = parser.add_argument_group(
        "goal and rules",
        "These override a shop saved as JSON. NUMBERS is a list such as 9,4,7, or a file of them.",
    )
    goal.add_argument("--objective", choices=OBJECTIVES, help="what to minimise")
    goal.add_argument("--waiting", choices=WAITING, help="what a job does between machines")
    goal.add_argument("--due-dates", metavar="NUMBERS", help="one for each job, or the word random")
    goal.add_argument("--weights", metavar="NUMBERS", help="one for each job")
    goal.add_argument("--release-dates", metavar="NUMBERS", help="one for each job")
    goal.add_argument(
        "--setups", metavar="NUMBERS", help="by machine, previous job and next job, or random"
    )
    limits = parser.add_mutually_exclusive_group()
    limits.add_argument("--time-limit", type=float, metavar="S", help="seconds for a run")
    return limits


def _load(source: str, arguments: argparse.Namespace) -> Instance:
    options = {name: getattr(arguments, name) for name in _READING_OPTIONS}
    shop = load(source, **{name: value for name, value in options.items() if value is not None})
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


def _parameters(settings: list[str]) -> dict[str, Any]:
    parameters = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise ValueError(f"--set takes NAME=VALUE, not {setting!r}")
        if name in ("seed", "time_limit", "method", "shop"):
            raise ValueError(f"{name} is not for --set: see --help")
        try:
            parameters[name] = json.loads(text.lower().replace("none", "null"))
        except ValueError:
            parameters[name] = _method(text)
    return parameters


def _check_folder(path: Path | None) -> None:
    """Find out before a long search, not after it, that its output has nowhere to go."""
    if path and (path.is_dir() or not path.parent.is_dir()):
        fault = "it is a folder" if path.is_dir() else f"there is no folder {path.parent}"
        raise ValueError(f"cannot write {path}: {fault}")


def _solve(arguments: argparse.Namespace) -> int:
    _check_folder(arguments.gantt)
    shop, limit = _load(arguments.shop, arguments), arguments.time_limit
    try:
        with contextlib.redirect_stdout(sys.stderr):  # a student's prints must not spoil the JSON
            method, parameters = _method(arguments.method), _parameters(arguments.set)
            search = new_search(method, shop, seed=arguments.seed, time_limit=limit, **parameters)
            result = search.run()
    except SearchError as error:
        if error.result and len(error.result.improvements):
            _report_result(error.result, arguments)
        raise
    _report_result(result, arguments)
    return INTERRUPTED if result.stopped == "interrupted" else 0


def _report_result(result: Result, arguments: argparse.Namespace) -> None:
    shop = result.shop
    late = None if shop.due_dates is None else result.schedule.late_jobs
    if arguments.json:
        fields = ("makespan", "order", "seed", "method", "parameters", "gap", "seconds", "stopped")
        about = {"instance": shop.name, "jobs": shop.n_jobs, "machines": shop.n_machines}
        about |= {"job_names": shop.job_names, "best_known": shop.best_known}
        about |= {field: getattr(result, field) for field in fields}
        about |= {"objective": shop.objective, "waiting": shop.waiting, "variant": shop.variant}
        about |= {"cost": result.cost, "late_jobs": late}
        print(json.dumps(about | {"parameters": plain_parameters(result.parameters)}))
    else:
        print(result.describe(most_jobs=shop.n_jobs))
        if shop.objective != "makespan":
            print(f"makespan  {result.makespan} (not minimised)")
        if late is not None:
            names = ", ".join(shop.job_names[job] if shop.job_names else str(job) for job in late)
            print(f"late      {len(late)} of {shop.n_jobs} jobs: {names}".removesuffix(": "))
    if arguments.gantt:
        from pfsplab.plots.schedules.gantt_page import save_gantt  # plotly is slow to import

        save_gantt(result.schedule, arguments.gantt)


def _experiment(arguments: argparse.Namespace) -> int:
    _check_folder(arguments.csv)
    shops = [_load(name, arguments) for word in arguments.shops for name in _expand(word)]
    chosen = {text: _method(text) for text in arguments.method or ["msxf-ga"]}
    names, parameters = list(map(method_name, chosen.values())), _parameters(arguments.set)
    methods = {
        name if names.count(name) == 1 else text: parameters | {"method": method}
        for name, (text, method) in zip(names, chosen.items(), strict=True)
    }
    milliseconds = arguments.ms_per_operation
    try:
        runs = run_experiment(
            shops,
            methods,
            arguments.seeds,
            time_limit=arguments.time_limit
            if milliseconds is None
            else lambda shop: shop.times.size * milliseconds / 1000,
            store=arguments.store,
            workers=arguments.workers,
        )
    except SearchError as error:
        _report_runs(error.runs, shops, arguments)
        raise
    _report_runs(runs, shops, arguments)
    return 0 if len(runs) == len(shops) * len(methods) * arguments.seeds else INTERRUPTED


def _report_runs(runs: pd.DataFrame, shops: list[Instance], arguments: argparse.Namespace) -> None:
    columns = {"runs": ("seed", "size"), "best": ("cost", "min"), "mean": ("cost", "mean")}
    columns |= {"gap": ("gap", "mean"), "seconds": ("seconds", "mean")}
    if not all(shop.is_plain for shop in shops):
        columns = {"objective": ("objective", "first")} | columns
    if dated := {label_of(shop): shop for shop in shops if shop.due_dates is not None}:
        runs["late"] = [
            len(Schedule(dated[label], order).late_jobs) if label in dated else np.nan
            for label, order in zip(runs.instance, runs.order, strict=True)
        ]
        columns["late jobs"] = ("late", "mean")
    summary = runs.groupby(["instance", "method"], sort=False).agg(**columns)
    print(summary.round(2).to_string(na_rep=""))
    if zero := [label_of(shop) for shop in shops if shop.best_known == 0]:
        print(f"The best known value is 0, so there is no gap in percent, for {', '.join(zero)}")
    if arguments.csv:
        write_atomically(arguments.csv, runs.to_csv(index=False).encode())


def _expand(word: str) -> list[str]:
    if span := re.fullmatch(r"ta(\d{3})-ta(\d{3})", word):
        first, last = sorted(map(int, span.groups()))
        return [f"ta{number:03}" for number in range(first, last + 1)]
    return [word]


def _export(arguments: argparse.Namespace) -> int:
    from pfsplab.course.export import export_course  # nbconvert is slow to import

    print(f"Open {export_course(arguments.folder)}")
    return 0
