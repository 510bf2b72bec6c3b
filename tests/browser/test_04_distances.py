from playwright.sync_api import expect


def test_moving_a_job_and_walking_back(open_chapter):
    with open_chapter("04_distances") as chapter:
        lab = chapter.lab()
        lab.shows("Precedence distance 0")
        lab.plot().locator(".bars .point").nth(8 + 2).click(force=True)  # calendar, in order B
        expect(lab.control("Job").locator("select")).to_have_value("calendar")
        for _ in range(3):
            lab.press("Later →")
        lab.shows("Precedence distance 3 · position distance 6")
        expect(lab.plot().locator(".scatterlayer .point")).to_have_count(3)

        lab.press("Step toward A")
        lab.shows("Steps taken: 1 of 3")
        lab.choose("Moves", "shift")
        lab.shows("Steps taken: 0 of 1")
        lab.press("Step toward A")
        lab.shows("Precedence distance 0")
