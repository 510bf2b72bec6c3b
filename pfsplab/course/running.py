"""Find a folder's notebooks and run them, leaving the folder as it is."""

import os
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from pfsplab.widgets.parts.exported import STATIC_FLAG

SECONDS_FOR_A_CELL = 300


def read_notebooks(folder: Path) -> dict[str, Any]:
    """By name, in reading order: `index` first, and `week 2` before `week 10`."""
    if not folder.is_dir():
        raise ValueError(f"there is no folder {folder}")
    paths = [path for path in folder.glob("*.ipynb") if _is_chapter(path)]
    if not paths:
        raise ValueError(f"there are no notebooks in {folder}")
    return {path.stem: _read(path) for path in sorted(paths, key=_place)}


def copy_folder(folder: Path, copy: Path, *, without: Path) -> None:
    """What the notebooks may read: not hidden folders, environments, or the folder `without`."""

    def is_skipped(path: Path) -> bool:
        if not path.is_dir():
            return not path.is_file()
        is_tooling = path.name.startswith(".") or (path / "pyvenv.cfg").exists()
        return is_tooling or path.resolve() in (without.resolve(), copy.resolve())

    shutil.copytree(
        folder,
        copy,
        ignore=lambda parent, names: [name for name in names if is_skipped(Path(parent, name))],
        copy_function=shutil.copyfile,
    )


def execute(
    notebook: Any, *, static: bool, folder: Path | None = None, name: str = "the notebook"
) -> Any:
    """Restart and Run All, in `folder` or an empty one. If `static`, labs show as plain figures."""
    environment = os.environ | {"PLOTLY_RENDERER": "plotly_mimetype"}
    if static:
        environment[STATIC_FLAG] = "1"
    client = NotebookClient(
        notebook,
        kernel_name="python3",  # this Python, whatever its author's was called
        timeout=SECONDS_FOR_A_CELL,
        store_widget_state=False,
        shutdown_kernel="immediate",  # asked nicely, a busy kernel prints tracebacks
    )
    # Cell by cell, because `client.execute` turns Ctrl-C into an AssertionError.
    with (
        tempfile.TemporaryDirectory() as empty,
        client.setup_kernel(cwd=str(folder or empty), env=environment),
    ):
        for index, cell in enumerate(notebook.cells):
            if cause := _run_cell(client, index):
                start = cell.source.strip().splitlines()[0]
                where = f"cell {index + 1}, which begins `{start}`"
                raise ValueError(f"{name} failed in {where}: {cause}")
        client.shutdown_kernel = "graceful"
    return notebook


def _run_cell(client: NotebookClient, index: int) -> str | None:
    """Returns why it failed, if it did."""
    try:
        client.execute_cell(client.nb.cells[index], index)
    except CellExecutionError as fault:
        return f"{fault.ename}: {fault.evalue}"
    except CellTimeoutError:
        return f"it ran for over {SECONDS_FOR_A_CELL} seconds"
    except DeadKernelError:
        return "Python stopped"
    return None


def _is_chapter(path: Path) -> bool:
    """Not a draft, nor the old copy that `pfsplab lab --update` keeps beside a chapter."""
    kept = re.fullmatch(r"(.+)_mine(_\d+)?", path.stem)
    if kept and path.with_stem(kept[1]).exists():
        return False
    return path.is_file() and not path.name.startswith((".", "_"))


def _place(path: Path) -> tuple[bool, str, str]:
    padded = re.sub(r"\d+", lambda number: number[0].zfill(20), path.stem.casefold())
    return path.stem != "index", padded, path.stem


def _read(path: Path) -> Any:
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), 4)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as fault:
        raise ValueError(f"{path} is not a notebook: {str(fault).splitlines()[0]}") from None
