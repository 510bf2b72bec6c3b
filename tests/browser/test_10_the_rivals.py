from playwright.sync_api import expect


def test_each_rival_is_watched_and_then_raced(open_chapter):
    with open_chapter("10_the_rivals") as chapter:
        lab = chapter.lab(0)
        expect(lab.plot()).to_contain_text("No order yet")
        for count in range(1, 9):
            lab.press("Next order")
            lab.shows(f"iteration {count} ")
        expect(lab.gantt()).to_contain_text("makespan 57")
        expect(lab.plot()).not_to_contain_text("No order yet")

        for index, name, search in [
            (1, "kick_lab", "random_restarts"),
            (2, "greedy_lab", "remove 20"),
            (3, "tabu_lab", "tenure 0"),
        ]:
            lab = chapter.lab(index)
            lab.choose("Search", search)
            lab.press("Run")
            chapter.until(f"{name}.result.iterations > 20")
            lab.press("Pause")
            lab.shows(f"{search} · iteration")
        assert chapter.evaluate("greedy_lab.search.parameters.removed") == 20
        assert chapter.evaluate("tabu_lab.result.history.makespan[-10:].nunique()") <= 2

        lab = chapter.lab(4)
        lab.press("Race")
        lab.shows("Finished")
        assert chapter.evaluate("race_lab.results.keys() == runners.keys()")
