"""A lab that still works on a page with no kernel, because its frames were recorded beforehand.

A view draws frames of plain data, and may ask for another by its number. In a notebook the lab
answers. For a page, the real lab is worked through every setting of a few controls, and every
frame of each setting is kept. `browser/recording.js` then answers in its place.
"""

import base64
import contextlib
import gzip
import html
import itertools
import json
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import ipywidgets as widgets

from pfsplab.widgets.parts.exported import STILL_NOTE
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.view import View, browser_text, differences

MOST_BYTES = 2_500_000
MOST_SECONDS = 200  # an exported cell is stopped after 300


class Plan(NamedTuple):
    """What to record of a lab."""

    values: Mapping[Any, Sequence[Any]]  # by control. A control with one value is not shown.
    note: str  # tells the reader what works, and that it is recorded
    first_frame: int = 0


class _Export(NamedTuple):
    look: str  # of the lab when it had been recorded
    note: str
    markup: str
    name: str  # of the page's element that holds the recording


class RecordedLab(Lab):
    """A lab whose exported form can be played. What it shows at first must be drawn by scripts
    that need no library, which rules out `Plot`."""

    _last_export: _Export | None = None

    def _plan_recording(self) -> Plan:
        raise NotImplementedError

    def _each_frame(self) -> Iterator[None]:
        """Show each frame of the present setting in turn, from frame 0, and yield after it."""
        yield

    def _exported(self) -> str:
        """The lab as HTML. If it is shown again unchanged, the page holds its recording once."""
        self.wait()
        parts = [part for part in _leaves(self) if isinstance(part, View | widgets.HTML)]
        data = ""
        if self._last_export is None or self._last_export.look != _one_frame(parts):
            note, markup, recording = self._make_recording(parts)
            name = f"recording-{uuid.uuid4().hex}"
            data = f"<script type='application/json' id='{name}'>{json.dumps(recording)}</script>"
            self._last_export = _Export(_one_frame(parts), note, markup, name)
        return data + _player(self._last_export, parts)

    def _make_recording(self, parts: list[Any]) -> tuple[str, str, dict[str, Any]]:
        """The note, markup and data. If the whole would be too large or slow, it is one frame."""
        plan, only_frame = self._plan_recording(), _one_frame(parts)
        controls = {
            control: plan.values[control]
            for control in _leaves(self)  # in the page's order
            if len(plan.values.get(control, ())) > 1
        }
        if runs := self._record(plan, list(controls), parts):
            ending = "The recording ends here. Restart plays it again."
        else:
            ending = STILL_NOTE
            plan, runs, controls = Plan({}, ending), {"": only_frame}, {}
        recording = {
            "controls": [[f"{value:.4g}" for value in values] for values in controls.values()],
            "runs": runs,
            "first_frame": plan.first_frame,
            "ending": ending,
        }
        return plan.note, _markup(self, controls), recording

    def _record(self, plan: Plan, controls: list[Any], parts: list[Any]) -> dict[str, str]:
        """The packed frames of each setting, by the indices of the controls' values."""
        runs: dict[str, str] = {}
        deadline = time.perf_counter() + MOST_SECONDS
        with self._restoring(plan), contextlib.ExitStack() as silence:
            for part in parts:
                silence.enter_context(part.hold_sync())  # nobody is watching these frames
            for control, values in plan.values.items():
                control.value = values[0]
            for indices in itertools.product(*(range(len(plan.values[c])) for c in controls)):
                for control, index in zip(controls, indices, strict=True):
                    control.value = plan.values[control][index]
                self.wait()
                frames = [[_state_of(part) for part in parts] for _ in self._each_frame()]
                runs[",".join(map(str, indices))] = _pack(frames)
                if sum(map(len, runs.values())) > MOST_BYTES or time.perf_counter() > deadline:
                    return {}
        return runs

    @contextlib.contextmanager
    def _restoring(self, plan: Plan) -> Iterator[None]:
        """Later cells may read the lab, so it ends at its first frame, with the settings it had."""
        before = {control: control.value for control in plan.values}
        yield
        for control, value in before.items():
            control.value = value
        self.wait()
        next(self._each_frame())


def among_round(value: float, others: Sequence[float]) -> list[float]:
    """A slider's own `value` among some `others`, which are rounded."""
    rounded = {float(f"{other:.2g}") for other in others}
    return sorted({value, *(other for other in rounded if abs(other - value) > 0.1 * value)})


def _state_of(part: Any) -> Any:
    return part.state if isinstance(part, View) else part.value


def _one_frame(parts: list[Any]) -> str:
    return _pack([[_state_of(part) for part in parts]])


def _pack(frames: list[list[Any]]) -> str:
    """The first frame and each one's differences from it, compressed."""
    base = frames[0]
    changes = [
        [change for at, state in enumerate(frame) for change in differences(base[at], state, [at])]
        for frame in frames
    ]
    text = json.dumps({"base": base, "frames": changes}, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), mtime=0)).decode()


def _children(widget: Any) -> list[Any]:
    """Those on show. A lab's first child is its box for errors."""
    children = widget.children[1:] if isinstance(widget, Lab) else widget.children
    if isinstance(widget, widgets.Tab):
        children = children[:1]
    return [child for child in children if child.layout.display != "none"]


def _is_box(widget: Any) -> bool:
    return isinstance(widget, widgets.Box) and not isinstance(widget, View)


def _leaves(widget: Any) -> list[Any]:
    if not _is_box(widget):
        return [widget]
    return [leaf for child in _children(widget) for leaf in _leaves(child)]


def _markup(widget: Any, controls: Mapping[Any, Sequence[Any]]) -> str:
    """The lab's own layout, without the controls that were not recorded."""
    width = f"style='width: {widget.layout.width or 'auto'}'"
    if _is_box(widget):
        inner = "".join(_markup(child, controls) for child in _children(widget))
        direction = "across" if isinstance(widget, widgets.HBox) else "down"
        return f"<div class='{direction}' {width}>{inner}</div>"
    if isinstance(widget, View | widgets.HTML):
        return f"<div data-part {width}></div>"
    if widget not in controls:
        return ""
    label, values = html.escape(widget.description), controls[widget]
    if isinstance(widget, widgets.Checkbox):
        checked = "checked" if widget.value else ""
        return f"<label><input type='checkbox' {checked}>{label}</label>"
    track = f"type='range' max='{len(values) - 1}' value='{values.index(widget.value)}'"
    return f"<label>{label}<input {track}><output></output></label>"


def _player(export: _Export, parts: list[Any]) -> str:
    name = f"player-{uuid.uuid4().hex}"
    # Each view's script defines `mount`, so each gets a scope of its own.
    mounts = [
        f"(() => {{ {browser_text(*part.scripts)}\nreturn mount }})()"
        if isinstance(part, View)
        else "null"
        for part in parts
    ]
    return (
        f"<style>{browser_text('gantt.css', 'canvas.css', 'recording.css')}</style>"
        f"<p><i>{export.note}</i></p>"
        f"<div class='pfsplab-recording' id='{name}'>{export.markup}</div>"
        f"<script type='module'>{browser_text('view.js', 'recording.js')}\n"
        f"playRecording(document.getElementById('{name}'), [{', '.join(mounts)}], "
        f"JSON.parse(document.getElementById('{export.name}').textContent));</script>"
    )
