"""Shops with random times."""

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.problem.checks import one_of, whole_number
from pfsplab.problem.instance import Instance, check_size

STRUCTURES = ("uniform", "job-correlated", "machine-correlated")
_MODULUS = 2**31 - 1
_NOISE = 10


def random_shop(
    n_jobs: int, n_machines: int, *, structure: str = "uniform", seed: int = 0
) -> Instance:
    """A shop with random whole times of 1–99.

    Parameters
    ----------
    n_jobs, n_machines : int
    structure
        "uniform": every time is drawn on its own, as in Taillard's instances.
        "job-correlated": each job has a typical time of 11–89, and its times lie within 10 of
        that. A big job is big on every machine.
        "machine-correlated": the same for each machine. A slow machine is slow for every job.
    seed
        The same seed gives the same shop.

    Examples
    --------
    >>> random_shop(20, 10, structure="job-correlated", seed=3)
    job-correlated 3: 20 jobs × 10 machines
    """
    shape = whole_number("n_jobs", n_jobs), whole_number("n_machines", n_machines)
    check_size(*shape)
    seed = whole_number("seed", seed)
    rng = np.random.default_rng(seed)
    if one_of("structure", structure, STRUCTURES) == "uniform":
        times = rng.integers(1, 100, shape)
    else:
        one_each = (shape[0], 1) if structure == "job-correlated" else (1, shape[1])
        typical = rng.integers(1 + _NOISE, 100 - _NOISE, one_each)
        times = typical + rng.integers(-_NOISE, _NOISE + 1, shape)
    return Instance(times, name=f"{structure} {seed}")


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
