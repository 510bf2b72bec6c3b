from playwright.sync_api import expect


def test_shuffling_a_block_and_making_a_move(open_chapter):
    with open_chapter("02_neighbourhoods") as chapter:
        lab = chapter.lab(0)
        lab.press("Shuffle 100 times")
        lab.shows("4 outlined jobs: 100 · shorter: 0")
        lab.root.get_by_role("checkbox").check()
        lab.shows("6 outlined jobs: 0")

        lab = chapter.lab(1)
        lab.shows("Shift flyer from position 4 to 6 (the representative of its forward cluster)")
        lab.plot(0).locator(".bars .point").nth(3).click(force=True)
        lab.shows("Shift diary from position 3 to 0")
        expect(lab.plot(0)).to_contain_text("target position of diary")
        lab.plot(0).locator(".subplot.xy .scatterlayer .point").first.click(force=True)
        lab.shows("from position 3 to 1 (in neither of its clusters)")
        lab.choose("Target position", "5")
        expect(lab.plot(2)).to_contain_text("After: makespan 74")
        lab.press("Make this move")
        expect(lab.plot(1)).to_contain_text("Before: makespan 74")
        assert chapter.evaluate("lab.schedule.order") == [0, 1, 2, 4, 5, 3, 6, 7]
