"""A lab that is exported as a still picture asks for no control, since the page has none."""

import re

import plotly.graph_objects as go
import pytest
from bs4 import BeautifulSoup

from pfsplab import widgets
from pfsplab.widgets.ga_lab import NOTES as SLIDER_CAPTIONS
from pfsplab.widgets.parts import exported
from pfsplab.widgets.parts.recording import RecordedLab
from tests.widgets.any_lab import make

STILL_LABS = [
    pytest.param(name, marks=[pytest.mark.slow] if name == "RaceLab" else [])
    for name in widgets.__all__
    if not issubclass(getattr(widgets, name), RecordedLab)
]
ABOUT_CONTROLS = re.compile(
    r"\b(?:press|click|drag|slide|choose|pick|tick|slider|button|menu|tab)s?\b", re.IGNORECASE
)


def words_in(shown):
    if isinstance(shown, go.Figure):
        return " ".join(re.findall(r'"(?:\w*text|hovertemplate|name)":"([^"]*)"', shown.to_json()))
    markup = shown["text/html"] if isinstance(shown, dict) else shown._repr_html_()
    return BeautifulSoup(markup, "html.parser").get_text(" ")  # which leaves out the scripts


def export(lab, monkeypatch):
    """The note above the lab, and all the words under it."""
    shown = []
    monkeypatch.setattr(exported, "display", lambda part, **_: shown.append(part))
    exported.show_exported(lab)
    note, *parts = map(words_in, shown)
    return note, " ".join(parts)


@pytest.mark.parametrize("name", STILL_LABS)
def test_a_still_lab_says_that_it_is_one_and_names_no_control(name, monkeypatch):
    monkeypatch.setenv(exported.STATIC_FLAG, "1")
    lab = make(name)
    if name == "GaLab":
        lab.sliders["steps"].value = 10  # its demonstration is a whole run
    note, words = export(lab, monkeypatch)
    lab.close()
    assert note.startswith(exported.STILL_NOTE)
    assert words.strip() and not ABOUT_CONTROLS.findall(words), words
    assert not any(caption in words for caption in SLIDER_CAPTIONS.values())


@pytest.mark.parametrize("name", ["BlockLab", "LandscapeLab", "MoveLab"])
def test_a_live_lab_keeps_its_instructions(name, monkeypatch):
    _, words = export(make(name), monkeypatch)
    assert ABOUT_CONTROLS.search(words)


@pytest.mark.parametrize(("name", "can_drag"), [("OrderLab", True), ("RecurrenceLab", False)])
def test_the_note_offers_dragging_only_where_it_works(name, can_drag, monkeypatch):
    note, _ = export(make(name), monkeypatch)
    assert ("drag the jobs" in note) == can_drag
