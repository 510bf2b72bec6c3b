"""Chapter 9: upload or paste a table, check how it was read, solve, download."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import ipywidgets as widgets

from pfsplab.files.errors import ReadError
from pfsplab.files.loading import Contents
from pfsplab.files.options import Options
from pfsplab.files.reading import Reading
from pfsplab.files.saving import schedule_bytes
from pfsplab.plots.schedules.gantt import gantt
from pfsplab.plots.schedules.gantt_page import gantt_page
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.result import Result
from pfsplab.search.result_file import result_json
from pfsplab.search.solver import Solver
from pfsplab.widgets.parts.controls import button, dropdown, number_box, readout, slider
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.plot import Plot
from pfsplab.widgets.parts.transfer import MOST_UPLOAD_BYTES, Transfer
from pfsplab.widgets.shop_reports import best_bound, describe_plan, describe_reading

PASTED = "Pasted text"
MOST_CHARTED = 12_000  # operations; a larger chart would stall the notebook for seconds
MOST_CHARTED_LIVE = 2_000
DOWNLOADS: dict[str, tuple[str, Callable[[Result], bytes]]] = {
    "Plan (xlsx)": ("plan.xlsx", lambda result: schedule_bytes(result.schedule, "xlsx")),
    "Plan (CSV)": ("plan.csv", lambda result: schedule_bytes(result.schedule, "csv")),
    "Gantt chart (HTML)": ("gantt.html", lambda result: gantt_page(result.schedule).encode()),
    "Result (JSON)": ("result.json", lambda result: result_json(result).encode()),
}


class ShopLab(Lab):
    """Schedule your own table.

    `lab.shop` is the shop as it was read, and `lab.result` its plan. Each is None until there is
    one. `lab.open_file(name, content)` does what the upload button does.

    Parameters
    ----------
    text
        A table for the paste box, in any layout that `pf.load` reads. The default is an empty box.
    """

    def __init__(self, text: str = "") -> None:
        super().__init__()
        if not isinstance(text, str):
            raise ValueError(f"text must be a table as text, not {type(text).__name__}")
        self.transfer = Transfer()
        self.text = widgets.Textarea(
            text,
            description="Or paste a table",
            placeholder="Copy the cells from a spreadsheet, or the text of a file",
            rows=5,
            style={"description_width": "initial"},
            layout={"flex": "1 1 400px"},
        )
        unsaid = ("as detected", "")  # not None, which would leave the menu blank
        self.index = dropdown("Instance", [0])
        self.menus = {
            "rows": dropdown("Rows are", [unsaid, ("jobs", "jobs"), ("machines", "machines")]),
            "job_numbers": dropdown("Job numbers", [unsaid, ("yes", True), ("no", False)]),
            "decimal": dropdown("Decimal mark", [unsaid, ("point", "."), ("comma", ",")]),
        }
        self.flip, self.solve = button("Flip"), button("Solve", primary=True)
        self.time_limit = slider("Time limit in seconds", 2, 1, 60)
        self.seed = number_box("Seed", 0)
        self.downloads = {label: button(label) for label in DOWNLOADS}
        self.table, self.clock, self.status = readout(), readout(), readout()
        self.before, self.after = Plot(), Plot()
        self._planning = widgets.VBox(
            [
                row(self.solve, self.time_limit, self.seed, self.clock),
                self.status,
                row(widgets.Label("Download"), *self.downloads.values()),
                self.before,
                self.after,
            ]
        )
        self.arrange(row(self.flip, *self.menus.values(), self.index), self.table, self._planning)
        # The error box goes below the text, which would otherwise jump while one types.
        self.children = (row(self.transfer, self.text), *self.children)

        self.result: Result | None = None
        self._reading: Reading | None = None
        self._source: tuple[str, bytes | None] = (PASTED, text.encode(errors="replace"))
        self._opened: tuple[object, Contents] | None = None
        self._resetting = False
        try:
            self._read()
        except ValueError as fault:
            self.show_error(fault)

        self.transfer.on_upload(self.open_file)
        self.text.observe(lambda _: self._paste(), "value")
        for menu in self.index, *self.menus.values():
            menu.observe(lambda _: self._read_again(), "value")
        self.flip.on_click(lambda _: self._flip())
        self.solve.on_click(lambda _: self._solve_or_stop())
        for label, control in self.downloads.items():
            self.watch(control, job=partial(self._download, label), lane=label)

    @property
    def shop(self) -> Instance | None:
        return self._reading.shop if self._reading else None

    def open_file(self, name: str, content: bytes | None) -> None:
        """Read the bytes `content` of a file called `name`, in place of the present shop.

        Every menu goes back to its default. None stands for a file that was too large to upload.
        """
        self._resetting = True
        if name != PASTED:
            self.text.value = ""
        for menu in self.index, *self.menus.values():
            menu.index = 0
        self._resetting = False
        self._source = (name, content)
        self._read_again()

    def demonstrate(self) -> None:
        self.solve.click()

    def _paste(self) -> None:
        if not self._resetting:
            self.open_file(PASTED, self.text.value.encode(errors="replace"))

    def _flip(self) -> None:
        if self._reading:
            self.menus["rows"].value = "jobs" if self._reading.rows == "machines" else "machines"

    def _read_again(self) -> None:
        if not self._resetting:
            self.solve.disabled = True  # or it might solve the shop that is being replaced
            self.submit(self._read)

    def _read(self) -> None:
        self.show_error(None)  # of a text that was still being typed
        self._reading = self.result = None
        name, content = source = self._source
        try:
            if name == PASTED and not (content or b"").strip():
                self._offer_instances(1)
                return
            if not self._opened or self._opened[0] is not source:
                self._offer_instances(1)
                self._opened = (source, _open(name, content))
                self._offer_instances(len(self._opened[1]))
            chosen = {option: menu.value for option, menu in self.menus.items() if menu.index}
            self._reading = self._opened[1].read(self.index.value, Options(**chosen))
        finally:
            self._show_reading(name)  # after a fault, nothing of the old shop may stay in view

    def _offer_instances(self, count: int) -> None:
        if len(self.index.options) != count:
            self.index.options = [(f"{i} (of {count})", i) for i in range(count)]
            self.index.index = 0
        _show(self.index, count > 1)

    def _show_reading(self, name: str) -> None:
        reading = self._reading
        self.table.value = describe_reading(reading, name) if reading else ""
        self.flip.disabled = not (reading and reading.rows)
        self.solve.disabled = not reading
        self.clock.value = ""
        if reading:
            shop = reading.shop
            self._given, self._bound = Schedule(shop, range(shop.n_jobs)), best_bound(shop)
            self._chart(self.before, self._given, "The order given")
            self._show_plan(None)
        _show(self._planning, bool(reading))

    def _solve_or_stop(self) -> None:
        if self.solve.description == "Stop":
            self.stop()
        elif not self.solve.disabled:
            self.submit(self._search)

    def _search(self) -> Iterator[None]:
        shop, limit = self._given.shop, self.time_limit.value
        solver = Solver(shop, time_limit=limit, seed=self.seed.value)
        self.solve.description, self.clock.value = (
            "Stop",
            "Starting (the first run has to compile)…",
        )
        self.result = None
        self._show_plan(None)
        shown = self._given.makespan
        try:
            for snapshot in solver:
                if self.frame_due(0.3):
                    self.clock.value = f"{min(snapshot.seconds, limit):.1f} s of {limit}"
                    if snapshot.makespan < shown:
                        shown, is_small = snapshot.makespan, shop.times.size <= MOST_CHARTED_LIVE
                        self._show_plan(Schedule(shop, snapshot.order), charted=is_small)
                if snapshot.makespan <= self._bound:
                    solver.stopped = "optimal"  # a published bound, which the search does not know
                yield
        finally:  # also after Stop: the best order so far is still a plan
            self.result = result = solver.result("interrupted")
            self._show_plan(result.schedule)
            self.clock.value = f"Searched for {result.seconds:.1f} s"
            self.solve.description = "Solve"

    def _show_plan(self, plan: Schedule | None, charted: bool = True) -> None:
        note = "<br>The shop is too large to chart here, but its chart can be downloaded."
        is_large = self._given.shop.times.size > MOST_CHARTED
        proved = self.result is not None and self.result.stopped == "optimal"
        self.status.value = describe_plan(self._given, plan, self._bound, proved) + note * is_large
        for control in self.downloads.values():
            control.disabled = self.result is None
        self._chart(self.after, plan if charted else None, "The best order found")

    def _chart(self, plot: Plot, schedule: Schedule | None, title: str) -> None:
        if schedule is None or schedule.shop.times.size > MOST_CHARTED:
            _show(plot, False)
            return
        title += f": makespan {schedule.makespan}"
        plot.show(gantt(schedule, title=title, until=self._given.makespan))
        _show(plot, True)

    def _download(self, label: str) -> None:
        if result := self.result:
            ending, to_bytes = DOWNLOADS[label]
            stem = re.sub(r"\W+", "_", result.shop.name).strip("_")[:80]
            self.transfer.download(f"{stem}_{ending}", to_bytes(result))


def _open(name: str, content: bytes | None) -> Contents:
    if content is None:
        raise ReadError(
            f"{name}: it is too large to upload here: the limit is {MOST_UPLOAD_BYTES:,} bytes. "
            "Put it beside the notebook and read it with pf.load"
        )
    return Contents(content, name=name)


def _show(widget: widgets.Widget, is_shown: bool) -> None:
    widget.layout.display = None if is_shown else "none"
