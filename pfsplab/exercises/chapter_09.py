"""Chapter 9: getting real data into shape, and judging a plan."""

from collections.abc import Iterator

import numpy as np

from pfsplab.exercises.checker import Case, Exercise, Mistake

Times = list[list[int]]


def _shops() -> Iterator[Times]:
    rng = np.random.default_rng(9)
    for shape in (1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (5, 3), (4, 6), (8, 4):
        yield rng.integers(1, 10, shape).tolist()


def batch_cases() -> Iterator[Case]:
    rng = np.random.default_rng(10)
    for times in _shops():
        quantities = rng.integers(2, 20, len(times)).tolist()
        yield times, quantities, rng.integers(1, 30, len(times[0])).tolist()


def batch_times(per_piece: Times, quantities: list[int], setups: list[int]) -> Times:
    return [
        [setup + quantity * time for time, setup in zip(row, setups, strict=True)]
        for row, quantity in zip(per_piece, quantities, strict=True)
    ]


def _without_setups(per_piece: Times, quantities: list[int], setups: list[int]) -> Times:
    return batch_times(per_piece, quantities, [0] * len(setups))


def _setup_for_each_piece(per_piece: Times, quantities: list[int], setups: list[int]) -> Times:
    return _without_setups((np.array(per_piece) + setups).tolist(), quantities, setups)


def _quantities_by_machine(per_piece: Times, quantities: list[int], setups: list[int]) -> Times:
    return [[setups[k] + quantities[k] * time for k, time in enumerate(row)] for row in per_piece]


def bound_cases() -> Iterator[Case]:
    busiest_is_not_best = [[1, 1, 5], [5, 2, 2]]
    return ((times,) for times in sorted([*_shops(), busiest_is_not_best], key=np.size))


def _terms(times: Times) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each machine: the shortest time before it, its load, and the shortest time after it."""
    matrix = np.array(times)
    before = matrix.cumsum(axis=1) - matrix
    after = matrix.sum(axis=1, keepdims=True) - before - matrix
    return before.min(axis=0), matrix.sum(axis=0), after.min(axis=0)


def machine_bound(times: Times) -> int:
    return int(np.sum(_terms(times), axis=0).max())


EXERCISES = {
    "batch_times": Exercise(
        batch_cases,
        batch_times,
        [
            Mistake(_without_setups, "Each batch also needs the machine's setup time."),
            Mistake(
                _setup_for_each_piece,
                "A machine is set up once for the batch: multiply first, then add the setup.",
            ),
            Mistake(
                _quantities_by_machine,
                "Each job (a row) has a quantity, and each machine (a column) has a setup.",
            ),
        ],
    ),
    "machine_bound": Exercise(
        bound_cases,
        machine_bound,
        [
            Mistake(
                lambda times: _terms(times)[1].max(),
                "That is the load alone. Add the shortest wait before the machine and after it.",
            ),
            Mistake(
                lambda times: np.sum(_terms(times)[:2], axis=0).max(),
                "When the machine is done, its last job still has the later machines to visit.",
            ),
            Mistake(
                lambda times: np.sum(_terms(times), axis=0).min(),
                "Every machine's figure is a true bound, so take the largest of them.",
            ),
            Mistake(
                lambda times: np.sum(_terms(times), axis=0)[_terms(times)[1].argmax()],
                "The busiest machine does not always give the best bound. Try them all.",
            ),
            Mistake(
                lambda times: machine_bound(np.transpose(times).tolist()),
                "times[job][machine]: a machine's times are a column, not a row.",
            ),
        ],
    ),
}
