from playwright.sync_api import expect


def test_the_landscape_and_the_temperature_slider(open_chapter):
    with open_chapter("03_local_search") as chapter:
        lab = chapter.lab(0)
        lab.shows("Order 0231, makespan 37")
        label = lab.plot().locator(".pfsplab-overlay text", has_text="2031")
        label.click(force=True)
        lab.shows("Stuck at a local optimum")
        expect(lab.gantt()).to_have_attribute("data-order", "2,0,3,1")
        lab.press("Release the walker")
        lab.shows("rejected")
        lab.slide_to("Temperature T", 2)
        lab.shows("accepted")
        lab.press("Stop the walker")
        lab.press("Reset")
        lab.root.get_by_role("button", name="0321 ↓").press("Enter")
        lab.shows("You stepped down 2 to 0321")
        lab.choose("Moves", "shift")
        lab.shows("of 9.")

        lab = chapter.lab(1)
        lab.shows("Metropolis at T = 1:")
        lab.slide_to("Temperature T", 4)
        lab.shows("Metropolis at T = 4:")
        best = chapter.evaluate("pf.local_search(shop, temperature=4, steps=500).makespan")
        lab.shows(f"This walk: best {best} in 500 steps")

        lab.choose("Rule", "annealing")
        expect(lab.plot(0)).to_contain_text("halfway")
        expect(lab.plot(2)).to_contain_text("annealing")
        lab.choose("Rule", "descent")
        lab.shows("(0 uphill)")
        lab.shows("Then it was stuck")
