"""The last finish of many orders, for a landscape whose heights are some other cost."""

from pfsplab.kernels.general.rules import Rules, cost_of
from pfsplab.kernels.jit import Array, kernel


@kernel
def fill_makespans(rules: Rules, orders: Array, free: Array, makespans: Array) -> None:
    """`free` is scratch, one number for each machine."""
    for row in range(len(orders)):
        cost_of(rules, orders[row], free)
        makespans[row] = free[len(free) - 1]
