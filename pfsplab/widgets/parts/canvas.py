"""What the views that `browser/canvas.js` paints have in common: colours and fixed axes."""

import itertools
import math
from typing import Any

from pfsplab.plots import theme
from pfsplab.problem.instance import Instance
from pfsplab.widgets.parts.view import View

Axis = dict[str, Any]

_LIGHT = theme.OPERATOR_COLOURS | {
    "paper": theme.PAPER,
    "ink": theme.INK,
    "grey": theme.GREY,
    "pale": theme.PALE,
    "grid": theme.GRID,
    "label": theme.LABEL,
    "cloud": theme.BLUE,
    "selected": theme.ORANGE,
    "best": theme.MAGENTA,
    "child": theme.MAGENTA,
    "refused": theme.RED,
}
_DARK = {name: theme.IN_THE_DARK.get(colour, colour) for name, colour in _LIGHT.items()}
_TICKS = 7  # at most, on an axis


class CanvasView(View):
    """A subclass lists its `scripts` after canvas.js, and hands `_paint` plain data."""

    def __init__(self, share: float = 1, *, height: int) -> None:
        super().__init__(share)
        self._height = height

    def _paint(self, description: str, **state: Any) -> None:
        """The `description` says in words what the picture shows."""
        look = {"colours": {"light": _LIGHT, "dark": _DARK}, "height": self._height}
        self._publish(look | {"description": description} | state)


def axis(title: str, low: float, high: float, *, knee: float | None = None) -> Axis:
    """An axis from `low` to `high`, with round numbers for ticks.

    With a `knee` it is stretched: linear within about that far of `low`, and logarithmic beyond.
    So one fixed frame can hold both random orders and the small differences among good ones.
    """
    if high <= low:
        high, knee = low + (abs(low) or 1), None
    if knee:
        ticks = _stretched_ticks(low, high, knee)
    else:
        unit = _round_unit(2 * (high - low) / _TICKS)
        ticks = [at * unit for at in range(math.ceil(low / unit), math.floor(high / unit) + 1)]
    return {"title": title, "low": low, "high": high, "knee": knee, "ticks": ticks}


def cost_axis(shop: Instance, low: float, high: float, *, linear_share: float) -> Axis:
    """A stretched axis of the shop's cost, which is linear in the lowest `linear_share` of it."""
    return axis(shop.objective, low, high, knee=linear_share * (high - low))


def floor_line(shop: Instance, lowest: float, *, proven: bool = False) -> dict[str, Any]:
    """The `lowest` cost that is known, and what to call it."""
    name = "the best found"
    if proven or lowest == shop.best_known:
        name = "the optimum" if proven or shop.proven_optimal else "the best known"
    return {"cost": lowest, "name": f"{name}, {lowest:.10g}"}


def job_names(shop: Instance) -> list[str]:
    return list(shop.job_names or map(str, range(shop.n_jobs)))


def _stretched_ticks(low: float, high: float, knee: float) -> list[float]:
    """The roundest number in each equal part of the axis, unless it crowds the one before."""
    part = math.asinh((high - low) / knee) / _TICKS
    edges = [low + knee * math.sinh(part * at) for at in range(_TICKS + 1)]
    ticks, last_place = [], -math.inf
    for between in itertools.pairwise(edges):
        tick = _roundest(*between)
        if (place := math.asinh((tick - low) / knee)) - last_place > part / 2:
            ticks.append(tick)
            last_place = place
    return ticks


def _roundest(low: float, high: float) -> float:
    """The number from `low` up to `high` that is a multiple of the largest round unit."""
    unit = _round_unit(high)
    while math.ceil(low / unit) * unit >= high:
        unit = _round_unit(0.9 * unit)
    return math.ceil(low / unit) * unit


def _round_unit(size: float) -> float:
    """The largest of 1, 2, 5, 10, 20, … or of their tenths that is at most `size`."""
    power = 10.0 ** math.floor(math.log10(size))
    return max(lead * power for lead in (1, 2, 5) if lead == 1 or lead * power <= size)
