def click_node(lab, label):
    """Click the marker of the open node with this label, once it has been drawn."""
    nodes = lab.plot().locator(".scatterlayer .trace").filter(has_text=label)
    text = nodes.locator(".textpoint").filter(has_text=label).bounding_box()
    lab.root.page.wait_for_timeout(400)  # or it would be the second half of a double click
    lab.root.page.mouse.click(text["x"] - 10, text["y"] + text["height"] / 2, delay=50)


def test_the_tree_lab(open_chapter):
    with open_chapter("14_proof") as chapter:
        lab = chapter.lab()
        click_node(lab, "root 27")
        lab.shows("cake → bake: 15 until free")
        click_node(lab, "buns 27")
        click_node(lab, "cake 30")
        lab.shows("Best so far 31")
        lab.choose("A click on a node", "prunes")
        click_node(lab, "scones 29")
        lab.shows("a hole in the proof")
        click_node(lab, "cake 33")
        lab.shows("6 pruned")
        lab.enter("Steps a second", 10)
        lab.press("Run")
        lab.shows("Proved: 31 is optimal")

        # The deeper trees have narrower columns, and are at their fullest once proved.
        for shop, optimum in ("laundry (5 × 2)", 30), ("printshop (8 × 4)", 54):
            lab.choose("Instance", shop)
            lab.shows("Best so far none")
            lab.press("Run")
            lab.shows(f"Proved: {optimum} is optimal")
            assert chapter.misfits() == []
