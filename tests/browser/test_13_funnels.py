import pytest
from playwright.sync_api import expect


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_funnel_lab(open_chapter):
    with open_chapter("13_funnels") as chapter:
        lab = chapter.lab(0)
        lab.shows("sinks: 2")
        trap = centre(lab.plot().locator(".scatterlayer .point").nth(1))
        chapter.page.mouse.move(*trap)
        expect(lab.plot().locator(".hovertext")).to_contain_text("sink 1: makespan 41")
        chapter.page.mouse.click(*trap)
        expect(lab.gantt()).to_contain_text("makespan 41")
        ring = lab.plot().locator("[data-name=shown] .mark")
        lab.shows("Its funnel holds 3")
        assert centre(ring) == pytest.approx(trap, abs=3)
        lab.control("Shifts in a kick").locator(".noUi-handle").press("ArrowRight")
        lab.shows("sinks: 1")

        lab = chapter.lab(1)
        lab.shows("Sample (runs: 20)")
        shown = "chart => chart._fullLayout.xaxis.range"
        whole, (x, y), mouse = lab.plot().evaluate(shown), centre(lab.plot()), chapter.page.mouse
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + 60, y + 60, steps=4)
        mouse.up()
        assert lab.plot().evaluate(shown) != whole
        chapter.page.wait_for_timeout(500)  # or the drag would count as the first of two clicks
        mouse.dblclick(x, y)
        wait = f"([chart, whole]) => String(({shown})(chart)) === String(whole)"
        chapter.page.wait_for_function(wait, arg=[lab.plot().element_handle(), whole])

        lab.enter("Plateau shown", 9999)
        lab.shows("Edges down: 1")
        lab.root.get_by_role("button", name="Run from here").press("Enter")
        lab.shows("(iterations: 4,096)")
        lab.press("Next on the path")
        lab.shows("Not in the sample")
        assert chapter.evaluate("lab.schedule.order == lab.path[1]")
