"""Files to and from the student's computer, which need not be where the kernel runs."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

# Jupyter drops the whole connection at a message of 10 MiB, so the browser checks first.
MOST_UPLOAD_BYTES = 9_000_000


class Transfer(anywidget.AnyWidget):
    """An upload button, which can also hand the browser a file to save."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    most_bytes = traitlets.Int(MOST_UPLOAD_BYTES).tag(sync=True)
    carrier_id = traitlets.Unicode().tag(sync=True)

    def __init__(self, **options: Any) -> None:
        self._carrier = widgets.Label()  # takes downloads to the browser: plot.py says why
        super().__init__(carrier_id=self._carrier.model_id, **options)

    def on_upload(self, handler: Callable[[str, bytes | None], Any]) -> None:
        """`handler` gets the file's name and content, or None for a file that is too large."""

        def receive(_: Any, message: dict[str, Any], buffers: list[memoryview]) -> None:
            handler(message["name"], None if message["too_large"] else b"".join(buffers))

        self.on_msg(receive)

    def download(self, name: str, content: bytes) -> None:
        self._carrier.send({"name": name}, [content])
