import pytest
from playwright.sync_api import expect

from tests.browser.driver import MOST_HEIGHT, label_places, shows_label


def points(canvas):
    return canvas.evaluate("canvas => canvas.points")


def until_still(canvas):
    """The dots fly to their places."""
    before = None
    while before != (before := points(canvas)):
        canvas.page.wait_for_timeout(200)
    return before


def test_the_valley(open_chapter):
    with open_chapter("05_big_valley") as chapter:
        lab, mouse = chapter.lab(), chapter.page.mouse
        canvas, gantt = lab.root.locator("canvas").first, lab.gantt()
        lab.shows("runs: 1,000 ·")
        lab.shows(chapter.evaluate("repr(lab.valley.correlation())"))
        cloud = until_still(canvas)
        assert len(cloud) == chapter.evaluate("len(lab.valley)")

        # The chapter opens, within two screens, on the sketch and then on the whole cloud.
        title = chapter.page.locator(".jp-Notebook h1").bounding_box()
        lowest = canvas.bounding_box()["y"] + max(y for _, y in cloud)
        assert lowest - title["y"] < 2 * MOST_HEIGHT

        # The worst optimum stands alone at the top, so a click can mean no other.
        worst = chapter.evaluate("int(lab.valley.makespans[-1])")
        expect(gantt).not_to_contain_text(f"makespan {worst}")
        canvas.click(position=dict(zip("xy", cloud[-1], strict=True)))
        expect(gantt).to_contain_text(f"makespan {worst}")
        expect(gantt).to_be_in_viewport(ratio=1)
        canvas.press("Home")
        expect(gantt).to_contain_text("makespan 1582")

        # A box round all that is worse than 1620.
        box, level = canvas.bounding_box(), label_places(canvas)["1620"][1] - 1
        mouse.move(box["x"] + box["width"] - 5, box["y"] + level)
        mouse.down()
        mouse.move(box["x"] + 5, box["y"] + 2, steps=5)
        mouse.up()
        above = chapter.evaluate("lab.valley.orders[lab.valley.makespans > 1620].tolist()")
        lab.shows(f"Positions in the {len(above)} selected")
        assert chapter.evaluate("lab.selected") == above

        # Cooling moves the cloud up and out, over axes that hold still, and leaves a ghost.
        axes = {text: place for text, place in label_places(canvas).items() if text.isdigit()}
        lab.enter("Temperature T", 0)
        shows_label(canvas, "before: T = 5")
        lab.shows("distinct orders: 1,000.")
        cold = until_still(canvas)
        strays = chapter.evaluate("int((lab.valley.costs > lab.scatter.state['up']['high']).sum())")
        shows_label(canvas, f"↑ off the top: {strays}")
        assert len(axes) > 8 and axes.items() <= label_places(canvas).items()
        assert cold[500][0] > cloud[360][0] + 50 and cold[500][1] < cloud[360][1] - 100

        lab.root.get_by_label("Scramble the makespans").check()
        shows_label(canvas, "scrambled, T = 0")
        chapter.until("lab.valley.scrambled and lab.valley.runs == 1000")
        assert chapter.evaluate("lab.valley.distances('mean_distance').mean()") == pytest.approx(
            95, abs=1
        )

        lab.open_tab("Settings")
        lab.enter("Runs", 100)
        lab.shows("runs: 100 ·")
        lab.choose("View", "map")
        expect(lab.root.locator(".js-plotly-plot:visible")).to_contain_text("This map keeps")
        lab.choose("View", "scatter")
        lab.enter("Trials in each run", 0)
        shows_label(canvas, "scrambled, T = 0, 0 trials")
        lab.choose("Instance", "ta051 (50 × 20)")
        lab.shows("ta051 · runs: 100 ·")
