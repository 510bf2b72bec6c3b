from playwright.sync_api import expect


def test_watching_a_search_and_a_crossover(open_chapter):
    with open_chapter("11_your_own_search") as chapter:
        search = chapter.lab(0)
        search.press("Next order")
        search.shows("iteration 1 ·")
        expect(search.gantt()).to_contain_text("Current: makespan")
        search.choose("Search", "guessing")
        search.shows("Press Run")
        search.press("Run")
        search.shows("s of searching")
        search.press("Pause")

        ga = chapter.lab(1)
        expect(ga.control("Mutation threshold d_min").locator("[disabled]").first).to_be_attached()
        ga.press("Run")
        expect(ga.plot()).to_contain_text("my_crossover")
        ga.press("Pause")

        # After a Reset, a print must still land under the lab.
        chapter.evaluate(
            "setattr(pf, 'neh', lambda shop: print('built') or pf.Schedule(shop, range(50)))"
        )
        search = chapter.lab(0)
        search.choose("Search", "greedy")
        search.shows("Press Run")
        search.press("Next order")
        outputs = chapter.page.locator(".jp-OutputArea", has=chapter.page.locator(".pfsplab-lab"))
        expect(outputs.first).to_contain_text("built")
