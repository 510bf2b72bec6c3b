"""Record the README's animation in real JupyterLab: python -m scripts.animation"""

import io
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from tests.browser.driver import Chapter, Server, chromium

ANIMATION = Path(__file__).parent.parent / "docs" / "images" / "course.gif"
WIDTH, HEIGHT, CAPTION_HEIGHT = 944, 505, 44
NAVY = "#0b3c5d"
MILLISECONDS = 100  # for a frame


class Film:
    """Screenshots, each under a caption. They leave the pointer out, so it is drawn in."""

    def __init__(self) -> None:
        self.frames: list[Image.Image] = []
        self.durations: list[int] = []

    def begin_scene(self, caption: str, lab: Any) -> None:
        lab.root.evaluate("lab => lab.scrollIntoView({block: 'center'})")
        lab.root.page.wait_for_timeout(1500)
        box = lab.root.bounding_box()
        self._caption, self._page = caption, lab.root.page
        self._left, self._top = box["x"] - 5, box["y"] - 2
        self._height = min(HEIGHT, box["height"] + 4)
        # The page's clock moves only between shots, so a slow machine makes the same film.
        self._page.clock.pause_at(self._page.evaluate("Date.now()") / 1000 + 1)
        self._pointer = self._left + WIDTH * 0.6, self._top + HEIGHT * 0.3

    def shoot(self, frames: int = 1, *, hold: int = 1) -> None:
        clip = {"x": self._left, "y": self._top, "width": WIDTH, "height": self._height}
        for _ in range(frames):
            self._page.clock.run_for(MILLISECONDS)
            frame = Image.new("RGB", (WIDTH, CAPTION_HEIGHT + HEIGHT), "white")
            frame.paste(
                Image.open(io.BytesIO(self._page.screenshot(clip=clip))), (0, CAPTION_HEIGHT)
            )
            pen = ImageDraw.Draw(frame)
            pen.rectangle((0, 0, frame.width, CAPTION_HEIGHT - 1), fill=NAVY)
            pen.rectangle((0, 0, frame.width - 1, frame.height - 1), outline=NAVY, width=2)
            font = ImageFont.load_default(24)
            pen.text((14, CAPTION_HEIGHT / 2), self._caption, "white", font, anchor="lm")
            x, y = self._pointer[0] - self._left, self._pointer[1] - self._top + CAPTION_HEIGHT
            pen.polygon([(x, y), (x, y + 26), (x + 7, y + 19), (x + 18, y + 18)], "black", "white")
            self.frames.append(frame)
            self.durations.append(hold * MILLISECONDS)

    def glide(self, target: Any, frames: int, *, across: float = 0.5, down: float = 0.5) -> None:
        """Move the pointer to `target`, these shares `across` and `down` it."""
        box, (x, y) = target.bounding_box(), self._pointer
        to_x, to_y = box["x"] + across * box["width"], box["y"] + down * box["height"]
        for step in range(1, frames + 1):
            self._pointer = x + (to_x - x) * step / frames, y + (to_y - y) * step / frames
            self._page.mouse.move(*self._pointer)
            self.shoot()

    def click(self, target: Any, **place: float) -> None:
        self.glide(target, 4, **place)
        self._page.mouse.click(*self._pointer)

    def slide(self, slider: Any, across: float) -> None:
        """Click on a slider's track, and let it send its value."""
        self.click(slider.locator(".noUi-base"), across=across)
        self._page.clock.run_for(MILLISECONDS)

    def save(self, path: Path) -> None:
        """All frames share a palette, so that only what changes between them is stored."""
        samples = self.frames[::8]
        sheet = Image.new("RGB", (WIDTH, samples[0].height * len(samples)))
        for number, frame in enumerate(samples):
            sheet.paste(frame, (0, number * frame.height))
        palette = sheet.quantize(255)
        first, *rest = (f.quantize(palette=palette, dither=Image.Dither.NONE) for f in self.frames)
        first.save(path, save_all=True, append_images=rest, duration=self.durations, loop=0)


def cool_the_valley(film: Film, chapter: Chapter) -> None:
    lab = chapter.lab()
    lab.shows("runs: 1,000 ·")
    film.begin_scene("Good schedules lie close together, if the temperature is right", lab)
    film.shoot(hold=10)
    canvas = lab.root.locator("canvas").first
    across, down = canvas.evaluate(
        "c => [c.points[30][0] / c.clientWidth, c.points[30][1] / c.clientHeight]"
    )
    film.click(canvas, across=across, down=down)
    film.shoot(5)
    film.shoot(hold=8)
    for across in 0.005, 0.995:
        film.slide(lab.control("Temperature T"), across)
        chapter.evaluate("lab.wait()")
        film.shoot(6)
        film.shoot(hold=14)


def turn_a_walk(film: Film, chapter: Chapter) -> None:
    lab = chapter.lab()
    film.begin_scene("A child is the best point of a walk from parent to guide", lab)
    film.shoot(hold=18)
    film.slide(lab.control("Mutation threshold d_min"), 0.93)
    chapter.evaluate("walk_lab.wait()")
    film.shoot(6)
    film.shoot(hold=18)


def breed_a_population(film: Film, chapter: Chapter) -> None:
    lab = chapter.lab()
    chapter.evaluate("population.advance(10)")  # past the first children, which all get in
    film.begin_scene("Watch the population breed, and steer it while it runs", lab)
    film.click(lab.root.get_by_role("button", name="Play", exact=True))
    film.shoot(150)
    film.slide(lab.control("Temperature T"), 0.8)
    film.shoot(30)
    film.shoot(hold=12)


SCENES = {
    "05_big_valley": cool_the_valley,
    "06_msxf": turn_a_walk,
    "07_msxf_ga": breed_a_population,
}


def main() -> None:
    film = Film()
    with tempfile.TemporaryDirectory() as home, chromium() as browser, Server(home) as server:
        for name, scene in SCENES.items():
            with Chapter(server, browser, name, height=800) as chapter:
                chapter.must_fit = False  # its clock has stopped
                scene(film, chapter)
    film.save(ANIMATION)


if __name__ == "__main__":
    main()
