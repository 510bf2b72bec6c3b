from playwright.sync_api import expect

from tests.browser.driver import drag_job


def test_the_tour(open_chapter):
    with open_chapter("00_start_here") as chapter:
        lab = chapter.lab()
        lab.shows("Order [0, 1, 2, 3] · makespan 38")
        drag_job(lab.gantt(), "bread", 3)
        lab.shows("Optimal")
        lab.shows("Order [1, 2, 3, 0] · makespan 31")

        # Faster than Python answers, and JupyterLab wants these keys for itself.
        for key in "ArrowLeft", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowRight":
            chapter.page.keyboard.press(key)
        lab.shows("Order [0, 2, 1, 3]")
        expect(lab.gantt()).to_have_attribute("data-order", "0,2,1,3")
        lab.press("Back to my best")
        expect(lab.gantt()).to_have_attribute("data-order", "1,2,3,0")

        chart = chapter.page.locator(".js-plotly-plot").first
        paper = chart.locator(".main-svg").first
        expect(paper).to_have_css("background-color", "rgb(255, 255, 254)")
        chapter.page.evaluate(
            "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
        )
        expect(paper).to_have_css("background-color", "rgb(17, 17, 17)")
        expect(chart.locator(".gtitle")).to_have_css("fill", "rgb(230, 230, 230)")
