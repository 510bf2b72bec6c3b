"""The project as a whole: its metadata, its layers and its wheel."""

import ast
import importlib
import json
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml

from pfsplab.course.launch import chapters

ROOT = Path(__file__).parent.parent
LAYERS = ["plain", "kernels", "problem", "files", "search", "landscape", "experiments"]
LAYERS += ["plots", "widgets", "exercises", "course"]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_conda_users_get_the_same_packages():
    project = tomllib.loads(text_of("pyproject.toml"))["project"]
    *conda, pip = yaml.safe_load(text_of("environment.yml"))["dependencies"]
    assert conda == [f"python{project['requires-python']}", *project["dependencies"], "pip"]
    assert pip == {"pip": ["-e .[test]"]}


def test_ci_runs_the_readmes_test_command():
    (command,) = re.findall(r"^python3 .*pytest.*$", text_of("README.md"), re.MULTILINE)
    assert command in text_of(".ci/run").splitlines()


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    forbidden = [f"pfsplab.{later}" for later in LAYERS[LAYERS.index(layer) + 1 :]]
    if LAYERS.index(layer) < LAYERS.index("plots"):
        forbidden += ["plotly", "ipywidgets"]
    for file in (ROOT / "pfsplab" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", None) or node.names[0].name
                assert not module.startswith(tuple(forbidden)), file


@pytest.mark.parametrize(
    "part", ["", ".experiments", ".landscape", ".plots", ".widgets", ".exercises"]
)
def test_every_public_name_is_in_the_reference(part):
    reference = text_of("docs/api.md")
    public = importlib.import_module(f"pfsplab{part}").__all__
    assert [name for name in public if not re.search(rf"`{name}\b", reference)] == []


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    script = """
import json, pathlib, pfsplab as pf, pfsplab.widgets
from pfsplab.course.launch import copy_course
from pfsplab.experiments import stored_runs
copied = copy_course(pathlib.Path("course"))
print(json.dumps([pf.__file__, pf.load("ta120").n_jobs, copied, len(stored_runs("table1")) > 0]))
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    source, *found = json.loads(done.stdout)
    assert Path(source).is_relative_to(tmp_path)
    assert found == [500, [chapter.name for chapter in chapters()], True]
