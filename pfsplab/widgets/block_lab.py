"""Shuffle the inside of a critical block, and see that it never helps."""

import numpy as np

from pfsplab.plots.schedules.marked_gantt import check_small_schedule, highlighted_gantt
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import button, checkbox, readout
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.plot import Plot


class BlockLab(Lab):
    """Reorder the longest critical block of `schedule`. `lab.tried` holds the results.

    Parameters
    ----------
    schedule : Schedule
        Of up to 25 jobs and 500 operations, with a critical block of four or more jobs.
    """

    def __init__(self, schedule: Schedule) -> None:
        super().__init__()
        self.schedule = check_small_schedule(schedule)
        roomy = [block for block in schedule.critical_blocks if block.last - block.first >= 3]
        if not roomy:
            raise ValueError("this schedule has no block of four or more jobs: try another order")
        self._block = max(roomy, key=lambda block: block.last - block.first)
        self.once, self.often = button("Shuffle", primary=True), button("Shuffle 100 times")
        self.ends = checkbox("Shuffle the two end jobs too")
        self.status, self.before, self.after = readout(), Plot(), Plot()
        self.arrange(row(self.once, self.often, self.ends), self.status, self.before, self.after)
        self._rng = np.random.default_rng(0)
        self.tried: list[Schedule] = []
        self._draw()

        self.once.on_click(lambda _: self._shuffle(1))
        self.often.on_click(lambda _: self._shuffle(100))
        self.ends.observe(lambda _: self.tried.clear(), "value")
        self.watch(self.once, self.often, self.ends, job=self._draw)

    def demonstrate(self) -> None:
        self.often.click()

    @property
    def _positions(self) -> slice:
        kept = 0 if self.ends.value else 1
        return slice(self._block.first + kept, self._block.last + 1 - kept)

    def _shuffle(self, repeats: int) -> None:
        for _ in range(repeats):
            order = np.array(self.schedule.order)
            while order.tolist() == self.schedule.order:
                self._rng.shuffle(order[self._positions])
            self.tried.append(Schedule(self.schedule.shop, order))

    def _draw(self) -> None:
        original, tried = self.schedule, list(self.tried)
        changes = np.array([schedule.makespan - original.makespan for schedule in tried])
        latest = tried[-1] if tried else original
        jobs, until = original.order[self._positions], original.makespan + changes.max(initial=0)
        for plot, schedule, name in (
            (self.before, original, "Before"),
            (self.after, latest, "After the latest shuffle" if tried else "Not shuffled yet"),
        ):
            title = f"{name}: makespan {schedule.makespan}"
            height = 150 + 18 * original.shop.n_machines
            plot.show(highlighted_gantt(schedule, jobs, title=title, until=until, height=height))
        self.status.value = (
            f"Shuffles of the {len(jobs)} outlined jobs: {len(tried)} · "
            f"<b>shorter: {(changes < 0).sum()}</b> · "
            f"the same: {(changes == 0).sum()} · longer: {(changes > 0).sum()}"
        )
