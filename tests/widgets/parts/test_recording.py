"""Playing a recording is tested in tests/browser/test_recorded_pages.py."""

import pfsplab as pf
from pfsplab.widgets import PopulationLab, ValleyLab
from pfsplab.widgets.parts import recording


def test_recording_leaves_the_lab_as_later_cells_expect_it():
    lab = ValleyLab("printshop", runs=12)
    lab.temperature.value = 7
    assert "type='range'" in lab._exported()
    assert (lab.temperature.value, lab.scrambled.value) == (7, False)
    temperature = pf.scaled_temperature(lab.valley.shop, 7)
    expected = pf.sample_local_optima(lab.valley.shop, runs=12, temperature=temperature, seed=0)
    assert lab.valley.orders.tolist() == expected.orders.tolist()


def test_a_recording_that_would_be_too_large_becomes_one_frame_without_controls(monkeypatch):
    monkeypatch.setattr(recording, "MOST_BYTES", 1000)
    page = PopulationLab("printshop", steps=3)._exported()
    assert "<input" not in page and "recorded runs" not in page


def test_a_lab_that_is_shown_again_is_recorded_again_only_if_it_has_changed():
    lab = ValleyLab("printshop", runs=12)
    pages = [lab._exported(), lab._exported()]
    lab.temperature.value = 7
    pages.append(lab._exported())
    assert ["application/json" in page for page in pages] == [True, False, True]


def test_a_sliders_own_value_replaces_the_round_one_beside_it():
    assert recording.among_round(3.1, [0, 1.04, 3, 33.3]) == [0, 1, 3.1, 33]
