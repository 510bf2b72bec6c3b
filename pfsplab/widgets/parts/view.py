"""A part of a lab that a script in `browser/` draws from a state. Only what changes is sent."""

import functools
import json
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, ClassVar

import anywidget
import ipywidgets as widgets
import traitlets

from pfsplab.widgets.parts.layout import share_of_row

Keys = list[str | int]


@functools.cache
def browser_text(*names: str) -> str:
    """The named files of `browser/`, joined."""
    folder = Path(__file__).parent.parent / "browser"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


def differences(old: Any, new: Any, keys: Keys) -> Iterator[tuple[Keys, Any]]:
    """What to put where, to turn `old` into `new`. A list of values is replaced whole."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() <= new.keys():
        for key, part in new.items():
            yield from differences(old.get(key, ...), part, [*keys, key])
    elif _holds_dicts(old) and _holds_dicts(new) and len(old) <= len(new):
        for index, part in enumerate(new):
            yield from differences(old[index] if index < len(old) else ..., part, [*keys, index])
    else:
        yield keys, new


def _holds_dicts(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


class Script(anywidget.AnyWidget):
    """Runs `_esm` in the page, on behalf of the widget whose model has the id `owner_id`."""

    _esm = traitlets.Unicode().tag(sync=True)
    owner_id = traitlets.Unicode().tag(sync=True)


class View(widgets.Box):
    """A box around a script. `share` is its part of the width, when it stands beside others.

    The box holds the state and takes the messages, because an anywidget that needs over two
    seconds to start, as it can on a busy computer, ignores all that is sent to it afterwards.

    The state is a `base` and the `changes` since that base, not since the last frame. So a page
    that skips frames, or opens late, needs nothing more.
    """

    scripts: ClassVar[tuple[str, ...]]
    base = traitlets.Unicode('{"version": 0, "state": null}').tag(sync=True)
    changes = traitlets.Unicode('{"version": 0, "changes": []}').tag(sync=True)

    def __init__(self, share: float = 1) -> None:
        super().__init__(layout=share_of_row(share), _dom_classes=["pfsplab-view"])
        source = browser_text(*self.scripts, "view.js")
        self.children = (Script(_esm=source, owner_id=self.model_id),)
        self._publishing = threading.RLock()
        self._version = 0
        self._base_state: Any = None
        self.state: Any = None  # what is on show

    def _publish(self, state: dict[str, Any]) -> None:
        """Show `state`, which holds only what JSON can, and is never altered afterwards."""
        with self._publishing:
            self.state = state
            changes = list(differences(self._base_state, state, []))
            text = _as_json(version=self._version, changes=changes)
            if len(text) < len(self.base) / 2:
                self.changes = text
            else:
                self._version, self._base_state = self._version + 1, state
                self.base = _as_json(version=self._version, state=state)

    def _listen(self, kind: str, handler: Callable[[dict[str, Any], list[Any]], Any]) -> None:
        """`handler` gets each message of that kind from the script, and its buffers."""
        self.on_msg(lambda _, message, data: message["kind"] == kind and handler(message, data))

    def still(self) -> Any:
        """What stands for this part in an exported page, if anything does."""


def _as_json(**fields: Any) -> str:
    return json.dumps(fields, separators=(",", ":"))
