"""The course as static HTML pages that work offline, with a still form of each lab."""

import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import plotly.io
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from plotly.offline import get_plotlyjs

from pfsplab.course.launch import chapters
from pfsplab.files.atomic import write_atomically
from pfsplab.kernels.cache import COMPILING
from pfsplab.widgets.parts.lab import STATIC_FLAG

_FIGURE = "application/vnd.plotly.v1+json"
_HEAD = """<script src="plotly.min.js"></script>
<style>main { max-width: 1000px; margin: auto } .jp-InputPrompt, .jp-OutputPrompt { display: none }
</style></head>"""


def export_course(folder: Path) -> Path:
    """Run every chapter and write it to `folder`. Returns the page to open."""
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / "plotly.min.js", get_plotlyjs().encode())
    for chapter in chapters():
        print(f"Running {chapter.name}", file=sys.stderr)
        page = to_html(execute(nbformat.read(chapter, 4), static=True), chapter.stem)
        write_atomically(folder / f"{chapter.stem}.html", page.encode())
        if chapter == chapters()[0]:
            write_atomically(folder / "index.html", page.encode())
    return folder / "index.html"


def execute(notebook: Any, *, static: bool) -> Any:
    """Restart and Run All, in an empty folder. If `static`, labs show as plain figures."""
    environment = os.environ | {"PLOTLY_RENDERER": "plotly_mimetype"}
    if static:
        environment[STATIC_FLAG] = "1"
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(notebook, timeout=300, store_widget_state=False)
        return client.execute(cwd=folder, env=environment)


def to_html(notebook: Any, title: str) -> str:
    """One page from an executed notebook. It needs plotly.min.js beside it, and nothing else."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\]\((\w+)\.ipynb", r"](\1.html", cell.source)
            continue
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        for output in cell.outputs:
            if "text" in output:
                output.text = output.text.replace(f"{COMPILING}\n", "")
            if figure := output.get("data", {}).get(_FIGURE):
                html = plotly.io.to_html(
                    figure, include_plotlyjs=False, full_html=False, validate=False
                )
                output.data = {"text/html": html}
    page, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": title}})
    head, body = page.split("</head>", 1)
    return re.sub(r"<script.*?</script>", "", head, flags=re.DOTALL) + _HEAD + body
