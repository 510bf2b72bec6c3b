from tests.browser.driver import drag_job, shows_label


def test_one_order_under_two_goals_the_no_wait_valley_and_the_ga_on_flowtime(open_chapter):
    with open_chapter("12_other_goals") as chapter:
        lab = chapter.lab(0)
        drag_job(lab.gantt(), "bread", 3)
        lab.shows("Optimal")
        lab.choose("Objective", "flowtime")
        lab.shows("Flowtime 93")
        assert "Optimal" not in lab.gantt().inner_text()

        valley = chapter.lab(1)
        valley.shows("ta011 (no-wait) · runs: 300 ·")
        valley.shows(chapter.evaluate("repr(valley_lab.valley.correlation())"))
        assert chapter.evaluate("valley_lab.valley.correlation().r") > 0.44
        apart = "valley_lab.valley.distances('mean_distance').mean()"
        warm = chapter.evaluate(apart)
        valley.enter("Temperature T", 0)
        shows_label(valley.root.locator("canvas").first, "before: T = 5")
        valley.shows("runs: 300 ·")
        assert warm < chapter.evaluate(apart) < 95

        ga = chapter.lab(2)
        ga.shows("Generation 20 ")
        ga.press("One generation")
        ga.shows("Generation 21 ")
        ga.shows(str(chapter.evaluate("ga_lab.result.cost")))
