"""The labs' Gantt chart on a page with no kernel, as in the export."""

import json

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

import pfsplab as pf
from pfsplab.course.export import to_html
from pfsplab.widgets import DistanceLab, OrderLab
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.gantt_rules import rules_of
from pfsplab.widgets.parts.view import browser_text
from tests import oracles
from tests.browser.driver import drag_job

ARITHMETIC = """([rules, order, other, job, machine]) => {
    const finish = timetable(rules, order).map((row) => row.finish.map(Number));
    const path = criticalPath(finish);
    return {
        finish, path, blocks: criticalBlocks(path),
        targets: finishAtEachTarget(rules, order, job, machine).map(Number),
        crossings: crossingPairs(order, other).length,
        places: placesMoved(order, other).reduce((sum, places) => sum + places),
    };
}"""
ANY_RULES = """(cases) => JSON.stringify(JSON.parse(cases).map(([rules, order]) => {
    const rows = timetable(rules, order);
    const table = (part) => rows.map((row) => part(row).map(String));
    return {
        cost: String(costOf(rules, rows)),
        start: table((row) => row.start),
        leave: table((row) => row.leave),
        setup: table((row) => row.ready.map((time, machine) => time - row.free[machine])),
        late: rows.filter((row) => isLate(rules, row)).map((row) => row.job),
    };
}))"""

# Down the middle of the chart, the dark theme's paper lies between a bar and its ink.
DARK_EDGE_ABOVE_THE_PATH = """(canvas) => {
    const { data } = canvas.getContext("2d").getImageData(canvas.width / 2, 0, 1, canvas.height);
    const pixels = Array.from({ length: canvas.height }, (_, y) => data.slice(4 * y, 4 * y + 4));
    const isEdge = ([red, , , alpha]) => red < 70 && alpha === 255;
    const isInk = (pixel) => String(pixel) === "230,230,230,255";
    return pixels.some((pixel, y) => isEdge(pixel) && pixels.slice(y, y + 3).some(isInk));
}"""


@pytest.fixture
def exported(browser, tmp_path):
    """Opens a chart in an exported page, offline, and returns its element."""
    page, errors = browser.new_page(offline=True, has_touch=True), []
    page.on("pageerror", lambda error: errors.append(error))

    def show(chart):
        output = nbformat.v4.new_output("display_data", {"text/html": chart.still().data})
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=[output])])
        (tmp_path / "page.html").write_text(to_html(notebook, "page"), encoding="utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page.locator(".pfsplab-gantt")

    yield show
    page.close()
    assert not errors


def test_the_browsers_arithmetic_is_the_packages(browser):
    page, rng = browser.new_page(), np.random.default_rng(0)
    page.add_script_tag(content=browser_text("schedule.js", "crossings.js"))
    # Times of 0 to 2 make many ties, where the critical path has to choose.
    drawn = [rng.integers(0, most, rng.integers(1, 13, 2)) for most in (3, 100) for _ in range(100)]
    for shop in map(pf.Instance, [*drawn, pf.load("ta051").times]):
        order, other = (rng.permutation(shop.n_jobs).tolist() for _ in range(2))
        source, machine = int(rng.integers(shop.n_jobs)), int(rng.integers(shop.n_machines))
        schedule, positions = pf.Schedule(shop, order), range(shop.n_jobs)
        shifted = [pf.Schedule(shop, pf.apply_move(order, source, to)) for to in positions]
        arguments = [{"ticks": shop.times.tolist()}, order, other, order[source], machine]
        assert page.evaluate(ARITHMETIC, arguments) == {
            "finish": schedule.finish.tolist(),
            "path": list(map(list, schedule.critical_path)),
            "blocks": list(map(list, schedule.critical_blocks)),
            "targets": [shifted[to].finish[to, machine] for to in positions],
            "crossings": pf.precedence_distance(order, other),
            "places": pf.position_distance(order, other),
        }
    page.close()


def test_the_browsers_arithmetic_is_the_packages_for_every_mix(browser):
    shops = [pf.Instance(**oracles.random_problem(seed, 7, 4)) for seed in range(4 * 72)]
    rng, thin = np.random.default_rng(0), [[0.1], [0.2], [0.4]]
    for objective in "makespan", "flowtime", "tardiness":
        times, due, weights = rng.random((6, 3)), 4 * rng.random(6), rng.random(6)  # beyond 2**53
        shops.append(pf.Instance(times, objective=objective, due_dates=due, weights=weights))
        shops.append(pf.Instance(thin, objective=objective, due_dates=[0.099, 0.3, 1e9]))
    schedules = [pf.Schedule(shop, range(shop.n_jobs)) for shop in shops[-6:]]
    schedules += [pf.Schedule(shop, rng.permutation(shop.n_jobs)) for shop in shops]
    cases = [(rules_of(each.shop, with_setups=True), each.order) for each in schedules]
    page = browser.new_page()
    page.add_script_tag(content=browser_text("schedule.js"))
    answers = json.loads(page.evaluate(ANY_RULES, json.dumps(cases)))
    page.close()
    assert max(int(answer["cost"]) for answer in answers) > 2**53
    for schedule, answer in zip(schedules, answers, strict=True):
        shop = schedule.shop
        assert (shop.to_cost(answer["cost"]), answer["late"]) == (schedule.cost, schedule.late_jobs)
        for part in "start", "leave", "setup":
            times = shop.to_times(np.array(answer[part], np.int64))
            assert times.tolist() == getattr(schedule, part).tolist()


@pytest.mark.parametrize("movable", [True, False])
def test_every_rule_is_named_in_the_legend_and_in_hover_text(exported, movable):
    rules = {"release_dates": [0, 2], "due_dates": [900, 12], "setups": [[[0, 1], [1, 0]]] * 2}
    shop = pf.Instance([[2, 9], [4, 3]], objective="flowtime", waiting="blocking", **rules)
    chart = Gantt(movable=movable)
    chart.show(pf.Schedule(shop, [0, 1]))
    gantt = exported(chart)
    expect(gantt.locator(".score")).to_have_text("Flowtime 24 (makespan 15)")
    named = ["setup", "blocked", "release date", "due date met", "due later", "missed: 1 late job"]
    expect(gantt.locator(".legend span")).to_have_text(named)
    box = gantt.locator("canvas").bounding_box()
    gantt.locator("canvas").hover(position={"x": 0.6 * box["width"], "y": 0.28 * box["height"]})
    expect(gantt.locator(".tip")).to_contain_text(
        "from 3 to 7 setup from 2 to 3 blocked until 12 released at 2 due at 12, late by 3"
    )


def test_a_best_and_an_optimum_of_zero_are_followed_during_a_drag(exported):
    shop = pf.Instance([[2, 9], [4, 3]], objective="tardiness", due_dates=[16, 7])
    gantt = exported(OrderLab(shop).chart)
    expect(gantt).to_contain_text("Tardiness 7 (makespan 14)your best: 7no order can beat 0")
    drag_job(gantt, "0", 1, drop=False)
    expect(gantt).to_contain_text("Tardiness 0 (makespan 16)✓ Optimal: no order is better")
    expect(gantt).to_contain_text("your best: 0")


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_times_give_the_packages_makespan(exported, times):
    shop, chart = pf.Instance(times), Gantt(movable=True)
    chart.show(pf.Schedule(shop, range(shop.n_jobs)))
    gantt = exported(chart)
    gantt.locator(".chip").first.press("End")
    expected = pf.makespan(shop, [*range(1, shop.n_jobs), 0])
    assert float(gantt.locator(".score b").inner_text()) == pytest.approx(expected, rel=1e-11)


def test_the_makespan_follows_during_a_drag_and_the_optimum_is_announced(exported):
    gantt = exported(OrderLab("bakery").chart)
    picture = gantt.locator("canvas").screenshot()
    drag_job(gantt, "bread", 1, drop=False)
    expect(gantt).to_contain_text(f"Makespan {pf.makespan(pf.load('bakery'), [1, 0, 2, 3])}")
    expect(gantt).not_to_contain_text("Optimal")
    assert gantt.locator("canvas").screenshot() != picture
    gantt.page.mouse.move(1200, 0, steps=4)
    expect(gantt).to_contain_text("Makespan 31✓ Optimal")
    gantt.page.mouse.up()
    gantt.page.mouse.move(0, 0)
    expect(gantt).to_have_attribute("data-order", "1,2,3,0")


def test_a_bar_is_dragged_with_a_finger(exported):
    gantt = exported(OrderLab("bakery").chart)
    box = gantt.locator("canvas").bounding_box()
    screen = gantt.page.context.new_cdp_session(gantt.page)

    def touch(kind, *shares):
        points = [{"x": box["x"] + share * box["width"], "y": box["y"] + 15} for share in shares]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", 0.1)  # the bread in the mixer
    for share in np.linspace(0.1, 0.9, 12):
        touch("touchMove", share)
    touch("touchEnd")
    expect(gantt).to_have_attribute("data-order", "1,2,3,0")


def test_names_are_text(exported):
    names = ["</script><b>x</b>", "<!--$a$"]
    gantt = exported(OrderLab(pf.Instance([[5, 6], [4, 3]], job_names=names)).chart)
    expect(gantt.locator(".chip")).to_have_text(names)


def test_in_the_dark_the_path_and_the_crossings_stand_clear_of_the_jobs_colours(exported):
    lab = DistanceLab("bakery")
    lab.later.click()
    gantt = exported(lab.chart)
    gantt.page.evaluate("document.body.dataset.jpThemeLight = 'false'")
    gantt.page.wait_for_function(
        DARK_EDGE_ABOVE_THE_PATH, arg=gantt.locator("canvas").element_handle()
    )
    gantt.page.evaluate("document.body.style.setProperty('--jp-layout-color0', '#111')")
    expect(gantt.locator("circle")).to_have_css("stroke", "rgb(17, 17, 17)")
