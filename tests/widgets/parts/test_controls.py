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


def type_into(slider, text):
    slider._handle_custom_msg({"typed": text}, [])
    return slider.value


def test_a_typed_value_may_lie_between_notches():
    wide, whole = WideSlider("T", 10 / 3, 0.1, 100), even_slider("Steps", 50, 10, 100, 10)
    typed = [type_into(wide, text) for text in ("3.7", " 500 ", "0", "3.333", "12345.6")]
    assert typed == [3.7, 500, 0, 10 / 3, 12350]
    assert [type_into(whole, text) for text in ("13", "13.7", "1e2")] == [13, 14, 100]
    decimal = even_slider("P_x", 0.5, 0, 1, 0.05)
    assert (type_into(decimal, "0.375"), decimal.readout_format) == (0.375, ".3f")
    assert (type_into(decimal, "0.4"), decimal.readout_format) == (0.4, ".2f")


@pytest.mark.parametrize("text", ["", "hot", "12x", "1,5", "-1", "nan", "inf", "1e300"])
def test_a_bad_typed_value_changes_nothing(text):
    sliders = WideSlider("T", 3, 1, 99), even_slider("n", 3, 0, 99), even_slider("x", 3, 0, 99, 0.5)
    assert [type_into(slider, text) for slider in sliders] == [3, 3, 3]


def test_a_disabled_slider_takes_no_typed_value():
    slider = WideSlider("T", 3, 1, 99)
    slider.disabled = True
    assert type_into(slider, "5") == 3


def test_a_slider_follows_a_drag_again_once_it_is_back_on_a_notch():
    slider = even_slider("Steps", 13, 10, 100, 10)
    assert not slider.continuous_update
    slider.set_state({"value": 20})
    assert slider.continuous_update
