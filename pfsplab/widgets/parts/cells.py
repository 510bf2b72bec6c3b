"""Which notebook cell made each lab, so that running the cell again closes that lab."""

import weakref
from typing import TYPE_CHECKING, Any

from IPython.core.getipython import get_ipython

if TYPE_CHECKING:
    from pfsplab.widgets.parts.lab import Lab

_cell_of: weakref.WeakKeyDictionary["Lab", str] = weakref.WeakKeyDictionary()
_replaced: weakref.WeakSet["Lab"] = weakref.WeakSet()  # by the cell that is running
_shell: Any = get_ipython()  # type: ignore[no-untyped-call]


def running_cell() -> str | None:
    """The id of the cell that is running, if there is one and the notebook's program tells it."""
    request = _shell.get_parent() if hasattr(_shell, "get_parent") else {}
    cell: str | None = request.get("metadata", {}).get("cellId")
    return cell


def close_on_rerun(lab: "Lab", cell: str) -> None:
    _cell_of[lab] = cell


def keep_open(lab: "Lab") -> None:
    """A cell that shows its old lab again has not replaced it."""
    _replaced.discard(lab)


def forget(lab: "Lab") -> None:
    """IPython would keep a lab that was a cell's last line for good, as `Out[5]` and `_5`."""
    _cell_of.pop(lab, None)
    outputs = _shell.history_manager.output_hist if _shell else {}
    for number, output in list(outputs.items()):
        if output is lab:
            del outputs[number]
            _shell.drop_by_id({f"_{number}": lab})


def _stop_old_labs(run: Any) -> None:
    """They stay open until the cell ends, because its new code may still use them."""
    for lab, cell in list(_cell_of.items()):
        if cell == getattr(run, "cell_id", None):
            _replaced.add(lab)
            if lab.busy:
                lab.stop()


def _close_old_labs(_: Any) -> None:
    for lab in list(_replaced):
        _replaced.discard(lab)
        lab.close()


if _shell:
    _shell.events.register("pre_run_cell", _stop_old_labs)
    _shell.events.register("post_run_cell", _close_old_labs)
