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
    for name in "jit.py", "cache.py":
        shutil.copy(Path(pfsplab.kernels.__file__).with_name(name), folder)
    (folder / "caller.py").write_text(CALLER)
    (folder / "group/callee.py").write_text(CALLEE.format(1))
    return folder


def call(kernels, first="", **environment):
    script = f"{first}from pfsplab.kernels.caller import answer; print(answer())"
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    done = subprocess.run(
        [sys.executable, "-B", "-c", script],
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
    assert len(list(kernels.glob("__pycache__/caller.*"))) == 1  # the old code is gone


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda code: code[:-200], lambda code: code[::-1]]
)
def test_a_damaged_cache_costs_only_a_recompile(kernels, damage):
    call(kernels)
    (file,) = kernels.glob("__pycache__/caller.*")
    file.write_bytes(damage(file.read_bytes()))
    assert [call(kernels), call(kernels)] == [(1, True), (1, False)]


@pytest.mark.skipif(os.name == "nt", reason="needs a limit on the size of files")
def test_a_failed_save_does_not_bring_back_old_code(kernels):
    call(kernels)
    (kernels / "group/callee.py").write_text(CALLEE.format(2))
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2048, 2048)); "
    assert [call(kernels, limit), call(kernels)] == [(2, True), (2, True)]


def test_a_module_imported_whole_is_watched_too(kernels):
    whole = "from pfsplab.kernels.group import callee\nvalue = callee.value"
    (kernels / "caller.py").write_text(whole + CALLER.split("import value")[1])
    call(kernels)
    (kernels / "group/callee.py").write_text(CALLEE.format(2))
    assert call(kernels) == (2, True)


def test_compiles_with_nowhere_to_cache(kernels):
    blocker = kernels / "__pycache__"
    blocker.touch()  # a file in the folder's place stops even root
    assert call(kernels, HOME=str(blocker), XDG_CACHE_HOME=str(blocker))[0] == 1
