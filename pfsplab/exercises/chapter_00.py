"""Chapter 0: a first meeting with the checker."""

from pfsplab.exercises.checker import Exercise, Mistake
from pfsplab.exercises.small_cases import shops_and_orders

EXERCISES = {
    "total_work": Exercise(
        lambda: [(times,) for times, _ in shops_and_orders()],
        lambda times: sum(map(sum, times)),
        [
            Mistake(sum, "times is a list of rows. Add up each row, and then those sums."),
            Mistake(lambda times: sum(times[0]), "That is the first row only. Add the others."),
        ],
    ),
}
