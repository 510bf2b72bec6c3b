def test_the_tour(open_chapter):
    with open_chapter("00_start_here") as chapter:
        lab = chapter.lab()
        lab.shows("Order [0, 1, 2, 3] · makespan 38")
        for _ in range(3):
            lab.press("Later →")
        lab.shows("Order [1, 2, 3, 0] · makespan 31")
