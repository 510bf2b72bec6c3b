"""A function named on the command line as `file.py:name`."""

import sys
import tokenize
import types
from pathlib import Path
from typing import Any

from pfsplab.problem.checks import suggestion
from pfsplab.search.custom.errors import raised_in


def names_a_file(text: str) -> bool:
    return text.endswith(".py") or ".py:" in text


def load_function(text: str) -> Any:
    """Run the file, as an import would, and return the function."""
    file, _, name = text.rpartition(":") if ".py:" in text else (text, "", "")
    path = Path(file).expanduser().resolve()
    # Not imported: Python's cache misses an edit made within the same second.
    module = types.ModuleType(f"pfsplab_student_{path.stem}")
    module.__file__ = str(path)
    try:
        with tokenize.open(path) as source:
            code = compile(source.read(), path, "exec")
    except OSError as fault:
        raise ValueError(f"cannot read {file}: {fault.strerror}") from None
    except (SyntaxError, ValueError) as fault:
        line = (getattr(fault, "text", None) or "").strip()
        raise ValueError(f"{file} is not valid Python: {fault}\n    {line}".rstrip()) from None
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))  # for the files beside it
    try:
        exec(code, vars(module))
    except Exception as fault:
        raise raised_in(types.SimpleNamespace(__name__=file), fault) from fault
    if not callable(function := vars(module).get(name)):
        own = [
            key
            for key, value in vars(module).items()
            if callable(value) and getattr(value, "__module__", None) == module.__name__
        ]
        fault_text = f"{file} has no function {name!r}." if name else f"write {file}:NAME."
        raise ValueError(f"{fault_text}{suggestion(name, own)} It has: {', '.join(own) or 'none'}")
    return function
