"""A method with its parameters, in a form that can travel to another process."""

import io
import linecache
import marshal
import threading
import types
from typing import Any

import cloudpickle

from pfsplab.experiments.fingerprint import Fingerprint
from pfsplab.search.methods import Method

_pickling = threading.Lock()  # cloudpickle's register of modules is global


class Recipe:
    """`code` is the fingerprint of any student's code in it, which must run `alone`."""

    def __init__(self, method: Method, parameters: dict[str, Any]) -> None:
        self.method, self.parameters = method, parameters
        custom = any(map(callable, [method, *parameters.values()]))
        self.code = Fingerprint([method, dict(sorted(parameters.items()))]) if custom else None
        self.alone = custom
        self._parcel: dict[str, Any] | None = None

    def __getstate__(self) -> dict[str, Any]:
        self._parcel = self._parcel or self._pack()  # Dask's scheduler passes on what it was sent
        return self._parcel

    def _pack(self) -> dict[str, Any]:
        """A worker cannot import a notebook, and may hold an old copy of a module. So a student's
        code goes to it whole, with the source lines that an error would quote."""
        files, modules = (self.code.files, self.code.modules) if self.code else ((), ())
        with _pickling:
            listed = cloudpickle.list_registry_pickle_by_value()
            added = [module for module in modules if module.__name__ not in listed]
            try:
                for module in added:
                    cloudpickle.register_pickle_by_value(module)
                _Pickler(packed := io.BytesIO()).dump((self.method, self.parameters))
            except Exception as fault:
                raise ValueError(
                    f"the function cannot be sent to another process ({fault}): "
                    "leave out executor=, or keep that object out of the function"
                ) from None
            finally:
                for module in added:
                    cloudpickle.unregister_pickle_by_value(module)
        sources = {file: linecache.getlines(file) for file in files}
        return {"packed": packed.getvalue(), "sources": sources, "alone": self.alone}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.method, self.parameters = cloudpickle.loads(state["packed"])
        self.code, self.alone, self._parcel = None, state["alone"], state
        for file, lines in state["sources"].items():
            linecache.cache[file] = (0, None, lines, file)


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, types.CodeType):  # cloudpickle would drop the name of its file
            return marshal.loads, (marshal.dumps(value),)
        return super().reducer_override(value)
