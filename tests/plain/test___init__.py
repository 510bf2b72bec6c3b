"""pfsplab.plain is the code that the chapters teach, and the kernels point to it."""

import ast
import pkgutil
import re
import sys
from pathlib import Path

import nbformat
import pytest

from pfsplab import kernels, plain
from pfsplab.course.launch import chapters

TEACHING = ["01", "02", "03", "04", "06", "07", "10", "14"]
# Chapter 6 borrows these from the package, to make its walks quick.
WRAPPERS = {("06", "makespan"), ("06", "representatives")}
# What these chapters define for one experiment, or on the way to a better version.
ASIDES = {
    "01": {"johnson", "all_makespans"},
    "02": {"best_of_each_cluster", "compiled_makespans", "fastest"},
    "03": {"ours", "theirs"},
    "04": {"fewest_steps", "route"},
    "06": {"splice"},
    "07": {"yours", "package", "measure", "guide_runs"},
    "10": {"names", "countdown"},
    "14": {"names"},
}
UNTAUGHT = {
    *("insertion_makespans", "random_restarts", "beam_pass", "beam_search"),
    *("order_crossover", "tournament", "genetic_algorithm"),
}
SOURCES = sorted(Path(plain.__file__).parent.glob("*.py"))


class Bare(ast.NodeTransformer):
    """Removes annotations and docstrings."""

    def visit_FunctionDef(self, node):
        node.returns, node.body = None, node.body[ast.get_docstring(node) is not None :]
        return self.generic_visit(node)

    def visit_arg(self, node):
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node):
        return ast.copy_location(ast.Assign([node.target], node.value), node)


def functions(source):
    nodes = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    return [(node.name, ast.unparse(Bare().visit(node))) for node in nodes]


def taught(chapter):
    """(name, code) for each function that a chapter defines, other than the exercises' stubs."""
    (path,) = (path for path in chapters() if path.name.startswith(chapter))
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    return [pair for cell in cells if "\ncheck(" not in cell for pair in functions(cell)]


TWINS = dict(pair for file in SOURCES for pair in functions(file.read_text(encoding="utf-8")))


@pytest.mark.parametrize("chapter", TEACHING)
def test_every_taught_function_equals_its_twin(chapter):
    for name, code in taught(chapter):
        if name not in ASIDES[chapter] and (chapter, name) not in WRAPPERS:
            assert code == TWINS.get(name), name


def test_every_twin_is_taught():
    cells = {pair for chapter in TEACHING for pair in taught(chapter)}
    assert {name for name, _ in TWINS.items() - cells} == UNTAUGHT


def test_every_function_is_public_and_hides_no_module():
    assert plain.__all__ == sorted(TWINS)
    assert all(getattr(plain, name).__doc__ for name in TWINS)
    assert not TWINS.keys() & {module.name for module in pkgutil.iter_modules(plain.__path__)}


def test_it_imports_only_itself_and_the_standard_library():
    for file in SOURCES:
        for name in re.findall(r"^\s*(?:from|import) (\S+)", file.read_text("utf-8"), re.MULTILINE):
            assert (
                name.startswith("pfsplab.plain.") or name.split(".")[0] in sys.stdlib_module_names
            )


def test_the_twins_that_kernels_name_exist():
    folder, named = Path(kernels.__file__).parent, {}
    for file in folder.rglob("*.py"):
        docstring = ast.get_docstring(ast.parse(file.read_text(encoding="utf-8")))
        if line := re.search(r"^Twin in pfsplab\.plain: (.+)\.$", docstring, re.MULTILINE):
            named[file] = {name.strip("`") for name in line[1].split(", ")}
    assert set().union(*named.values()) <= TWINS.keys()
    assert set(folder.glob("search/[!_]*.py")) <= named.keys()
