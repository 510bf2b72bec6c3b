"""Temperature has the unit of the cost, so its default must follow the shop's times and goal."""

from pfsplab.problem.checks import real_number
from pfsplab.problem.instance import Instance, check_shop

GA_TEMPERATURE = 3.0  # section 6 of the paper
LANDSCAPE_TEMPERATURE = 5.0  # section 4
_SHARE_DELAYED = {"flowtime": 0.3, "tardiness": 0.3}  # tuned on generated shops


def scaled_temperature(shop: Instance, on_taillard: float = GA_TEMPERATURE) -> float:
    """The temperature that is to `shop` what `on_taillard` is to times of 1–99.

    It is in proportion to the mean time, taking Taillard's as 50. Shops whose mean is 40–60
    ticks, as all of his are, count as exactly 50, so they get the paper's own value.

    A delay adds to the flowtime or tardiness of every job behind it, so for those objectives the
    temperature also grows with the sum of the weights.

    Parameters
    ----------
    shop : Instance
    on_taillard
        A temperature for Taillard's instances. The default is that of the paper's section 6.

    Examples
    --------
    >>> scaled_temperature(Instance([[500, 1001], [1499, 1000]]))
    60.0
    """
    mean = float(check_shop(shop).ticks.mean())
    temperature = on_taillard * shop.cost_tick * (1 if 40 <= mean <= 60 else mean / 50)
    if shop.objective == "makespan":
        return temperature
    return temperature * _SHARE_DELAYED[shop.objective] * float(shop.rules.weights.sum())


def checked_temperature(shop: Instance, temperature: float | None, on_taillard: float) -> float:
    """`temperature` itself, or for None the scaled default."""
    if temperature is None:
        return scaled_temperature(shop, on_taillard)
    return real_number("temperature", temperature)


def in_ticks(shop: Instance, temperature: float) -> float:
    """A temperature as the kernels need it."""
    return min(temperature / shop.cost_tick, 1e300)
