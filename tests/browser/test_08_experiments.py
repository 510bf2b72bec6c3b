from playwright.sync_api import expect


def test_sampling_and_racing(open_chapter):
    with open_chapter("08_experiments") as chapter:
        comparison = chapter.lab(0)
        comparison.press("Draw another sample")
        comparison.shows("Sample 2")
        comparison.enter("Instances", 10)
        comparison.enter("Seeds on each", 5)
        expect(comparison.plot()).to_contain_text("10 × 5 runs")
        comparison.shows(
            chapter.evaluate(
                "str(experiments.paired_test(ablations, 'duplicates allowed', 'paper'))"
            )
        )

        race = chapter.lab(1)
        expect(race.plot()).to_contain_text("No race yet")
        race.enter("Seconds for each method", 10)
        race.shows("about 70.0 s")
        race.press("Race")
        race.shows("Racing")
        race.press("Stop")
        race.shows("Stopped")
        race.enter("Seconds for each method", 0.2)
        race.shows("about 1.4 s")
        race.press("Race")
        race.shows("Finished")
        expect(race.plot().locator(".scatterlayer .trace")).to_have_count(8)
        expect(race.plot()).not_to_contain_text("No race yet")
