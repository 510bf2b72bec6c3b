"""Chapter 8: gaps, equal time and a test of significance."""

import math
from statistics import mean

from pfsplab.exercises.checker import Exercise, Mistake

Improvements = list[tuple[float, int]]


def mean_gap(makespans: list[int], best_known: list[int]) -> float:
    return mean(
        100 * (span - best) / best for span, best in zip(makespans, best_known, strict=True)
    )


def best_at(improvements: Improvements, seconds: float) -> int | None:
    return min((span for when, span in improvements if when <= seconds), default=None)


def _tail(count: int, tosses: int) -> float:
    """The chance of at most `count` heads."""
    return sum(math.comb(tosses, heads) for heads in range(count + 1)) / 2**tosses


def sign_test(wins: int, losses: int) -> float:
    return min(1.0, 2 * _tail(min(wins, losses), wins + losses))


_RUN = [(0.1, 130), (0.5, 120), (2.0, 112)]

EXERCISES = {
    "mean_gap": Exercise(
        lambda: [([110], [100]), ([50, 80], [50, 80]), ([110, 1010], [100, 1000])],
        mean_gap,
        [
            Mistake(
                lambda spans, best: mean_gap([sum(spans)], [sum(best)]),
                "Take each instance's gap first, then the mean. Adding the makespans first lets "
                "the largest instance drown the others.",
            ),
            Mistake(
                lambda spans, best: mean_gap(spans, best) / 100,
                "The gap is in percent: multiply by 100.",
            ),
            Mistake(
                lambda spans, best: -mean_gap(best, spans),
                "Divide by the best known makespan, not by your own.",
            ),
        ],
    ),
    "best_at": Exercise(
        lambda: [(_RUN, seconds) for seconds in (1.0, 0.5, 1.9, 5.0, 0.05)],
        best_at,
        [
            Mistake(
                lambda run, seconds: min((v for when, v in run if when < seconds), default=None),
                "A schedule found at exactly that moment counts: use <=.",
            ),
            Mistake(
                lambda run, seconds: min(run, key=lambda found: abs(found[0] - seconds))[1],
                "The nearest improvement may lie in the future. Use only those found by then.",
            ),
            Mistake(
                lambda run, seconds: min(span for when, span in run if when <= seconds),
                "Before the first schedule there is nothing to take the minimum of: return None.",
            ),
        ],
    ),
    "sign_test": Exercise(
        lambda: [(1, 0), (3, 0), (0, 5), (2, 2), (8, 2), (1, 9), (20, 10)],
        sign_test,
        [
            Mistake(
                lambda wins, losses: _tail(min(wins, losses), wins + losses),
                "Either method could have been the lucky one, so double the chance.",
            ),
            Mistake(
                lambda wins, losses: 2 * _tail(min(wins, losses), wins + losses),
                "With equal wins and losses the two tails overlap. A chance is at most 1.",
            ),
            Mistake(
                lambda wins, losses: min(
                    1, 2 * math.comb(wins + losses, wins) / 2 ** (wins + losses)
                ),
                "That is the chance of exactly this score. Add the more lopsided scores too.",
            ),
        ],
    ),
}
