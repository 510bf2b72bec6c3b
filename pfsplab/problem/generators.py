"""Random shops, due dates and setups."""

import numpy as np

from pfsplab.kernels.jit import Array
from pfsplab.problem.bounds import lower_bound_ticks
from pfsplab.problem.checks import one_of, real_number, whole_number
from pfsplab.problem.instance import Instance, check_shop, check_size
from pfsplab.problem.rules import check_setup_count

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


def random_due_dates(
    shop: Instance, *, tightness: float = 0.4, spread: float = 0.6, seed: int = 0
) -> Array:
    """A due date for each job, in the manner of Potts and Van Wassenhove (1982).

    They are drawn evenly from P × (1 − tightness ± spread / 2), and are never below zero. P is the
    lower bound on the plain makespan of the shop's times.

    Parameters
    ----------
    shop : Instance
    tightness
        From 0 to 1. The higher, the more jobs are late.
    spread
        From 0, which makes all jobs due together, to 2.
    seed
        The same seed gives the same dates.

    Examples
    --------
    >>> shop = random_shop(5, 3)
    >>> shop.replace(objective="tardiness", due_dates=random_due_dates(shop))
    uniform 0: 5 jobs × 3 machines, tardiness
    """
    middle = 1 - real_number("tightness", tightness, 0, 1)
    half = real_number("spread", spread, 0, 2) / 2
    plain = Instance(check_shop(shop).times)
    rng = np.random.default_rng([whole_number("seed", seed), 1])  # not the stream of its times
    shares = np.maximum(rng.uniform(middle - half, middle + half, shop.n_jobs), 0)
    return plain.to_times(np.round(shares * lower_bound_ticks(plain.ticks)))


def random_setups(shop: Instance, *, ratio: float = 0.5, seed: int = 0) -> Array:
    """`setups[machine][previous][next]`, drawn evenly from zero to twice their mean.

    Parameters
    ----------
    shop : Instance
    ratio
        The mean setup, as a share of the mean processing time.
    seed
        The same seed gives the same setups.
    """
    plain, shape = Instance(check_shop(shop).times), (shop.n_machines, shop.n_jobs, shop.n_jobs)
    check_setup_count(shop.n_jobs, shop.n_machines)
    longest = 2 * real_number("ratio", ratio, 0, 100) * plain.ticks.mean()
    rng = np.random.default_rng([whole_number("seed", seed), 2])
    return plain.to_times(np.round(rng.uniform(0, longest, shape)) * (1 - np.eye(shop.n_jobs)))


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
