from playwright.sync_api import expect


def test_the_temperature_slider(open_chapter):
    with open_chapter("03_local_search") as chapter:
        lab = chapter.lab()
        lab.shows("Metropolis at T = 1:")
        lab.enter("Temperature T", 40)
        lab.shows("Metropolis at T = 40:")
        expect(lab.plot(0)).to_contain_text("T = 40")
        best = chapter.evaluate("pf.local_search(shop, temperature=40, steps=500).makespan")
        lab.shows(f"This walk: best {best} in 500 steps")

        lab.choose("Rule", "annealing")
        expect(lab.plot(0)).to_contain_text("halfway")
        expect(lab.plot(2)).to_contain_text("annealing")
        lab.choose("Rule", "descent")
        lab.shows("(0 uphill)")
        lab.shows("Then it was stuck")
