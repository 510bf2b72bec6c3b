import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pfsplab.kernels

CALLER = """
from pfsplab.kernels.group.callee import value
from pfsplab.kernels.jit import kernel

@kernel
def answer():
    return value()
"""
CALLEE = "from pfsplab.kernels.jit import inner\n@inner\ndef value():\n    return {}\n"


@pytest.fixture
def kernels(tmp_path):
    folder = tmp_path / "pfsplab" / "kernels"
    (folder / "group").mkdir(parents=True)
    (tmp_path / "pfsplab" / "__init__.py").touch()
    shutil.copy(Path(pfsplab.kernels.__file__).with_name("jit.py"), folder)
    (folder / "caller.py").write_text(CALLER)
    (folder / "group/callee.py").write_text(CALLEE.format(1))
    return folder


def call(kernels, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    done = subprocess.run(
        [sys.executable, "-B", "-c", "from pfsplab.kernels.caller import answer; print(answer())"],
        cwd=kernels.parents[1],
        env=inherited | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    return int(done.stdout), "Compiling" in done.stderr


def test_the_cache_is_used_until_a_callee_changes(kernels):
    assert call(kernels) == (1, True)
    assert call(kernels) == (1, False)
    (kernels / "group/callee.py").write_text(CALLEE.format(2))
    assert call(kernels) == (2, True)


def test_compiles_with_nowhere_to_cache(kernels):
    blocker = kernels / "__pycache__"
    blocker.touch()  # a file in the folder's place stops even root
    assert call(kernels, HOME=str(blocker), XDG_CACHE_HOME=str(blocker))[0] == 1
