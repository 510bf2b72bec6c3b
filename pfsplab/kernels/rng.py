"""Random numbers from a state that the caller owns (SplitMix64: Steele, Lea and Flood, 2014)."""

import numpy as np

from pfsplab.kernels.jit import Array, inline


def new_state(rng: np.random.Generator) -> Array:
    """A state for the functions below, seeded from `rng`."""
    return rng.integers(2**63, size=1, dtype=np.uint64)


@inline
def random_bits(state: Array) -> np.uint64:
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def uniform(state: Array) -> float:
    """A number in [0, 1)."""
    return np.int64(random_bits(state) >> np.uint64(11)) * 2.0**-53  # type: ignore[return-value]


@inline
def below(state: Array, count: int) -> int:
    """A whole number in 0 … count − 1, for a count below 2**31."""
    return np.int64(random_bits(state) >> np.uint64(32)) * count >> 32  # type: ignore[return-value]


@inline
def any_smallest(values: Array, state: Array) -> int:
    """The index of a smallest value: any of them, or the first if `state` is empty."""
    smallest, count = values[0], 0
    for index in range(len(values)):
        smallest = min(smallest, values[index])
    for index in range(len(values)):
        count += values[index] == smallest
    index, to_pass = -1, below(state, count) if len(state) else 0
    while to_pass >= 0:
        index += 1
        to_pass -= values[np.uint64(index)] == smallest
    return index
