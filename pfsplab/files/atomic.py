"""Write a file completely or not at all."""

import os
import shutil
import uuid
from pathlib import Path
from typing import TypeAlias

FilePath: TypeAlias = str | os.PathLike[str]


def as_path(path: FilePath) -> Path:
    """Return `path` as a Path, with `~` expanded."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the name of a file, not {path!r:.40}")
    return Path(os.path.expanduser(path))


def write_atomically(path: FilePath, content: str | bytes) -> Path:
    """Write `content` (text as UTF-8) to `path`. If that fails, an existing file stays whole.

    The content goes to a neighbouring file first, which then takes the place of the old one.
    """
    path = as_path(path)
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device is written to, never replaced
        else:
            _replace(path.resolve(), data)  # resolved, so that a link stays a link
    except OSError as error:
        cause = error.strerror if path.parent.is_dir() else f"there is no folder {path.parent}"
        raise OSError(error.errno, f"cannot write {path}: {cause}") from None
    return path


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
