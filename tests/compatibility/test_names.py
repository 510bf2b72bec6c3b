"""Every public name of each release is where it was, and can be called as it was.

A release's names.json gives each name's arguments in order. A * marks a keyword-only one.
"""

import inspect
import json
import pkgutil
from pathlib import Path

import pytest


@pytest.mark.parametrize("release", ["d272419", "c60d898"])
def test_every_name_is_where_it_was_and_takes_its_arguments(release):
    names = json.loads((Path(__file__).with_name(release) / "names.json").read_text())
    for name, arguments in names.items():
        found = pkgutil.resolve_name(name)
        if not arguments:
            continue
        if inspect.isclass(found) and name.startswith("pfsplab.widgets"):
            # A widget's own signature lists its traits, and not its constructor's arguments.
            now = list(inspect.signature(found.__init__).parameters.values())[1:]
        else:
            now = list(inspect.signature(found).parameters.values())
        positional = [word for word in arguments.split() if not word.startswith("*")]
        by_position = [p.name for p in now if p.kind is not p.KEYWORD_ONLY]
        assert by_position[: len(positional)] == positional, name
        released = set(arguments.replace("*", "").split())
        assert released <= {p.name for p in now}, name
        for added in (p for p in now if p.name not in released):
            is_variadic = added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)
            assert is_variadic or added.default is not added.empty, f"{name} needs {added.name}"
