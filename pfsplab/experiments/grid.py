"""One method at every combination of some of its parameters."""

import itertools
import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

import numpy as np
import pandas as pd

from pfsplab.experiments.experiment import COLUMNS, run_experiment
from pfsplab.problem.instance import Instance
from pfsplab.search.methods import Method, method_name

Setting = dict[str, Any]  # a value for each parameter of the grid


def run_grid(
    instances: Any,
    method: Method | Mapping[str, Any],
    grid: Mapping[str, Iterable[Any]],
    seeds: int | Iterable[int] = 5,
    *,
    time_limit: float | Callable[[Instance], float] | None = None,
    store: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Run one method at every combination of the values in `grid`, on every instance and seed.

    Parameters
    ----------
    instances, seeds, time_limit, store, executor, workers, progress
        As for `run_experiment`.
    method
        A method's name or your own function. To hold other parameters at values of your choice,
        give a dict: {"method": "msxf-ga", "generations": 100}.
    grid
        The values to try, by parameter: {"temperature": [0, 3], "d_min": [0, 25]}.

    Returns
    -------
    DataFrame
        The rows of `run_experiment`, with a column for each parameter of the grid. A row's
        `method` is its setting, such as "temperature=3, d_min=25". A parameter that is named like
        a column, as `iterations` is, gets the column `grid_iterations`.

    Examples
    --------
    >>> runs = run_grid("ta001", "local-search", {"temperature": [0, 5]}, seeds=2)
    >>> runs.temperature.tolist()
    [0, 0, 5, 5]
    """
    settings, fixed = _settings(grid), _fixed_parameters(method)
    if both := fixed.keys() & grid.keys():
        raise ValueError(f"{min(both)} is given both with the method and in the grid")
    try:
        runs = run_experiment(
            instances,
            {label: fixed | setting for label, setting in settings.items()},
            seeds,
            time_limit=time_limit,
            store=store,
            executor=executor,
            workers=workers,
            progress=progress,
        )
    except Exception as fault:
        if (so_far := getattr(fault, "runs", None)) is not None:
            vars(fault)["runs"] = with_setting_columns(so_far, list(grid), settings)
        raise
    return with_setting_columns(runs, list(grid), settings)


def with_setting_columns(
    runs: pd.DataFrame, names: list[str], settings: Mapping[str, Setting]
) -> pd.DataFrame:
    """`runs` with a column for each of the parameters `names`. `settings` are by label."""
    runs, after_method = runs.copy(), list(runs.columns).index("method") + 1
    for name in reversed(names):
        values = [_for_a_table(settings[label][name]) for label in runs.method]
        runs.insert(after_method, f"grid_{name}" if name in COLUMNS else name, values)
    return runs


def _settings(grid: Any) -> dict[str, Setting]:
    """Every combination of the grid's values, by its label."""
    if not isinstance(grid, Mapping) or not grid:
        raise ValueError('grid must be a dict of values by parameter: {"temperature": [1, 3]}')
    choices = {name: _checked_values(name, values) for name, values in grid.items()}
    settings = {}
    for combination in itertools.product(*choices.values()):
        setting = dict(zip(choices, combination, strict=True))
        label = ", ".join(f"{name}={_for_a_table(value)}" for name, value in setting.items())
        settings[label] = setting
    return settings


def _checked_values(name: Any, values: Any) -> list[Any]:
    if not isinstance(name, str):
        raise ValueError(f"the grid's keys must be names of parameters, not {name!r}")
    if name == "seed":
        raise ValueError("seed cannot be part of the grid: give seeds= instead")
    if isinstance(values, str) or not np.iterable(values):
        raise ValueError(f"the grid's {name} must be a list of values, such as [{values!r}]")
    listed = [value.item() if isinstance(value, np.generic) else value for value in values]
    if not listed:
        raise ValueError(f"the grid has no values for {name}")
    shown = [_for_a_table(value) for value in listed]
    for value in shown:
        if shown.count(value) > 1:
            raise ValueError(f"the grid's {name} holds {value!r} more than once")
    return listed


def _fixed_parameters(method: Any) -> dict[str, Any]:
    if not isinstance(method, Mapping):
        return {"method": method}
    if "method" not in method:
        raise ValueError('a dict of settings must name its method: {"method": "msxf-ga", …}')
    return dict(method)


def _for_a_table(value: Any) -> Any:
    """Numbers and words as they are, and anything else as text, which pandas can group by."""
    if isinstance(value, int | float | str):
        return value
    return method_name(value)
