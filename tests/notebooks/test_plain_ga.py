"""The plain Python of chapters 6 and 7 is the course's own, and behaves like the package."""

import ast
import math
import random
from collections import Counter
from itertools import combinations

import nbformat
import pytest

import pfsplab as pf
from pfsplab.course.launch import chapters


def functions(chapter):
    (path,) = (path for path in chapters() if path.name.startswith(f"{chapter:02}"))
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    nodes = [node for cell in cells for node in ast.parse(cell.source).body]
    return {node.name: ast.unparse(node) for node in nodes if isinstance(node, ast.FunctionDef)}


@pytest.fixture(scope="module")
def plain():
    namespace = {"math": math, "combinations": combinations}
    exec("\n".join(functions(7).values()), namespace)
    return namespace


def test_chapter_7_restates_earlier_code_unchanged():
    earlier = [functions(chapter) for chapter in (2, 3, 4, 6)]
    final = functions(7)
    restated = [name for name in final if any(name in chapter for chapter in earlier)]
    assert {"representatives", "local_search", "precedence_distance", "msxf"} <= set(restated)
    for name in restated:
        assert final[name] in [chapter.get(name) for chapter in earlier], name


@pytest.mark.parametrize("operator, pull", [(pf.msxf, 1), (pf.msmf, -1)])
def test_a_plain_step_has_the_odds_of_the_package(plain, operator, pull):
    shop, parent, guide = pf.load("printshop"), list(range(8)), [5, 2, 7, 0, 3, 6, 1, 4]
    rng, ours, theirs = random.Random(0), Counter(), Counter()
    for seed in range(500):
        walk = plain["guided_walk"](shop.times.tolist(), parent, guide, pull, 2, 1, rng)
        ours[tuple(walk[1][1])] += 1
        step = operator(shop, parent, guide, temperature=2, steps=1, seed=seed).history.iloc[1]
        theirs[tuple(pf.apply_move(parent, step.source, step.target))] += 1
    for order, both in (ours + theirs).items():
        assert abs(ours[order] - theirs[order]) <= 4 * both**0.5


@pytest.mark.parametrize("temperature", [0, 0.01, 3])
@pytest.mark.parametrize("times", [[[2, 3]], [[1], [2], [3]], pf.load("bakery").times.tolist()])
def test_the_plain_ga_solves_tiny_shops_and_never_spins(plain, times, temperature):
    settings = {"population": 6, "steps": 10, "generations": 30, "d_min": 2, "crossover_rate": 0.5}
    order = plain["msxf_ga"](times, random.Random(0), temperature=temperature, **settings)
    shop = pf.Instance(times)
    assert pf.makespan(shop, order) == pf.msxf_ga(shop, generations=30).makespan
