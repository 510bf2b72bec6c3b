"""MSXF, MSMF and plain local search from the same parent, side by side (chapter 6)."""

from pfsplab.problem.instance import Instance
from pfsplab.search.replay import PULLS
from pfsplab.widgets.parents_lab import ParentsLab, verdict
from pfsplab.widgets.parts.layout import beside, more_button, row
from pfsplab.widgets.parts.recording import Plan
from pfsplab.widgets.parts.walk_view import WalkView

HEIGHT = 370
RANKINGS = {"MSXF": "nearest first", "MSMF": "farthest first", "local search": "no ranking"}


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
        self.pictures = {
            operator: WalkView(1 / len(PULLS), height=HEIGHT, playable=False) for operator in PULLS
        }
        extras = row(self.parent, self.guide, self.seed, self.steps)
        self.more = more_button(extras)
        self.arrange(
            row(self.temperature, self.new_pair, self.more), extras, beside(*self.pictures.values())
        )
        self._update()

    def _update(self) -> None:
        scene = self._scene()
        walks = {operator: self._walk(scene, operator, self.seed.value) for operator in PULLS}
        self.results = {operator: replay.child for operator, replay in walks.items()}
        for operator, replay in walks.items():
            caption = (
                f"{operator}: {RANKINGS[operator]}\n"
                f"Distance to the guide: {scene.apart} → {replay.distances[-1]}\n"
                f"Child: {replay.child.cost}, {verdict(scene, replay)}"
            )
            self.pictures[operator].show(scene, replay, caption)

    def _plan_recording(self) -> Plan:
        note = "This page shows recorded walks. In JupyterLab you can choose other parents too."
        return Plan({self.temperature: self._recorded_temperatures()}, note)
