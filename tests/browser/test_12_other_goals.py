from tests.browser.driver import drag_job


def test_one_order_under_two_goals_and_the_ga_on_flowtime(open_chapter):
    with open_chapter("12_other_goals") as chapter:
        lab = chapter.lab(0)
        drag_job(lab.gantt(), "bread", 3)
        lab.shows("Optimal")
        lab.choose("Objective", "flowtime")
        lab.shows("Flowtime 93")
        assert "Optimal" not in lab.gantt().inner_text()

        ga = chapter.lab(2)
        ga.shows("Generation 20 ")
        ga.press("One generation")
        ga.shows("Generation 21 ")
        ga.shows(str(chapter.evaluate("ga_lab.result.cost")))
