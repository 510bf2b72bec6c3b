import re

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


def test_a_choice_is_stored_for_one_question_in_one_notebook(monkeypatch):
    def key(name, notebook):
        monkeypatch.setenv("JPY_SESSION_NAME", notebook)
        return re.search(r"data-key='(\w+)'", predict(name)._repr_html_())[1]

    keys = {key(name, notebook) for name in all_predictions() for notebook in ("a", "b", "a")}
    assert len(keys) == 2 * len(all_predictions())
