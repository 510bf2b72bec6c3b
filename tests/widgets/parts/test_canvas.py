import random

from pfsplab.widgets.parts.canvas import axis


def test_an_axis_of_any_size_has_a_few_ticks_within_it():
    rng = random.Random(0)
    for _ in range(500):
        low = rng.choice([0, 1]) * 10 ** rng.uniform(-2, 6)
        span = (low or 1) * 10 ** rng.uniform(-2, 2)
        made = axis("", low, low + span, knee=rng.choice([None, 0.04 * span, 0.2 * span]))
        assert 3 <= len(made["ticks"]) <= 18
        assert low <= made["ticks"][0] and made["ticks"][-1] <= low + span


def test_a_stretched_axis_has_the_roundest_ticks():
    assert axis("", 1582, 1900, knee=30)["ticks"] == [1590, 1600, 1620, 1650, 1700, 1750, 1800]


def test_an_axis_with_one_value_still_has_a_length():
    assert [axis("", value, value, knee=0)["high"] for value in (0, 7)] == [1, 14]
