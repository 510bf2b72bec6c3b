"""Open the student's own copy of the course in JupyterLab."""

import contextlib
import subprocess
import sys
from pathlib import Path

from pfsplab.files.bundled import NOTEBOOKS

DEFAULT_FOLDER = Path("pfsplab-course")


def chapters() -> list[Path]:
    """The bundled notebooks, in reading order."""
    return sorted(NOTEBOOKS.glob("*.ipynb"))


def copy_course(folder: Path) -> list[str]:
    """Copy the chapters that `folder` lacks, and return their names. Nothing is overwritten."""
    copied = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for chapter in chapters():
            with contextlib.suppress(FileExistsError):
                _create(folder / chapter.name, chapter.read_bytes())
                copied.append(chapter.name)
    except OSError as fault:
        raise ValueError(f"cannot copy the course to {folder}: {fault.strerror}") from None
    return copied


def _create(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # or half a notebook would pass for the student's work ever after
        raise


def launch(folder: Path, jupyter_flags: list[str]) -> None:
    """Serve `folder` until JupyterLab is shut down."""
    folder = folder.expanduser().resolve()
    copied = copy_course(folder)
    kept = len(chapters()) - len(copied)
    print(f"Your course is in {folder} ({len(copied)} chapters new, {kept} kept).", file=sys.stderr)

    # The kernels compile into their cache while JupyterLab starts and the student reads.
    compiler = subprocess.Popen(
        [sys.executable, "-P", "-m", "pfsplab.course.warm_up"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    defaults = [f"--ServerApp.root_dir={folder}"]
    if not any("default_url" in flag for flag in jupyter_flags):
        defaults.append(f"--LabApp.default_url=/lab/tree/{chapters()[0].name}")
    try:
        from jupyterlab.labapp import LabApp

        LabApp.launch_instance([*defaults, *jupyter_flags])
    finally:
        compiler.terminate()
