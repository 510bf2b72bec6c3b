"""Shuffle the inside of a critical block, and see that it never helps."""

import numpy as np

from pfsplab.plots.schedules.marked_gantt import check_small_schedule
from pfsplab.problem.bounds import strongest_bound
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import button, checkbox, readout
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row


class BlockLab(Lab):
    """Reorder the longest critical block of `schedule`. `lab.tried` holds the shuffles' results.

    Parameters
    ----------
    schedule : Schedule or Result
        Of up to 25 jobs and 500 operations, with a critical block of four or more jobs.
        Only the plain makespan has blocks.
    """

    def __init__(self, schedule: Schedule) -> None:
        super().__init__()
        self.schedule = schedule = check_small_schedule(schedule)
        roomy = [block for block in schedule.critical_blocks if block.last - block.first >= 3]
        if not roomy:
            raise ValueError("this schedule has no block of four or more jobs: try another order")
        self._block = max(roomy, key=lambda block: block.last - block.first)
        self.once, self.often = button("Shuffle", primary=True), button("Shuffle 100 times")
        self.reset, self.ends = button("Reset"), checkbox("Shuffle the two end jobs too")
        self.status, self.change = readout(), readout()
        self.before, self.after = Gantt(height=185), Gantt(height=250, movable=True, blocks=True)
        self.arrange(
            row(self.once, self.often, self.reset, self.ends),
            self.status,
            self.before,
            self.after,
            self.change,
        )
        self._rng = np.random.default_rng(0)
        self._floor, self._until = strongest_bound(schedule.shop), 1.15 * schedule.makespan
        self.tried: list[Schedule] = []
        self._start_again()

        self.once.on_click(lambda _: self._shuffle(1))
        self.often.on_click(lambda _: self._shuffle(100))
        self.reset.on_click(lambda _: self._start_again())
        self.ends.observe(lambda _: self._start_again(), "value")
        self.after.on_move(lambda: self._show(self.after.schedule, self.after.picked))
        self.after.on_drop(lambda: self._show(self.after.schedule))

    @property
    def _positions(self) -> slice:
        kept = 0 if self.ends.value else 1
        return slice(self._block.first + kept, self._block.last + 1 - kept)

    def _start_again(self) -> None:
        self.tried.clear()
        self._show(self.schedule)

    def _shuffle(self, repeats: int) -> None:
        for _ in range(repeats):
            order = np.array(self.schedule.order)
            while order.tolist() == self.schedule.order:
                self._rng.shuffle(order[self._positions])
            self.tried.append(Schedule(self.schedule.shop, order))
        self._show(self.tried[-1])

    def _show(self, latest: Schedule, picked: int | None = None) -> None:
        original = self.schedule
        jobs = original.order[self._positions]
        self._until = until = max(self._until, latest.makespan)  # one scale for both charts
        self.before.show(original, title="Before", until=until, outlined=jobs)
        self.after.show(
            latest, title="After", until=until, outlined=jobs, picked=picked, floor=self._floor
        )
        self.change.value = self._describe(latest, jobs)
        changes = np.array([schedule.makespan - original.makespan for schedule in self.tried])
        text = f"Shuffles of the {len(jobs)} outlined jobs: {len(changes)}"
        if len(changes):
            text += (
                f" · <b>shorter: {(changes < 0).sum()}</b> · "
                f"the same: {(changes == 0).sum()} · longer: {(changes > 0).sum()}"
            )
        self.status.value = text

    def _describe(self, latest: Schedule, outlined: list[int]) -> str:
        pairs = zip(self.schedule.order, latest.order, strict=True)
        moved = {job for job, other in pairs if job != other}
        if not moved:
            what_to_do = instruction(" Drag a job in the lower chart, or press Shuffle.")
            return f"Nothing has moved yet.{what_to_do}"
        who = "Only outlined jobs have" if moved <= set(outlined) else "A job with no outline has"
        rise = latest.makespan - self.schedule.makespan
        effect = f"{abs(rise):.8g} {'longer' if rise > 0 else 'shorter'}" if rise else "the same"
        return f"{who} changed position, and the makespan is <b>{effect}</b>."
