"""MSXF, MSMF and plain local search from the same parent, side by side (chapter 6)."""

import ipywidgets as widgets
import pandas as pd

from pfsplab.plots.searches.walks import walk_from_above, walks_by_step
from pfsplab.problem.instance import Instance
from pfsplab.search.replay import PULLS
from pfsplab.widgets.parents_lab import ParentsLab, verdict
from pfsplab.widgets.parts.controls import readout
from pfsplab.widgets.parts.layout import beside, row
from pfsplab.widgets.parts.plot import Plot


class OperatorLab(ParentsLab):
    """The GA's three operators with the same settings. `lab.results` holds their children.

    Parameters
    ----------
    shop, temperature, steps
        As for `WalkLab`.
    """

    def __init__(
        self, shop: Instance | str = "ta011", *, temperature: float | None = None, steps: int = 100
    ) -> None:
        super().__init__(shop, temperature, steps)
        self.maps = {operator: Plot(1 / len(PULLS)) for operator in PULLS}
        self.distances, self.makespans, self.table = Plot(0.5), Plot(0.5), readout()
        self.arrange(
            row(self.parent, self.guide, self.seed, self.new_pair),
            row(self.temperature, self.steps),
            widgets.HBox(list(self.maps.values())),
            beside(self.distances, self.makespans),
            self.table,
        )
        self._update()
        self.watch(*self.settings, job=self._update)

    def _update(self) -> None:
        scene = self._scene()
        walked = {operator: self._walk(scene, operator) for operator in PULLS}
        self.results = {operator: replay.child for operator, (replay, _) in walked.items()}
        routes = {operator: walk.route for operator, (_, walk) in walked.items()}
        frame = pd.concat(routes.values())
        rows = ["<tr><th><th>child's makespan<th>its distance to the guide<th>"]
        for operator, (replay, walk) in walked.items():
            self.maps[operator].show(
                walk_from_above(scene, walk, title=operator, frame=frame, height=290)
            )
            child, distance = replay.child.makespan, walk.route.distance[walk.child_step]
            rows.append(f"<tr><th>{operator}<td>{child}<td>{distance}<td>{verdict(scene, walk)}")
        self.distances.show(walks_by_step(routes, "distance", "distance to the guide"))
        self.makespans.show(walks_by_step(routes, "makespan", "makespan"))
        self.table.value = f"<table>{''.join(rows)}</table>"
