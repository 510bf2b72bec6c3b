"""Save, close and come back: with the kernel alive, after a reload, and with the kernel gone."""

import nbformat
from playwright.sync_api import expect

from tests.browser.driver import PANEL, drag_job

CELLS = [
    "import pfsplab as pf\nfrom pfsplab.widgets import OrderLab, RecurrenceLab\n"
    "pf.search.support.progress.PATIENCE = 0\npf.msxf_ga(pf.load('ta011'), generations=3);",
    "RecurrenceLab(pf.Schedule(pf.load('bakery'), range(4)))",
    "OrderLab()",
]


def write_notebook(server, name, cells):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata |= kernel
    nbformat.write(notebook, server.folder / f"{name}.ipynb")
    return server.folder / f"{name}.ipynb"


def test_labs_come_back_or_say_what_to_do(server, open_chapter):
    path = write_notebook(server, "saved", CELLS)
    with open_chapter("saved") as chapter:
        page = chapter.page
        asleep = page.get_by_text("This lab is not running").locator("visible=true")
        broken = page.get_by_text("Error displaying widget").locator("visible=true")

        def close_and_open(*, shut_down=False):
            chapter.command("docmanager:save")
            session = page.evaluate(f"{PANEL}.sessionContext.session.id")
            chapter.command("application:close")
            if shut_down:
                page.evaluate("id => jupyterapp.serviceManager.sessions.shutdown(id)", session)
            page.evaluate(
                "path => void jupyterapp.commands.execute('docmanager:open', {path})", path.name
            )
            chapter.wait_for_kernel()

        def check_labs(placed):
            chapter.lab(0).enter("Operations placed", placed)
            expect(chapter.lab(0).plot().locator(".heatmap-label tspan")).to_have_count(placed)
            expect(chapter.lab(1).gantt()).to_have_attribute("data-order", "1,2,3,0")
            expect(asleep).to_have_count(0)
            expect(broken).to_have_count(0)

        drag_job(chapter.lab(1).gantt(), "bread", 3)
        chapter.lab(1).shows("Order [1, 2, 3, 0]")
        close_and_open()
        check_labs(7)
        page.goto(f"{server.url}/lab/tree/saved.ipynb?token={server.token}")
        chapter.wait_for_kernel()
        check_labs(9)
        assert path.stat().st_size < 10_000

        close_and_open(shut_down=True)
        expect(page.get_by_text("model not found")).to_have_count(2)
        expect(broken).to_have_count(0)
        expect(asleep).to_have_count(2)
        chapter.command("notebook:run-all-cells")
        chapter.lab(1).shows("Order [0, 1, 2, 3]")
        expect(asleep).to_have_count(0)


def test_the_measure_of_fit_can_fail(server, open_chapter):
    cell = """
from pfsplab.plots.theme import figure
from pfsplab.widgets.parts import controls, lab, layout, plot
bad, chart, button = lab.Lab(), plot.Plot(), controls.button("A long label")
button.layout = {"width": "40px"}
chart.show(figure([{"y": [1]}], title="wide " * 60, height=700))
bad.arrange(layout.tabs({"first": plot.Plot(), "second": layout.stack(button, chart)}))
bad.children[1].children[0].show(figure([{"y": [1]}]))
bad"""
    write_notebook(server, "misfit", [cell])
    with open_chapter("misfit") as chapter:
        chapter.must_fit, found = False, " ".join(chapter.misfits())
        for fault in "pixels tall", '"A long label" is cut off', 'wide " is cut off':
            assert fault in found
