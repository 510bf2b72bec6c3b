from playwright.sync_api import expect

from tests.browser.driver import label_places, shows_label

# anywidget gives a widget two seconds to start. Give it none, as on a very busy computer.
SLOW_START = """
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    AbortSignal.timeout = (wait) => timeout(wait === 2000 ? 0 : wait);
"""


def test_the_walks(open_chapter):
    with open_chapter("06_msxf", init_script=SLOW_START) as chapter:
        lab, page = chapter.lab(0), chapter.page
        canvas = lab.root.locator("canvas")
        lab.shows("better than both parents")
        expect(canvas).to_have_attribute("data-step", "200")

        lab.press("Play")
        page.wait_for_function("c => c.dataset.step % 200 > 10", arg=canvas.element_handle())
        lab.press("Pause")
        chapter.until("walk_lab.step.value < 200")
        expect(canvas).to_have_attribute("data-step", str(chapter.evaluate("walk_lab.step.value")))

        lab.shows("so MSXF leans toward the guide")
        assert chapter.evaluate("int(walk_lab.result.history.distance.diff().sum())") < 0
        lab.drag("Mutation threshold d_min", 1)
        lab.shows("so MSMF leans away from the guide")
        assert chapter.evaluate("int(walk_lab.result.history.distance.diff().sum())") > 0
        shows_label(canvas, f"child {chapter.evaluate('walk_lab.result.makespan')}")

        assert "guide 1610" in label_places(canvas)
        x, y = canvas.evaluate("canvas => canvas.clouds[0][0]")
        canvas.click(position={"x": x, "y": y})
        shows_label(canvas, "guide 1582")

        lab = chapter.lab(1)  # the same lab, shown again
        lab.press("More")
        lab.shows("Step 0:")
        lab.enter("Step shown", 7)
        lab.press("Forward")
        eighth = chapter.evaluate("int(walk_lab.result.history.makespan[8])")
        lab.shows(f"Step 8: makespan {eighth}")
        offered = chapter.evaluate("len(walk_lab.neighbours.figure.data[0].x)")
        expect(lab.plot().locator(".pfsplab-overlay .bar")).to_have_count(3 * offered)
        expect(lab.plot()).to_contain_text("farthest from the guide first")

        chapter.predict_all()
        lab = chapter.lab(2)
        lab.slide_to("Temperature T", 20)
        chapter.until("operator_lab.results['MSMF'].parameters['temperature'] == 20")
        child = chapter.evaluate("operator_lab.results['MSMF'].makespan")
        caption = lab.root.locator(".pfsplab-caption", has_text="MSMF")
        expect(caption).to_contain_text(f"Child: {child}")
