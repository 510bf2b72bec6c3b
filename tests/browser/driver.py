"""Real JupyterLab in real Chromium, worked as a student would work it."""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)  # the first run compiles
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PANEL = "jupyterapp.shell.currentWidget"
SLOW_START_NOTICE = "[anywidget] Failed to initialize model."  # harmless: see widgets/parts/view.py
WINDOW = {"width": 1366, "height": 650}  # a laptop's screen, less the browser's own bars
NARROW_WINDOW = WINDOW | {"width": 1100}
MOST_HEIGHT = 520  # what JupyterLab leaves of that window for the notebook
MISFITS = Path(__file__).with_name("misfits.js").read_text(encoding="utf-8")


def find_chromium():
    names = [
        os.environ.get("PFSPLAB_CHROMIUM", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


class Server:
    """`pfsplab lab` on a free local port, with its own settings under `home`."""

    def __init__(self, home, command=(sys.executable, "-m", "pfsplab")):
        self.home, self.token = Path(home), secrets.token_hex(16)
        self.folder, self.log = self.home / "course", self.home / "jupyter.log"
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.set("apputils-extension/notification", fetchNews="false", checkForUpdates=False)
        places = (
            "JUPYTER_CONFIG_DIR",
            "JUPYTER_RUNTIME_DIR",
            "JUPYTERLAB_SETTINGS_DIR",
            "JUPYTERLAB_WORKSPACES_DIR",
            "IPYTHONDIR",
        )
        self.environment = os.environ | {name: str(self.home / name) for name in places}
        flags = ["--no-browser", "--allow-root", "--expose-app-in-browser", f"--port={port}"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, "lab", str(self.folder), *flags, "--LabApp.extension_manager=readonly"],
                env=self.environment | {"JUPYTER_TOKEN": self.token},
                cwd=self.home,
                stdout=log,
                stderr=log,
            )

    def set(self, plugin, **settings):
        file = self.home / "JUPYTERLAB_SETTINGS_DIR/@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings))

    def wait_for_compiler(self):
        """`pfsplab lab` compiles in the background, which would spoil a timing."""
        command = [sys.executable, "-P", "-m", "pfsplab.course.warm_up"]
        subprocess.run(command, env=self.environment, cwd=self.home, check=True)

    def request(self, path, method="GET"):
        request = urllib.request.Request(f"{self.url}/{path}?token={self.token}", method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return json.loads(reply.read() or "null")

    def __enter__(self):
        for _ in range(600):
            with contextlib.suppress(OSError):
                self.request("api/status")
                return self
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        self.__exit__()
        raise RuntimeError(f"JupyterLab did not start:\n{self.log.read_text()}")

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(30)


class Chapter:
    """A notebook open in `WINDOW`, after Run All. Closing it checks for errors and fit."""

    def __init__(self, server, browser, name, dark=False, height=650, init_script="", **page):
        self.server, self.page_errors, self.must_fit = server, [], True
        server.set("apputils-extension/themes", theme=f"JupyterLab {'Dark' if dark else 'Light'}")
        self.page = browser.new_page(viewport=WINDOW | {"height": height}, **page)
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.page_errors.append(str(error)))
        self.page.add_init_script(init_script)
        self.page.goto(f"{server.url}/lab/tree/{name}.ipynb?token={server.token}&reset")
        self.wait_for_kernel()
        self.command("notebook:run-all-cells")
        if self.errors():
            self.__exit__(None)

    def wait_for_kernel(self):
        self.page.wait_for_function(
            f"window.jupyterapp && {PANEL}?.sessionContext?.session?.kernel?.status === 'idle'"
        )

    def command(self, name):
        """Run one of JupyterLab's commands and wait for it."""
        self.page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)

    def rerun(self, text):
        """Run again the first code cell that contains `text`."""
        self.page.evaluate(
            f"""text => {{
                const notebook = {PANEL}.content;
                notebook.deselectAll();
                notebook.activeCellIndex = notebook.widgets.findIndex(({{model}}) =>
                    model.type === 'code' && model.sharedModel.getSource().includes(text));
            }}""",
            text,
        )
        self.command("notebook:run-cell")

    def evaluate(self, expression):
        """The value of a Python expression in the notebook's kernel, by way of JSON."""
        reply = self.page.evaluate(
            f"""async value => (await {PANEL}.sessionContext.session.kernel.requestExecute(
                {{code: '', silent: true, user_expressions: {{value}}}}).done).content""",
            f"__import__('json').dumps({expression}).encode().hex()",
        )["user_expressions"]["value"]
        assert reply["status"] == "ok", reply
        return json.loads(bytes.fromhex(reply["data"]["text/plain"].strip("'")))

    def until(self, expression):
        """Wait for a Python expression to become true in the kernel."""
        deadline = time.monotonic() + 60
        while not self.evaluate(f"bool({expression})"):
            assert time.monotonic() < deadline, f"never true: {expression}"
            self.page.wait_for_timeout(50)

    def lab(self, index=0):
        """The notebook's `index`th lab, scrolled into view, with a chart drawn."""
        root = self.page.locator(".pfsplab-lab").nth(index)
        root.evaluate("lab => lab.scrollIntoView()")
        expect(root.locator(".main-svg, .pfsplab-gantt, canvas").first).to_be_attached()
        root.evaluate("lab => lab.scrollIntoView()")
        return LabView(root)

    def misfits(self):
        """What is too tall, cut off or overprinted in any lab. A narrow one may be taller."""
        faults, before = [], self.page.viewport_size
        for window, most_height in (WINDOW, MOST_HEIGHT), (NARROW_WINDOW, None):
            self.page.set_viewport_size(window)
            for index in range(self.page.locator(".pfsplab-lab").count()):
                found = self.lab(index).misfits(most_height)
                faults += [f"lab {index}, {window['width']} wide: {fault}" for fault in found]
        self.page.set_viewport_size(before)
        return faults

    def predict_all(self):
        """Pick the first choice of every prediction, which unveils the cells after it."""
        self.page.locator(".pfsplab-prediction label:first-of-type input").evaluate_all(
            "choices => choices.forEach(choice => choice.click())"
        )

    def screens(self, folder):
        """Save the whole notebook as a series of screenshots, and return their paths."""
        scroller, paths = self.page.locator(".jp-WindowedPanel-outer").first, []
        scroller.evaluate("view => { view.scrollTop = 0 }")
        for number in range(80):
            self.page.wait_for_timeout(500)
            paths.append(Path(folder) / f"{number:02}.png")
            scroller.screenshot(path=paths[-1])
            if not scroller.evaluate(
                "v => { const top = v.scrollTop; v.scrollTop += v.clientHeight - 40;"
                "return v.scrollTop > top + 200 }"
            ):
                break
        return paths

    def errors(self):
        shown = ".pfsplab-error, .jp-OutputArea-output[data-mime-type$='error']"
        shown += ", .jupyter-widgets-error-widget"
        outputs = self.page.evaluate(
            f"{PANEL}.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])"
        )
        raised = [f"{o['ename']}: {o['evalue']}" for o in outputs if o["output_type"] == "error"]
        raised += [str(o["text"])[-500:] for o in outputs if "Traceback" in str(o.get("text"))]
        thrown = [error for error in self.page_errors if error != SLOW_START_NOTICE]
        return thrown + raised + self.page.locator(shown).all_inner_texts()

    def __enter__(self):
        return self

    def __exit__(self, fault, *_):
        errors = self.errors()
        if not errors and not fault and self.must_fit:
            errors = self.misfits()
        self.page.close()
        for session in self.server.request("api/sessions"):
            self.server.request(f"api/sessions/{session['id']}", "DELETE")
        assert not errors, errors


class LabView:
    """One lab on the page. Controls are found by their labels."""

    def __init__(self, root):
        self.root = root

    def control(self, label):
        labelled = self.root.page.locator(
            f"> label:text-is({json.dumps(label, ensure_ascii=False)})"
        )
        return self.root.locator(".widget-inline-hbox").filter(has=labelled)

    def press(self, label):
        self.root.get_by_role("button", name=label, exact=True).click()

    def choose(self, label, option):
        self.control(label).locator("select").select_option(label=option)

    def enter(self, label, value):
        """Type a value into a slider's readout or a box."""
        field = self.control(label).locator(".widget-readout, input")
        field.fill(str(value))
        field.press("Enter")

    def drag(self, label, share):
        """Drag a slider's handle to `share` of its track."""
        handle, mouse = self.control(label).locator(".noUi-handle"), self.root.page.mouse
        handle.hover()
        track = self.control(label).locator(".noUi-base").bounding_box()
        mouse.down()
        mouse.move(track["x"] + share * track["width"], track["y"], steps=5)
        mouse.up()

    def slide_to(self, label, value):
        """Move a `WideSlider` to one of its notches, with the arrow keys."""
        control = self.control(label)
        readout, handle = control.locator(".widget-readout"), control.locator(".noUi-handle")
        while (shown := readout.inner_text()) != f"{value:g}":
            handle.press("ArrowRight" if float(shown) < value else "ArrowLeft")
            expect(readout).not_to_have_text(shown)
            assert (float(shown) - value) * (float(readout.inner_text()) - value) >= 0, "no notch"

    def open_tab(self, title):
        self.root.locator(".lm-TabBar-tab").filter(has_text=title).click()

    def gantt(self, index=0):
        """Its attribute `data-order` is the order on show."""
        return self.root.locator(".pfsplab-gantt").nth(index)

    def misfits(self, most_height=MOST_HEIGHT):
        """In every tab, with and without what is behind the More button."""
        faults = self._misfits_in_tabs(most_height)
        for label, then in ("More", "Less"), ("Less", "More"):
            if self.root.get_by_role("button", name=label, exact=True).is_visible():
                self.press(label)
                expect(self.root.get_by_role("button", name=then, exact=True)).to_be_visible()
                faults += self._misfits_in_tabs(most_height)
                self.press(then)
                expect(self.root.get_by_role("button", name=label, exact=True)).to_be_visible()
                break
        return sorted(set(faults))

    def _misfits_in_tabs(self, most_height):
        faults = []
        for tab in self.root.locator(".lm-TabBar-tab:visible").all() or [None]:
            if tab:
                tab.click()
            for _ in range(20):  # until the charts have been drawn at their present size
                self.root.page.wait_for_timeout(150)
                if not (found := self.root.evaluate(MISFITS, most_height)):
                    break
            faults += found
        return faults

    def plot(self, index=0):
        return self.root.locator(".js-plotly-plot").nth(index)

    def shows(self, text):
        expect(self.root).to_contain_text(text)


def drag_job(gantt, name, target, *, drop=True):
    """Drag the job called `name`, by its box above the bars, to the position `target`."""
    chips, mouse = gantt.locator(".chip"), gantt.page.mouse
    gantt.get_by_title(name, exact=True).hover()
    strip = gantt.locator(".strip").bounding_box()
    mouse.down()
    mouse.move(strip["x"] + strip["width"] * (target + 0.5) / chips.count(), strip["y"], steps=8)
    if drop:
        mouse.up()


def label_places(canvas):
    """The middle of each label on a canvas, by its text."""
    labels = canvas.evaluate("canvas => canvas.labels")
    return {a["text"]: (a["x"] + a["width"] / 2, a["y"] + a["height"] / 2) for a in labels}


def shows_label(canvas, text):
    canvas.page.wait_for_function(
        "([canvas, text]) => canvas.labels?.some(label => label.text === text)",
        arg=[canvas.element_handle(), text],
    )
