from playwright.sync_api import expect

# anywidget gives a widget two seconds to start. Give it none, as on a very busy computer.
SLOW_START = """
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    AbortSignal.timeout = (wait) => timeout(wait === 2000 ? 0 : wait);
"""


def test_the_walks(open_chapter):
    with open_chapter("06_msxf", init_script=SLOW_START) as chapter:
        lab = chapter.lab(0)
        lab.shows("Step 0:")
        lab.press("Forward")
        lab.shows("Step 1:")  # merely drawing the sliders has not started another walk
        lab.enter("Steps", 30)
        lab.shows("Step 29:")
        lab.enter("Step shown", 7)
        lab.press("Forward")
        lab.shows(
            f"Step 8: makespan {chapter.evaluate('int(walk_lab.result.history.makespan[8])')}"
        )
        offered = chapter.evaluate("len(walk_lab.neighbours.figure.data[0].x)")
        expect(lab.plot(2).locator(".pfsplab-overlay .bar")).to_have_count(3 * offered)
        expect(lab.plot(2).locator("title").first).to_contain_text("shift job")

        lab.shows("the operator is MSXF")
        lab.drag("Mutation threshold d_min", 1)
        lab.shows("the operator is MSMF")
        expect(lab.plot(2)).to_contain_text("farthest from the guide first")

        before = chapter.evaluate("walk_lab.guide.value")
        point = lab.plot(0).locator(".scatterlayer .trace").first.locator(".point").last
        point.click(force=True)
        chapter.until(f"walk_lab.guide.value != {before}")

        lab = chapter.lab(1)
        lab.slide_to("Temperature T", 20)
        chapter.until("operator_lab.results['MSMF'].parameters['temperature'] == 20")
        child = chapter.evaluate("operator_lab.results['MSMF'].makespan")
        expect(lab.root.locator("tr", has_text="MSMF")).to_contain_text(str(child))
