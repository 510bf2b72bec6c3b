"""Files to and from the student's computer, which need not be where the kernel runs."""

from collections.abc import Callable
from typing import Any

from pfsplab.widgets.parts.view import View

# Jupyter drops the whole connection at a message of 10 MiB, so the browser checks first.
MOST_UPLOAD_BYTES = 9_000_000


class Transfer(View):
    """An upload button, which can also hand the browser a file to save."""

    scripts = ("transfer.js",)

    def __init__(self) -> None:
        super().__init__()
        self.layout = {"flex": "none", "align_self": "flex-start", "margin": "0 6px 0 0"}
        self._publish({"most_bytes": MOST_UPLOAD_BYTES})

    def on_upload(self, handler: Callable[[str, bytes | None], Any]) -> None:
        """`handler` gets the file's name and content, or None for a file that is too large."""

        def receive(message: dict[str, Any], buffers: list[memoryview]) -> None:
            handler(message["name"], None if message["too_large"] else b"".join(buffers))

        self._listen("upload", receive)

    def download(self, name: str, content: bytes) -> None:
        self.send({"name": name}, [content])
