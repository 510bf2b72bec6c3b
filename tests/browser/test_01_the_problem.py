from playwright.sync_api import expect


def test_the_recurrence_and_reordering_by_hand(open_chapter):
    with open_chapter("01_the_problem") as chapter:
        lab = chapter.lab(0)
        lab.enter("Operations placed", 6)
        lab.shows("max(20, 17) + 4 = 24")
        expect(lab.plot(0)).to_contain_text("24 (4)")
        expect(lab.plot(1).locator(".bars .point")).to_have_count(6)

        lab = chapter.lab(1)
        lab.plot().locator(".bars .point").nth(4).click(force=True)  # the second job's first bar
        chapter.until("lab.job.value == 1")
        lab.press("← Earlier")
        lab.shows("Order [1, 0, 2, 3, 4, 5, 6, 7]")
        makespan = chapter.evaluate("makespan(printshop.times.tolist(), lab.schedule.order)")
        expect(lab.plot()).to_contain_text(f"makespan {makespan}")
        lab.choose("Instance", "laundry (5 × 2)")
        expect(lab.plot()).to_contain_text("no order can beat 30")
