"""The checker and the predictions. Each file `chapter_NN.py` holds one chapter's `EXERCISES`."""

import functools
import importlib
import pkgutil

from pfsplab.exercises.checker import Exercise, Function, Verdict, judge
from pfsplab.exercises.prediction import predict
from pfsplab.problem.checks import one_of

__all__ = ["check", "predict"]


def check(name: str, function: Function) -> Verdict:
    """Try `function` as the answer to the exercise called `name`.

    Parameters
    ----------
    name
        As the chapter gives it.
    function
        The function itself, not a call of it. What it gets wrong is reported in the verdict, which
        has `passed` and `message`.
    """
    return judge(all_exercises()[one_of("the exercise", name, all_exercises())], function)


@functools.cache
def all_exercises() -> dict[str, Exercise]:
    exercises: dict[str, Exercise] = {}
    for module in pkgutil.iter_modules(__path__):
        if module.name.startswith("chapter_"):
            chapter = importlib.import_module(f"{__name__}.{module.name}").EXERCISES
            assert not exercises.keys() & chapter.keys(), "two exercises share a name"
            exercises |= chapter
    return exercises
