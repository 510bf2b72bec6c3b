"""The flowshop recurrence, for one order at a time. `times` is jobs × machines.

Twin in pfsplab.plain: `finish_times`.
"""

from pfsplab.kernels.jit import Array, brief_kernel


@brief_kernel
def fill_finish_times(times: Array, order: Array, finish: Array) -> int:
    """Fill `finish[position, machine]` and return the makespan."""
    done = 0
    for position, job in enumerate(order):
        done = 0
        for machine in range(times.shape[1]):
            machine_free = finish[position - 1, machine] if position else 0
            done = max(done, machine_free) + times[job, machine]
            finish[position, machine] = done
    return done
