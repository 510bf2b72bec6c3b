"""Shops with random times."""

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import whole_number
from pfsplab.problem.instance import check_size

_MODULUS = 2**31 - 1


def taillard_times(n_jobs: int, n_machines: int, seed: int) -> Array:
    """Times of 1–99, jobs × machines, from the generator of Taillard (1993)."""
    n_jobs, n_machines = whole_number("n_jobs", n_jobs), whole_number("n_machines", n_machines)
    check_size(n_jobs, n_machines)
    state = whole_number("seed", seed, 1, _MODULUS - 1)
    times = np.empty((n_jobs, n_machines), np.int64)
    for machine in range(n_machines):
        for job in range(n_jobs):
            state = state * 16807 % _MODULUS
            times[job, machine] = 1 + 99 * state // _MODULUS
    return times
