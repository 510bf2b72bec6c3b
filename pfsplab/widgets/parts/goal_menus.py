"""Menus for what is minimised, and for how jobs wait between machines."""

from collections.abc import Callable
from typing import Any

from pfsplab.kernels.general.rules import WAITING
from pfsplab.problem.instance import Instance
from pfsplab.problem.rules import OBJECTIVES
from pfsplab.widgets.parts.controls import dropdown


class GoalMenus:
    """Calls `on_change` when the student uses either menu."""

    def __init__(self, on_change: Callable[[], Any]) -> None:
        self.objective = dropdown("Objective", OBJECTIVES)
        self.waiting = dropdown("Waiting", WAITING)
        self._quiet = False
        for menu in self.objective, self.waiting:
            menu.observe(lambda _: self._quiet or on_change(), "value")

    def offer(self, shop: Instance, *, keep: bool) -> None:
        """List what `shop` allows, and choose its own goal, or `keep` the choice if it can."""
        options = tuple(o for o in OBJECTIVES if o != "tardiness" or shop.due_dates is not None)
        chosen = self.objective.value
        self._quiet = True
        if self.objective.options != options:
            self.objective.options = options
        self.objective.value = chosen if keep and chosen in options else shop.objective
        if not keep:
            self.waiting.value = shop.waiting
        self._quiet = False

    def applied_to(self, shop: Instance, objective: str | None = None) -> Instance:
        """`shop` as the menus have it, or with another `objective`."""
        objective, waiting = objective or self.objective.value, self.waiting.value
        is_same = (objective, waiting) == (shop.objective, shop.waiting)
        return shop if is_same else shop.replace(objective=objective, waiting=waiting)
