from playwright.sync_api import expect

WORKERS = "[t for t in __import__('threading').enumerate() if t.name == 'pfsplab lab']"


def test_the_live_lab(open_chapter):
    with open_chapter("07_msxf_ga") as chapter:
        lab = chapter.lab()
        lab.shows("Generation 0")
        lab.press("One generation")
        lab.shows("Generation 1 ")

        lab.choose("Generations", "5 a second")
        lab.press("Run")
        chapter.until("lab.search.iteration > 3")
        lab.enter("Temperature T", 8)
        lab.drag("Mutation threshold d_min", 0.8)
        chapter.until("lab.result.history.d_min.iloc[-1] > 350")
        assert chapter.evaluate("lab.result.history.temperature.unique().tolist()") == [3, 8]
        expect(lab.plot(0)).to_contain_text("T = 8")
        expect(lab.plot(0)).to_contain_text("d_min = ")
        lab.enter("Crossover rate P_x", 1)
        lab.shows("Latest: MSMF")
        chapter.until("lab.result.history.crossover_rate.iloc[-1] == 1")

        lab.press("Pause")
        chapter.until(f"not {WORKERS}")
        lab.shows(f"Generation {chapter.evaluate('lab.result.iterations')} ")
        best = chapter.evaluate("int(lab.search.members.makespan[0])")
        expect(lab.plot(2)).to_contain_text(f"makespan {best}")

        expect(lab.plot(1)).to_contain_text("stretched")
        lab.root.get_by_label("Valley close-up").check()
        expect(lab.plot(1)).not_to_contain_text("stretched")
        lab.press("The paper's settings")
        chapter.until("(lab.search.parameters.temperature, lab.search.parameters.d_min) == (3, 25)")

        lab.press("Reset")
        lab.shows("Generation 0")
        lab.press("Run")
        chapter.until("lab.search.iteration > 0")
        assert chapter.evaluate(f"len({WORKERS})")
        chapter.evaluate("globals().update(replaced=lab)")
        chapter.rerun("GaLab(")
        chapter.until(f"not {WORKERS}")
        assert chapter.evaluate("replaced is not lab and replaced.search.iteration < 700")
        chapter.lab().shows("Generation 0")

        lab = chapter.lab()
        lab.choose("Instance", "bakery (4 × 3)")
        expect(lab.plot(2)).to_contain_text("scones")
        lab.enter("Seed", 5)
        chapter.until("(lab.search.shop.name, lab.search.seed) == ('bakery', 5)")
