import pytest

from pfsplab.widgets.parts.controls import WideSlider
from pfsplab.widgets.parts.controls import slider as even_slider


def notches(slider):
    return [value for _, value in slider.options]


def test_a_wide_slider_gives_each_power_of_ten_the_same_room():
    slider = WideSlider("T", 3, 0.1, 100)
    at = notches(slider).index
    assert (at(0), slider.value, slider.max) == (0, 3, 100)
    assert at(1) - at(0.1) == at(10) - at(1) == at(100) - at(10)


def test_any_number_joins_the_scale_in_one_change():
    slider, seen = WideSlider("T", 3, 0.1, 100), []
    slider.observe(lambda change: seen.append(change.new), "value")
    slider.value = 0.123
    assert (slider.label, seen) == ("0.123", [0.123])
    assert notches(slider) == sorted(notches(slider))
    with pytest.raises(ValueError, match="T must be"):
        slider.value = -1


def test_a_new_scale_is_one_change_too():
    slider, seen = WideSlider("T", 3, 0.1, 100), []
    slider.observe(lambda change: seen.append(change.new), "value")
    slider.rescale(3, 1, 10)
    slider.rescale(700, 100, 1000)
    assert (seen, slider.label, notches(slider)[:2]) == ([700], "700", [0, 100])


def test_a_browsers_rounding_error_is_not_a_change():
    slider, seen = even_slider("T", 10, 0, 30, 0.1), []
    slider.observe(seen.append, "value")
    slider.set_state({"value": 9.999999999999998})
    assert (slider.value, seen) == (10, [])
