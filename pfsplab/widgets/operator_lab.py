"""MSXF, MSMF and plain local search from the same parent, side by side (chapter 6)."""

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
        self.progress, self.table = Plot(), readout()
        self.arrange(
            row(self.parent, self.guide, self.seed, self.new_pair),
            row(self.temperature, self.steps),
            beside(*self.maps.values()),
            self.progress,
            self.table,
        )
        self._update()

    def _update(self) -> None:
        scene = self._scene()
        walked = {operator: self._walk(scene, operator) for operator in PULLS}
        self.results = {operator: replay.child for operator, (replay, _) in walked.items()}
        walks = [walk for _, walk in walked.values()]
        rows = [f"<tr><th><th>child's {self.shop.objective}<th>its distance to the guide<th>"]
        for walk in walks:
            child, apart = self.results[walk.operator], walk.route["distance"][walk.child_step]
            cells = child.cost, apart, verdict(scene, walk)
            rows.append(f"<tr><th>{walk.operator}" + "".join(f"<td>{cell}" for cell in cells))
        self.table.value = f"<table>{''.join(rows)}</table>"
        self.progress.show(walks_by_step(scene, walks, height=215))
        for walk in walks:
            chart = walk_from_above(scene, walk, title=walk.operator, others=walks, height=245)
            self.maps[walk.operator].show(chart)
