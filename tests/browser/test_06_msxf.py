from playwright.sync_api import expect


def test_the_walks(open_chapter):
    with open_chapter("06_msxf") as chapter:
        lab = chapter.lab(0)
        lab.enter("Steps", 40)
        lab.shows("Step 39:")
        lab.enter("Step shown", 7)
        lab.press("Forward")
        lab.shows(
            f"Step 8: makespan {chapter.evaluate('int(walk_lab.result.history.makespan[8])')}"
        )
        expect(lab.plot(2)).to_contain_text("taken")

        lab.enter("Mutation threshold d_min", 0)
        lab.shows("the operator is MSXF")
        lab.enter("Mutation threshold d_min", 95)
        lab.shows("the operator is MSMF")
        expect(lab.plot(2)).to_contain_text("farthest from the guide first")

        before = chapter.evaluate("walk_lab.guide.value")
        point = lab.plot(0).locator(".scatterlayer .trace").first.locator(".point").last
        point.click(force=True)
        chapter.until(f"walk_lab.guide.value != {before}")

        lab = chapter.lab(1)
        lab.enter("Temperature T", 20)
        chapter.until("operator_lab.results['MSMF'].parameters['temperature'] == 20")
        child = chapter.evaluate("operator_lab.results['MSMF'].makespan")
        expect(lab.root.locator("tr", has_text="MSMF")).to_contain_text(str(child))
