"""The decorators that compile the kernels, and a cache that cannot go stale."""

import contextlib
import functools
import hashlib
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.extending import overload, register_jitable
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])
COMPILING = "Compiling to machine code: a few seconds, the first time only."

# Kernels work in arrays that the caller made, so they need no reference counting (`_nrt`),
# which would cost two atomic operations per array per call.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It is cached on disk and releases the GIL."""
    return _compile(function, nogil=True)


def brief_kernel(function: Function) -> Function:
    """A `kernel` that keeps the GIL: getting it back from a busy thread would take milliseconds."""
    return _compile(function, nogil=False)


def _compile(function: Function, *, nogil: bool) -> Function:
    compiled: Any = numba.njit(nogil=nogil, no_cfunc_wrapper=True, **_OPTIONS)(function)
    with contextlib.suppress(RuntimeError, OSError):  # nowhere to write: compile uncached
        compiled._cache = _SourceAwareCache(function)
    return compiled


def inner(function: Function) -> Function:
    """Compile a function that only kernels call. Having no Python wrapper, it compiles faster."""
    return register_jitable(**_OPTIONS)(function)


def inline(function: Function) -> Function:
    """Like `inner`, for a function so small that a call would cost more than its work."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def or_general(general: Callable[..., Any], kind: Any = inline) -> Callable[[Function], Function]:
    """Like `inline` or `inner`, for a function of the plain makespan's board. Given the board of
    any other shop, numba compiles `general` in its place.

    This is the one seam between the searches and the cost: they call such functions, and are
    compiled once for each kind of board.
    """

    def register(plain: Function) -> Function:
        def choose(board: Any, *_: Any) -> Callable[..., Any]:
            return general if "rules" in board.fields else plain

        options = _OPTIONS | {"forceinline": kind is inline}
        overload(plain, jit_options=options, strict=False)(functools.wraps(plain)(choose))
        return plain

    return register


def new_record(*fields: str) -> Any:
    """Named integers that outlast a call: `record.best` in a kernel, `record["best"]` outside."""
    return np.zeros(1, [(field, np.int64) for field in fields])[0]


class _SourceAwareCache(FunctionCache):
    """Numba's cache watches a function's own file. This one also watches the files it imports."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._sources = _fingerprint(Path(function.__code__.co_filename))

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        return (*super()._index_key(sig, codegen), self._sources)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        loaded = super().load_overload(sig, target_context)
        if loaded is None:
            _explain_the_wait()
        return loaded

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError):  # a full disk should cost time, not the result
            super().save_overload(sig, data)


@functools.cache  # say it once
def _explain_the_wait() -> None:
    # A notebook shows standard error in alarming pink; a command keeps its output for results.
    print(COMPILING, file=sys.stdout if in_notebook() else sys.stderr)


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@functools.cache
def _fingerprint(file: Path) -> str:
    source = file.read_text(encoding="utf-8")
    files = []
    for place, name in re.findall(r"^from pfsplab\.kernels\.([\w.]+) import (\w*)", source, re.M):
        path = Path(__file__).parent.joinpath(*place.split("."))
        files.append((path / name if path.is_dir() else path).with_suffix(".py"))
    parts = [source, *map(_fingerprint, files)]
    return hashlib.sha256("".join(parts).encode()).hexdigest()
