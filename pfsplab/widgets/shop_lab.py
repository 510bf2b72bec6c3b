"""Chapter 9: upload or paste a table, check how it was read, drag or solve, download."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import ipywidgets as widgets

from pfsplab.files.errors import ReadError
from pfsplab.files.loading import Contents
from pfsplab.files.options import OPPOSITE, Options
from pfsplab.files.saving import schedule_bytes
from pfsplab.files.table import Table
from pfsplab.plots.schedules.gantt_page import gantt_page
from pfsplab.problem.bounds import known_bound, strongest_bound
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.result import Result
from pfsplab.search.result_file import result_json
from pfsplab.search.solver import Solver
from pfsplab.widgets.parts.controls import button, dropdown, number_box, readout, slider
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.goal_menus import GoalMenus
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import more_button, row, set_shown, stack, tabs
from pfsplab.widgets.parts.role_table import RoleTable
from pfsplab.widgets.parts.transfer import MOST_UPLOAD_BYTES, Transfer
from pfsplab.widgets.shop_reports import (
    describe_given,
    describe_plan,
    describe_reading,
    for_menus,
    scrolling,
)

PASTED = "Pasted text"
MOST_CHARTED = 12_000  # operations; beyond that a bar is thinner than a pixel or two
PANEL_HEIGHT, ROW_HEIGHT, LINE_HEIGHT = 314, 32, 20
CHART_HEIGHT = PANEL_HEIGHT - ROW_HEIGHT  # above the row of downloads
TABLE, GIVEN, PLAN = range(3)  # the tabs
# Each is made from the search's result, and its plan as the student has left it.
DOWNLOADS: dict[str, tuple[str, Callable[[Result, Schedule], bytes]]] = {
    "Plan (xlsx)": ("plan.xlsx", lambda _, plan: schedule_bytes(plan, "xlsx")),
    "Plan (CSV)": ("plan.csv", lambda _, plan: schedule_bytes(plan, "csv")),
    "Gantt chart (HTML)": ("gantt.html", lambda _, plan: gantt_page(plan).encode()),
    "Result (JSON)": ("result.json", lambda result, _: result_json(result).encode()),
}


class ShopLab(Lab):
    """Schedule your own table.

    `lab.shop` is the shop that was read, with the objective and the waiting that the menus give,
    and `lab.result` is its plan. Each is None until there is one. A saved shop brings its own
    rules. `lab.open_file(name, content)` does what the upload button does.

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
            rows=3,
            style={"description_width": "initial"},
            layout={"flex": "1 1 300px"},
        )
        unsaid = ("as detected", "")  # not None, which would leave the menu blank
        self.index = dropdown("Instance", [0])
        self.menus = {
            "rows": dropdown("Rows are", [unsaid, ("jobs", "jobs"), ("machines", "machines")]),
            "job_numbers": dropdown("Job numbers", [unsaid, ("yes", True), ("no", False)]),
            "decimal": dropdown("Decimal mark", [unsaid, ("point", "."), ("comma", ",")]),
            "blanks": dropdown("Blanks are", [("refused", ""), ("zero", "zero")]),
            "clock": dropdown("1:30 is", [unsaid, ("h:mm", "h:mm"), ("m:ss", "m:ss")]),
        }
        self._goals = GoalMenus(self._read_again)
        self.objective, self.waiting = self._goals.objective, self._goals.waiting
        self.flip, self.solve = button("Flip"), button("Solve", primary=True)
        self.time_limit = slider("Time limit in seconds", 2, 1, 60)
        self.seed = number_box("Seed", 0)
        self.downloads = {label: button(label) for label in DOWNLOADS}
        self.table, self.clock, self.status = readout(), readout(), readout()
        self.before, self.after = (Gantt(height=CHART_HEIGHT, movable=True) for _ in range(2))
        self._absent = {self.before: readout(), self.after: readout()}  # says why there is no chart
        self.roles = RoleTable(self.set_role)
        self._moved_note = readout()
        self._lay_out()

        self.result: Result | None = None
        self.shop: Instance | None = None
        self._table: Table | None = None
        self._chosen_roles: dict[str | int, str] = {}
        self._own_goal: tuple[str, str] | None = None  # that of the last shop read
        self._source: tuple[str, bytes | None] = (PASTED, text.encode(errors="replace"))
        self._opened: tuple[object, Contents] | None = None
        self._resetting = False
        try:
            self._read()
        except ValueError as fault:
            self.show_error(fault)

        self.transfer.on_upload(self.open_file)
        self.text.observe(lambda _: self._paste(), "value")
        self.index.observe(lambda _: self._chosen_roles.clear(), "value")  # of another table
        for menu in self.index, *self.menus.values():
            menu.observe(lambda _: self._read_again(), "value")
        self.after.on_move(lambda: self._keep_plan(self.after.schedule))
        self.flip.on_click(lambda _: self._flip())
        self.solve.on_click(lambda _: self._solve_or_stop())
        for label, control in self.downloads.items():
            self.watch(control, job=partial(self._download, label), lane=label)

    def open_file(self, name: str, content: bytes | None) -> None:
        """Read the bytes `content` of a file called `name`, in place of the present shop.

        Every menu goes back to its default, except that editing pasted text keeps the goal.
        None stands for a file that was too large to upload.
        """
        self._resetting = True
        if name != PASTED:
            self.text.value, self._own_goal = "", None
        for menu in self.index, *self.menus.values():
            menu.index = 0
        self._resetting = False
        self._source, self._chosen_roles = (name, content), {}
        self._read_again()

    def set_role(self, key: str | int, role: str) -> None:
        """Do what a column's menu does: `key` and `role` are as in `columns=`, and "" undoes it."""
        roles = self._chosen_roles | {key: role}
        self._chosen_roles = {heading: chosen for heading, chosen in roles.items() if chosen}
        self._read_again()

    def demonstrate(self) -> None:
        self.solve.click()

    def show_error(self, fault: Exception | None) -> None:
        """Show `fault`, and the menus if it names one of them."""
        super().show_error(fault)
        self._reveal_menus(str(fault))

    def _reveal_menus(self, message: str) -> None:
        if any(f"{menu.description}: " in message for menu in self.menus.values()):
            self.more.value = True

    def _lay_out(self) -> None:
        menus = row(*self.menus.values())
        self.more = more_button(menus)
        source = row(self.transfer, self.text, self.index, self.flip, self.more)
        for part in source, menus, self.table:
            part.layout.flex = "none"
        # It scrolls in what height is left, so that no file can make the lab taller.
        self._as_read = widgets.VBox(
            [self.table, self.roles], layout={"height": "100%", "flex": "1 1 0"}
        )
        downloads = row(widgets.Label("Download"), *self.downloads.values(), self._moved_note)
        self.tabs = tabs(
            {
                "The table as read": stack(source, menus, self._as_read),
                "The order given": stack(self.before, self._absent[self.before]),
                "The best order found": stack(self.after, self._absent[self.after], downloads),
            }
        )
        self.tabs.children[GIVEN].layout.min_height = f"{PANEL_HEIGHT}px"  # like the other two
        self._planning = stack(
            row(self.objective, self.waiting),
            row(self.solve, self.time_limit, self.seed, self.clock),
            self.status,
        )
        self.arrange(self._planning)
        # The error box goes below the text, which would otherwise jump while one types.
        self.children = (self.tabs, *self.children)

    def _paste(self) -> None:
        if not self._resetting:
            self.open_file(PASTED, self.text.value.encode(errors="replace"))

    def _flip(self) -> None:
        if self._table:
            self._chosen_roles = {}  # they were for the other way round
            self.menus["rows"].value = OPPOSITE.get(self._table.rows_were, "machines")

    def _read_again(self) -> None:
        if not self._resetting:
            self.solve.disabled = True  # or it might solve the shop that is being replaced
            self.submit(self._read)

    def _read(self) -> None:
        self.show_error(None)  # of a text that was still being typed
        self._table = self.shop = self.result = None
        name, content = source = self._source
        try:
            if name == PASTED and not (content or b"").strip():
                self._offer_instances(1)
                return
            if not self._opened or self._opened[0] is not source:
                self._offer_instances(1)
                self._opened = (source, _open(name, content))
                self._offer_instances(len(self._opened[1]), self._opened[1].likeliest())
            chosen = {option: menu.value for option, menu in self.menus.items() if menu.index}
            contents = self._opened[1]
            try:
                options = Options(**chosen, columns=self._chosen_roles or None)
                read = contents.read(self.index.value, options)
            except ReadError as fault:
                raise ReadError(for_menus(str(fault), "“{}”")) from None
            finally:
                self._table = contents.table  # its menus may be what mends a fault
            self._goals.offer(read, keep=self._own_goal == (read.objective, read.waiting))
            self._own_goal = read.objective, read.waiting
            self.shop = self._goals.applied_to(read)
        finally:
            self._show_reading(name)  # after a fault, nothing of the old shop may stay in view

    def _offer_instances(self, count: int, first: int = 0) -> None:
        if len(self.index.options) != count:
            self.index.options = [(f"{i} (of {count})", i) for i in range(count)]
            self.index.index = first
        set_shown(self.index, count > 1)

    def _show_reading(self, name: str) -> None:
        table, shop, was_shown = self._table, self.shop, self.table.value
        self.flip.disabled = not (table and table.can_turn)
        self.solve.disabled, self.clock.value = not shop, ""
        set_shown(self._planning, bool(shop))
        self.tabs.children[TABLE].layout.height = f"{PANEL_HEIGHT}px" if shop or table else None
        set_shown(self._as_read, bool(shop or table))
        self.roles.show(table, self._chosen_roles)
        self.table.value = describe_reading(shop, name) if shop else ""
        self._reveal_menus(self.table.value)
        if self.table.value != was_shown or not shop:  # and not only the goal has changed
            self.tabs.selected_index = TABLE
        if not shop:
            self.status.value = ""
            self._chart(self.before, None)
            self._chart(self.after, None)
            return
        self._given, self._bound = Schedule(shop, range(shop.n_jobs)), known_bound(shop)
        self._floor = strongest_bound(shop)
        self._chart(self.before, self._given)
        self._show_plan(None)

    def _solve_or_stop(self) -> None:
        if self.solve.description == "Stop":
            self.stop()
        elif not self.solve.disabled:
            self.submit(self._search)

    def _search(self) -> Iterator[None]:
        shop, limit = self._given.shop, self.time_limit.value
        solver = Solver(shop, time_limit=limit, seed=self.seed.value, workers=None)
        self.solve.description, self.clock.value = (
            "Stop",
            "Starting (the first run has to compile)…",
        )
        self.result = None
        self._show_plan(None)
        self.tabs.selected_index = PLAN

        def draw() -> None:
            self.clock.value = f"{min(snapshot.seconds, limit):.1f} s of {limit}"
            if snapshot.cost < self._given.cost:
                self._show_plan(Schedule(shop, snapshot.order))

        try:
            for snapshot in solver:
                self.draw_if_due(draw, 0.3)
                if snapshot.cost <= self._bound:
                    solver.stopped = "optimal"  # a published bound, which the search does not know
                yield
        finally:  # also after Stop: the best order so far is still a plan
            self.result = result = solver.result("interrupted")
            # Under other goals, the bound of an unfinished search is too weak to tell anything.
            if shop.is_plain and result.stopped != "optimal":
                self._bound = max(self._bound, result.lower_bound)
            self._show_plan(result.schedule)
            self.clock.value = f"Searched for {result.seconds:.1f} s"
            self.solve.description = "Solve"

    def _show_plan(self, plan: Schedule | None) -> None:
        proved = self.result is not None and self.result.stopped == "optimal"
        for control in self.downloads.values():
            control.disabled = self.result is None
        if plan and proved:
            self._floor = plan.cost
            self._chart(self.before, getattr(self.before, "schedule", self._given))
        self._chart(self.after, plan)
        self._keep_plan(plan)

    def _chart(self, chart: Gantt, schedule: Schedule | None) -> None:
        is_shown = schedule is not None and self._given.shop.times.size <= MOST_CHARTED
        set_shown(chart, is_shown)
        set_shown(self._absent[chart], not is_shown)
        why = "Too large to chart here, but the plan's chart can be downloaded."
        why = why if schedule else "There is none yet."
        self._absent[chart].value = scrolling(why, CHART_HEIGHT - 4, "No chart")
        if schedule and is_shown:
            chart.show(schedule, until=self._given.makespan, floor=self._floor)

    def _keep_plan(self, plan: Schedule | None) -> None:
        self._plan = plan
        is_moved = plan and self.result and plan.order != self.result.order
        if plan is None:
            can_drag = self.before.movable and self._given.shop.times.size <= MOST_CHARTED
            text = describe_given(self._given, self._bound, can_drag)
        else:
            name = "yours" if is_moved else "best found"
            text = describe_plan(self._given, plan, self._bound, plan.cost <= self._floor, name)
        lines = (
            4 if self._given.shop.due_dates is None else 5
        )  # one is spare, for a line that wraps
        self.status.value = scrolling(text, lines * LINE_HEIGHT, "The plan")
        self._moved_note.value = "&ensp;All but the JSON hold your changes." if is_moved else ""

    def _download(self, label: str) -> None:
        if (result := self.result) and (plan := self._plan):
            ending, to_bytes = DOWNLOADS[label]
            stem = re.sub(r"\W+", "_", result.shop.name).strip("_")[:80]
            self.transfer.download(f"{stem}_{ending}", to_bytes(result, plan))


def _open(name: str, content: bytes | None) -> Contents:
    if content is None:
        raise ReadError(
            f"{name}: it is too large to upload here: the limit is {MOST_UPLOAD_BYTES:,} bytes. "
            "Put it beside the notebook and read it with pf.load"
        )
    return Contents(content, name=name)
