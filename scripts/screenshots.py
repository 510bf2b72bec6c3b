"""Take the README's screenshots in real JupyterLab: python -m scripts.screenshots"""

import tempfile
from pathlib import Path

from tests.browser.driver import Chapter, Server, chromium

IMAGES = Path(__file__).parent.parent / "docs" / "images"


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as home,
        chromium() as browser,
        Server(home) as server,
        Chapter(server, browser, "07_msxf_ga") as chapter,
    ):
        lab = chapter.lab()
        lab.press("Run")
        chapter.until("lab.result and lab.result.iterations >= 150")
        lab.press("Pause")
        chapter.page.wait_for_timeout(1500)
        lab.root.screenshot(path=IMAGES / "ga_lab.png")


if __name__ == "__main__":
    main()
