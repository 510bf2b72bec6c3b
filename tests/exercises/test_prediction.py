import pytest

from pfsplab.exercises import predict
from pfsplab.exercises.prediction import all_predictions


@pytest.mark.parametrize("name", all_predictions())
def test_one_choice_is_right_and_plain_text_does_not_tell(name):
    prediction = predict(name)
    assert len(set(prediction.choices)) == len(prediction.choices) > 1
    assert prediction._repr_html_().count("class='right'") == 1
    assert prediction.answer not in repr(prediction)


def test_a_mistyped_name_is_refused():
    with pytest.raises(ValueError, match="five_places"):
        predict("five_place")
