from playwright.sync_api import expect

from tests.browser.driver import drag_job


def test_shuffling_a_block_making_a_move_and_sliding_a_job(open_chapter):
    with open_chapter("02_neighbourhoods") as chapter:
        rule = chapter.page.locator("p", has_text="We know now where to look")
        lab = chapter.lab(0)
        expect(rule).to_have_css("visibility", "hidden")
        chapter.predict_all()
        expect(rule).to_have_css("visibility", "visible")
        drag_job(lab.gantt(1), "brochure", 3)
        lab.shows("Only outlined jobs have changed position, and the makespan is 2 longer")
        lab.press("Shuffle 100 times")
        lab.shows("4 outlined jobs: 100 · shorter: 0")
        lab.root.get_by_role("checkbox").check()
        lab.shows("6 outlined jobs: 0")

        lab = chapter.lab(1)
        drag_job(lab.gantt(), "brochure", 6, drop=False)
        lab.shows("brochure from position 3 to 6 (the representative of its forward cluster)")
        chapter.page.mouse.up()
        lab.plot().locator(".scatterlayer .point").nth(1).click(force=True)
        lab.shows("from position 3 to 4 (in no cluster)")
        expect(lab.gantt()).to_have_attribute("data-order", "2,7,6,5,1,0,3,4")
        lab.choose("Target position", "0")
        lab.press("Make this move")
        expect(lab.plot()).to_contain_text("before the shift: 64")
        for position, job in enumerate(["diary", "brochure", "atlas", "calendar", "novel", "menu"]):
            drag_job(lab.gantt(), job, position)
            chapter.page.wait_for_timeout(150)  # the jobs slide into their places
        lab.shows("Optimal")

        lab = chapter.lab(2)
        lab.enter("Position", 6)
        lab.shows("the largest sum is 65")
        drag_job(lab.gantt(), "flyer", 1)
        expect(lab.plot().locator("[data-name=largest]")).to_contain_text("= 74")

        for index in 1, 2:  # the hardest to fit, which closing checks
            lab = chapter.lab(index)
            lab.choose("Instance", "ta011 (20 × 10)")
            expect(lab.gantt().locator(".chip")).to_have_count(20)
