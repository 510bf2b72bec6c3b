import pytest

from pfsplab.exercises import chapter_04, chapter_05, check

EXERCISES = chapter_04.EXERCISES | chapter_05.EXERCISES


@pytest.mark.parametrize("name", EXERCISES)
def test_each_usual_mistake_gets_its_own_advice(name):
    for mistake in EXERCISES[name].mistakes:
        assert mistake.advice in check(name, mistake.function).message
