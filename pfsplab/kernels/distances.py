"""The precedence distance, by counting the pairs that stand the wrong way round."""

from pfsplab.kernels.jit import Array, kernel


@kernel
def count_inversions(places: Array) -> int:
    """Count the pairs i < j with `places[i] > places[j]`."""
    count = 0
    for later in range(len(places)):
        for earlier in range(later):
            count += places[earlier] > places[later]
    return count
