import pytest
from playwright.sync_api import expect


def dots(lab):
    return lab.plot(0).locator(".scatterlayer .trace").first.locator(".point")


def marks(lab, name):
    return lab.plot(0).locator(f"[data-name={name}] .mark")


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_explorer(open_chapter):
    with open_chapter("05_big_valley") as chapter:
        lab, mouse = chapter.lab(), chapter.page.mouse
        lab.shows("runs: 2,500 ·")
        count = chapter.evaluate("len(valley)")
        expect(dots(lab)).to_have_count(count)
        lab.shows(chapter.evaluate("repr(valley.correlation())"))

        # The worst optimum stands alone at the top, so a click can mean no other.
        middling, worst = chapter.evaluate("valley.makespans[[len(valley) // 2, -1]].tolist()")
        gantt = lab.gantt()
        expect(gantt).to_contain_text(f"makespan {middling}")
        top = centre(dots(lab).last)
        mouse.move(*top)
        expect(lab.plot(0).locator(".hovertext")).to_contain_text(f"makespan {worst}")
        mouse.click(*top)
        expect(gantt).to_contain_text(f"makespan {worst}")
        expect(gantt).to_be_in_viewport(ratio=1)
        assert centre(marks(lab, "shown")) == pytest.approx(top, abs=1)
        apart = chapter.evaluate("int(valley.distances('best_distance')[-1])")
        lab.shows(f"Precedence distance {apart} ")

        # A box round everything above the widest gap among the worst makespans.
        above = chapter.evaluate("int(pd.Series(valley.makespans[-20:]).diff()[::-1].argmax()) + 1")
        gap = [centre(dots(lab).nth(count - above - step))[1] for step in (0, 1)]
        area = lab.plot(0).locator(".nsewdrag").bounding_box()
        mouse.move(area["x"] + 3, sum(gap) / 2)
        mouse.down()
        mouse.move(area["x"] + area["width"] - 3, area["y"] + 2, steps=5)
        mouse.up()
        lab.shows(f"Positions in the {above} selected")
        assert chapter.evaluate(f"lab.selected == valley.orders[-{above}:].tolist()")

        lab.choose("View", "map")
        expect(lab.plot(0)).to_contain_text("This map keeps")
        expect(marks(lab, "selected")).to_have_count(above)
        expect(lab.plot(0).locator("canvas")).to_have_count(0)  # so it needs no WebGL

        lab.open_tab("Sampling")
        lab.enter("Runs", 100)
        lab.root.get_by_label("Scramble the makespans").check()
        lab.shows("That is only the best found, not a proven optimum")
        expect(dots(lab)).to_have_count(100)
