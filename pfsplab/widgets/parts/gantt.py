"""The labs' Gantt chart. The browser computes it from the times, so a drag needs no Python."""

import json
import uuid
from collections.abc import Callable, Iterable
from typing import Any

import plotly.graph_objects as go
from IPython.display import HTML

from pfsplab.plots.schedules.gantt import describe_cost, gantt
from pfsplab.plots.schedules.gantt_dates import date_lanes
from pfsplab.plots.theme import (
    BLUE,
    GREY,
    GRID,
    IN_THE_DARK,
    INK,
    JOB_COLOURS,
    LABEL,
    PAPER,
    RED,
    as_text,
)
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.gantt_rules import rules_of, setups_used, ticks_within
from pfsplab.widgets.parts.view import View, browser_text

MOST_SETUPS_SENT = 250_000  # about a megabyte
_LIGHT = {"paper": PAPER, "ink": INK, "grey": GREY, "grid": GRID}
_LIGHT |= {"best": BLUE, "floor": RED, "late": RED}
_DARK = {part: IN_THE_DARK[colour] for part, colour in _LIGHT.items()}
_COLOURS = {"jobs": list(JOB_COLOURS), "label": LABEL} | {
    "light": _LIGHT | {"veil": "#ffffff80"},
    "dark": _DARK | {"veil": "#80808099"},
}


class Gantt(View):
    """Call `show` with a schedule, from any thread. `schedule` and `picked` are what is on show.

    If it is `movable`, the student shifts jobs with the mouse, a finger or the arrow keys, and
    `blocks` marks the critical blocks under the row of jobs. Only the plain makespan has blocks
    and a critical path, and a shop with over `MOST_SETUPS_SENT` setups is never movable.
    Without a `height` it grows with the machines, up to `max_height`.
    """

    scripts = ("schedule.js", "gantt_canvas.js", "gantt_dates.js", "crossings.js", "gantt.js")
    schedule: Schedule

    def __init__(
        self,
        share: float = 1,
        *,
        height: int | None = None,
        max_height: int = 520,
        movable: bool = False,
        critical_path: bool = True,
        blocks: bool = False,
    ) -> None:
        super().__init__(share)
        self.picked: int | None = None
        self.movable, self._height, self._max_height = movable, height, max_height
        self._wanted = {"movable": movable, "critical_path": critical_path, "blocks": blocks}
        self._state: dict[str, Any] = {"colours": _COLOURS, "turn": 0}
        self._listen("move", lambda message, _: self._follow(message))

    def show(
        self,
        schedule: Schedule,
        *,
        title: str = "",
        until: float = 0,
        picked: int | None = None,
        outlined: Iterable[int] = (),
        floor: float | None = None,
        show_floor: bool = False,
        best: float | None = None,
        placed: int | None = None,
        reference: list[int] | None = None,
    ) -> None:
        """Draw `schedule`, with its cost after the `title`, which is plain text.

        The axis reaches at least to the time `until`. The `picked` job is outlined; if some are
        `outlined`, the others are paler. No order beats the cost `floor`, so reaching it is
        announced as optimal, and `show_floor` gives it. `best` starts a record of the least cost.
        Only the first `placed` operations are drawn. Lines join the jobs to a `reference` order.
        """
        shop = schedule.shop
        with self._publishing:
            if not hasattr(self, "schedule") or shop is not self.schedule.shop:
                self._state = self._state | self._describe(shop)
                self.movable = self._state["movable"]
            self._state = self._state | {
                "title": title,
                "until": float(until / shop.tick),
                "outlined": [int(job) for job in outlined],
                "floor": ticks_within(floor, shop.to_cost),
                "show_floor": show_floor and floor is not None,
                "best": ticks_within(best, shop.to_cost),
                "placed": placed,
                "reference": reference,
            }
            self._stand_at(schedule, picked)

    def on_move(self, handler: Callable[[], Any]) -> None:
        """`handler` is called when a job is picked, and at each new order during a drag."""
        self._listen("move", lambda *_: handler())

    def on_drop(self, handler: Callable[[], Any]) -> None:
        """`handler` is called when the job is let go, or has been moved by a key."""
        self._listen("drop", lambda *_: handler())

    @property
    def figure(self) -> go.Figure:
        """The schedule on show, as a plotly figure."""
        name = as_text(self._state["title"] or self.schedule.shop.name)
        title = f"{name}: {describe_cost(self.schedule)}"
        return gantt(self.schedule, critical_path=self._state["critical_path"], title=title)

    def still(self) -> HTML | None:
        """The same chart for a page that has no kernel. It can still be played."""
        if not hasattr(self, "schedule"):
            return None
        name = f"gantt-{uuid.uuid4().hex}"
        state = json.dumps(self._state).replace("<", "\\u003c")  # a job may be named </script>
        return HTML(
            f"<style>{browser_text('gantt.css')}</style><div id='{name}'></div>"
            f"<script type='module'>{browser_text(*self.scripts)}"
            f"mount(document.getElementById('{name}'), () => {{}}).show({state});</script>"
        )

    def _describe(self, shop: Instance) -> dict[str, Any]:
        rows = min(300, shop.n_machines * max(15, min(44, 200 // shop.n_machines)))
        movable = self._wanted["movable"] and shop.rules.setups.size <= MOST_SETUPS_SENT
        blocks, lanes = self._wanted["blocks"] and shop.is_plain, len(date_lanes(shop))
        has_marks = bool(lanes or shop.rules.setups.size or shop.waiting == "blocking")
        extras = 32 * movable + 22 * blocks + 30 * lanes + 16 * has_marks
        return rules_of(shop, with_setups=movable) | {
            "movable": movable,
            "critical_path": self._wanted["critical_path"] and shop.is_plain,
            "blocks": blocks,
            "jobs": list(shop.job_names or map(str, range(shop.n_jobs))),
            "machines": list(shop.machine_names or map(str, range(shop.n_machines))),
            "height": self._height or min(58 + rows + extras, self._max_height),
        }

    def _follow(self, message: dict[str, Any]) -> None:
        with self._publishing:
            shop, order = self.schedule.shop, message["order"] or self.schedule.order
            self._state = self._state | {"turn": message["turn"]}
            if len(order) == shop.n_jobs and message["picked"] < shop.n_jobs:
                self._stand_at(Schedule(shop, order), message["picked"])
            else:  # it was meant for a shop that has been replaced
                self._stand_at(self.schedule, self.picked)

    def _stand_at(self, schedule: Schedule, picked: int | None) -> None:
        self.schedule, self.picked = schedule, picked
        self._state = self._state | {"order": schedule.order, "picked": picked}
        if schedule.shop.rules.setups.size and not self.movable:
            self._state["setups"] = setups_used(schedule)
        self._publish(self._state)
