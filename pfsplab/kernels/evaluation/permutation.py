"""The check that makes a caller's order safe for the other kernels."""

from pfsplab.kernels.jit import Array, brief_kernel


@brief_kernel
def find_places(jobs: Array, length: int, places: Array) -> bool:
    """Whether `jobs[:length]` are all different jobs of the shop. Fills `places[job]` with the
    position of each, and with −1 for the others."""
    for job in range(len(places)):
        places[job] = -1
    for position in range(length):
        job = jobs[position]
        if job < 0 or job >= len(places) or places[job] >= 0:
            return False
        places[job] = position
    return True
