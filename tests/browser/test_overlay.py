"""`theme.moving` marks are drawn by `overlay.js`, and must land where plotly would put them."""

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

CELL = """
import numpy as np
from pfsplab.plots import theme
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import tabs
from pfsplab.widgets.parts.plot import Plot

def show(x=(1, 4, 5, 9)):
    dots = {"x": np.array([1, 4, 5, 9]), "y": np.array([2, 30, 50, 700.5]), "mode": "markers"}
    dots["marker"] = {"color": theme.BLUE, "size": 12}
    twins = [dots, dots | {"xaxis": "x2", "yaxis": "y2"}]
    style = {"x": np.array(x), "mode": "lines+markers+text", "text": "mark", "name": "mark"}
    style["line"] = {"color": theme.INK}
    bars = {"type": "bar", "x": [3, 7], "y": [200, -150], "base": [0, 400], "width": 1.5}
    chart = theme.figure(
        [*twins, bars, theme.moving(bars), *(theme.moving(twin | style) for twin in twins)],
        xaxis={"domain": [0, 0.45]},
        yaxis={"scaleanchor": "x", "scaleratio": 0.01},
        xaxis2={"domain": [0.55, 1], "anchor": "y2", "autorange": "reversed"},
        yaxis2={"anchor": "x2", "type": "log"},
        uirevision=1,
    )
    plot.show(chart)

lab, plot, other = Lab(), Plot(), Plot()
lab.arrange(tabs({"Marks": plot, "Other": other}))
other.show(theme.figure([{"y": [1, 2]}]))
show()
lab
"""
MIDDLES = """marks => marks.map(mark => mark.getScreenCTM()).map(({e, f}) => [e, f])"""
BOXES = "all => all.map(bar => bar.getBoundingClientRect()).map(b => [b.x, b.y, b.right, b.bottom])"


def test_moving_marks_lie_on_plotlys_own(server, open_chapter):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)], metadata=kernel)
    nbformat.write(notebook, server.folder / "overlay.ipynb")
    with open_chapter("overlay", dark=True) as chapter:
        chapter.must_fit = False  # not a lab of the course: two of its labelled points nearly touch
        lab, page = chapter.lab(), chapter.page
        plot = lab.plot()
        marks, points = plot.locator(".pfsplab-overlay .mark"), plot.locator(".scatterlayer .point")

        def places():
            page.wait_for_timeout(300)
            ours, theirs = (np.array(found.evaluate_all(MIDDLES)) for found in (marks, points))
            assert ours == pytest.approx(theirs, abs=1)
            bars = [
                plot.locator(layer) for layer in (".pfsplab-overlay .bar", ".bars:first-child path")
            ]
            drawn, wanted = (np.array(found.evaluate_all(BOXES)) for found in bars)
            assert len(drawn) == 2 and drawn == pytest.approx(wanted, abs=1.5)
            return ours

        expect(marks).to_have_count(8)
        expect(plot.locator(".pfsplab-overlay text").first).to_have_css(
            "fill", "rgb(230, 230, 230)"
        )
        whole = places()

        # Moving the marks alone does not trouble plotly.
        plot.evaluate("plot => { plot.drawn = 0; plot.on('plotly_afterplot', () => plot.drawn++) }")
        chapter.evaluate("show([1, None, 5, 9])")
        expect(marks).to_have_count(6)
        chapter.evaluate("show()")
        expect(marks).to_have_count(8)
        assert plot.evaluate("plot => plot.drawn") == 0

        page.mouse.move(*whole[0] + [-15, 10])
        page.mouse.down()
        page.mouse.move(*whole[3] + [12, -10], steps=4)
        page.mouse.up()
        zoomed = places()
        assert abs(zoomed - whole).max() > 3

        # With Shift, a drag pans.
        page.keyboard.down("Shift")
        page.mouse.move(*zoomed[2] + [0, -60])
        page.mouse.down()
        page.mouse.move(*zoomed[2] + [12, -60], steps=4)
        assert places()[0, 0] == pytest.approx(zoomed[0, 0] + 12, abs=1)
        page.mouse.up()
        page.keyboard.up("Shift")

        lab.open_tab("Other")
        chapter.evaluate("show([1, None, 5, 9])")
        page.set_viewport_size({"width": 1200, "height": 768})
        lab.open_tab("Marks")
        expect(marks).to_have_count(6)
        chapter.evaluate("show()")
        expect(marks).to_have_count(8)
        places()
