"""`GaLab` has its own test, in test_ga_lab.py."""

from playwright.sync_api import expect

from tests.browser.driver import shows_label


def test_the_population(open_chapter):
    with open_chapter("07_msxf_ga") as chapter:
        lab = chapter.lab()
        canvas, caption = lab.root.locator("canvas"), lab.root.locator(".pfsplab-caption")
        expect(caption).to_contain_text("Generation 1.")
        for label in "parent", "guide", "child", "d_min = 30", "MSXF at T = 3":
            shows_label(canvas, label)

        # At rest, a slider shows the same walk otherwise, and leaves the run alone.
        lab.enter("Mutation threshold d_min", 150)
        expect(caption).to_contain_text("Preview of the same walk")
        shows_label(canvas, "d_min = 150")
        assert chapter.evaluate("population.search.iteration") == 1
        lab.enter("Mutation threshold d_min", 30)
        expect(caption).to_contain_text("Generation 1.")

        lab.press("Step")
        expect(caption).to_contain_text("Generation 2.")
        lab.press("Play")
        chapter.until("population.search.iteration >= 4")
        same_run = "pf.msxf_ga(population.shop, seed=0, steps=100, d_min=30, generations=4).history"
        assert chapter.evaluate(f"population.result.history[:5].best.equals({same_run}.best)")

        lab.enter("Temperature T", 30)
        chapter.until("population.result.history.temperature.iloc[-1] == 30")
        lab.press("Pause")
        chapter.page.wait_for_timeout(500)
        expect(caption).to_contain_text(
            f"Generation {chapter.evaluate('population.search.iteration')}."
        )

        again = chapter.lab(1)  # the same lab, shown again
        again.enter("Temperature T", 3)
        again.press("Restart")
        again.shows("Generation 1.")
        again.press("Step")
        again.shows("Generation 2.")
        chapter.lab().shows("Generation 2.")

        chapter.predict_all()
        maps = chapter.page.locator(".js-plotly-plot", has_text="Boxed: as good as the lowest")
        expect(maps).to_have_count(2)
