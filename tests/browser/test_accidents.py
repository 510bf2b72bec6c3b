"""What students do without meaning to: mistype, click the margin, run a cell twice, restart."""

from playwright.sync_api import expect

from tests.browser.driver import PANEL, drag_job
from tests.browser.test_reopening import write_notebook

IMPORTS = """import gc, os, weakref
from ipywidgets.widgets.widget import _instances as live_widgets
from pfsplab.exercises import check
from pfsplab.exercises.prediction import Prediction
from pfsplab.widgets import OrderLab, SearchLab
from pfsplab.widgets.parts import controls, gantt, lab, layout"""
SLIDERS = """wide, whole = controls.WideSlider("T", 3, 1, 100), controls.slider("N", 50, 0, 100, 10)
decimal, sliders, chart = controls.slider("P", 0.5, 0, 1, 0.05), lab.Lab(), gantt.Gantt(height=400)
chart.show(OrderLab().chart.schedule)
sliders.arrange(layout.row(wide, whole, decimal), chart)
sliders"""
PREDICTIONS = [
    "Prediction('First?', ['red', 'green'], 0, 'Because.', veils=3)",
    "Prediction('Second?', ['up', 'down'], 0, '')",
    "check('idle_times', lambda *_: 0)",
    "print('give' + 'away')",
]


def test_typing_and_a_click_in_the_margin(server, open_chapter):
    write_notebook(server, "slips", [IMPORTS, SLIDERS])
    with open_chapter("slips") as chapter:
        page, lab = chapter.page, chapter.lab()

        def check(label, name, shown):
            chapter.until(f"{name}.value == {shown}")
            expect(lab.control(label).locator(".widget-readout")).to_have_text(shown)

        sliders = ("T", "wide", "3.7", "4"), ("N", "whole", "13", "20")
        for label, name, between, next_notch in *sliders, ("P", "decimal", "0.355", "0.40"):
            for text in between, "12x", "", "-1", "nan", "1e300":
                lab.enter(label, text)
                check(label, name, between)
            lab.control(label).locator(".noUi-handle").press("ArrowRight")
            check(label, name, next_notch)
        lab.slide_to("T", 2)
        readout = lab.control("N").locator(".widget-readout")
        for text, key in ("27", "Tab"), ("55", "Escape"):
            readout.click()
            page.wait_for_function("getSelection().toString()")
            page.keyboard.type(text)
            page.keyboard.press(key)
            check("N", "whole", "27")

        area, box = page.locator(".jp-OutputArea", has=lab.root), lab.root.bounding_box()
        page.mouse.click(box["x"] - 30, box["y"] + 100)
        expect(page.locator(".jp-mod-outputsScrolled")).to_have_count(0)
        chapter.command("notebook:enable-output-scrolling")
        chapter.command("docmanager:save")
        page.goto(f"{server.url}/lab/tree/slips.ipynb?token={server.token}")
        chapter.wait_for_kernel()
        expect(page.locator(".jp-mod-outputsScrolled", has=chapter.lab().root)).to_be_visible()
        assert area.bounding_box()["height"] >= box["height"] > 400
        check("N", "whole", "27")
        lab.drag("N", 0.7)
        check("N", "whole", "70")


def test_running_cells_again_and_losing_the_kernel(server, open_chapter):
    labs = [
        "first, second = OrderLab(), OrderLab()\ndisplay(first, second)",
        "search = SearchLab('ta011', 'tabu')\nsearch",
    ]
    write_notebook(server, "again", [IMPORTS, *PREDICTIONS, *labs])
    with open_chapter("again") as chapter:
        chapter.must_fit, page = False, chapter.page  # the chapters' tests measure these labs
        asleep = page.get_by_text("This lab is not running").locator("visible=true")
        giveaway, green = page.get_by_text("giveaway"), page.get_by_label("green")

        expect(giveaway).to_be_attached()
        expect(giveaway).to_be_hidden()
        expect(page.get_by_text("Second?").last).to_be_visible()
        expect(page.get_by_text("✗ Not yet")).to_be_visible()
        green.check()
        page.get_by_text("open this for the answer").first.click()

        def check_all_is_well():
            expect(green).to_be_checked()
            expect(page.get_by_role("radio", checked=True)).to_have_count(1)
            expect(page.get_by_text("Not so").first).to_be_visible()
            expect(giveaway).to_be_visible()
            expect(page.locator(".pfsplab-lab")).to_have_count(3)
            expect(asleep).to_have_count(0)

        # A cell that runs again closes its own lab, and no other.
        chapter.lab(2).press("Run")
        chapter.until("search.result.iterations")
        chapter.evaluate("globals().update(held=search, old=weakref.ref(search))")
        page.evaluate(
            "void (window.oldLab = new WeakRef(document.querySelectorAll('.pfsplab-lab')[2]))"
        )
        count = chapter.evaluate("len(live_widgets)")
        chapter.rerun("search = ")
        chapter.until("not held.busy")
        assert chapter.evaluate("held.result.iterations") > 0
        for index, name in enumerate(["first", "second"]):
            drag_job(chapter.lab(index).gantt(), "bread", 3)
            chapter.until(f"{name}.chart.schedule.order == [1, 2, 3, 0]")
        chapter.evaluate("globals().update(held=None)")
        for _ in range(2):  # IPython keeps the last three results, as _, __ and ___
            chapter.rerun("search = ")
        chapter.until("gc.collect() >= 0 and old() is None")
        assert chapter.evaluate("len(live_widgets)") == count
        chapter.lab(2)
        page.request_gc()
        assert page.evaluate("oldLab.deref() === undefined")

        chapter.evaluate("search.close()")
        expect(asleep).to_have_count(1)
        chapter.command("notebook:run-all-cells")
        check_all_is_well()
        assert chapter.evaluate("len(live_widgets)") == count
        chapter.command("docmanager:save")
        page.goto(f"{server.url}/lab/tree/again.ipynb?token={server.token}")
        chapter.wait_for_kernel()
        check_all_is_well()

        session = f"{PANEL}.sessionContext"
        crash = f"void {session}.session.kernel.requestExecute({{code: 'os._exit(1)'}})"
        for accident in f"{session}.restartKernel()", crash, f"{session}.shutdown()":
            page.evaluate(accident)
            expect(asleep).to_have_count(3)
            expect(page.locator(".pfsplab-lab, .jupyter-widgets-disconnected")).to_have_count(0)
            if accident == crash:
                page.locator(".jp-Dialog .jp-mod-accept").click()
            if "shutdown" in accident:
                page.evaluate(f"void {session}.changeKernel({{name: 'python3'}})")
            chapter.wait_for_kernel()
            chapter.command("notebook:run-all-cells")
            check_all_is_well()
