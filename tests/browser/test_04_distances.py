from playwright.sync_api import expect

from tests.browser.driver import drag_job


def test_moving_a_job_and_walking_back(open_chapter):
    with open_chapter("04_distances") as chapter:
        lab = chapter.lab()
        lab.shows("Precedence distance 0")
        drag_job(lab.gantt(), "calendar", 5)
        lab.press("More")
        expect(lab.control("Job").locator("select")).to_have_value("calendar")
        lab.shows("Precedence distance 3 · position distance 6")
        expect(lab.gantt().locator("circle")).to_have_count(3)

        lab.press("Step toward A")
        lab.shows("Steps taken: 1")
        lab.shows("Precedence distance 2")
        lab.choose("Moves", "shift")
        lab.shows("No step taken yet")
        lab.press("Step toward A")
        lab.shows("Precedence distance 0")

        lab.choose("Instance", "ta011 (20 × 10)")  # the hardest to fit, which closing checks
        lab.press("Reverse")
        lab.shows("Precedence distance 190")
