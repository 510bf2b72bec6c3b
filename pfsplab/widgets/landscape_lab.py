"""Every order of a tiny shop as a landscape: walk it by hand, or release a walker and warm it."""

import html
import math
import random
import threading
import time
from collections.abc import Iterator

from pfsplab.files.loading import load
from pfsplab.kernels.jit import Array
from pfsplab.kernels.kinds import KINDS
from pfsplab.landscape.enumeration import complete_landscape
from pfsplab.plain import accept
from pfsplab.plots.landscapes.graph import columns, landscape_graph
from pfsplab.plots.schedules.marked_gantt import check_small
from pfsplab.plots.searches.temperature import acceptance_chances
from pfsplab.problem.checks import Order, as_order
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move, kinds_for, moves
from pfsplab.problem.schedule import Schedule
from pfsplab.search.temperature import scaled_temperature
from pfsplab.widgets.parts.controls import WideSlider, button, checkbox, dropdown, readout
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, row, set_shown, stack
from pfsplab.widgets.parts.plot import Plot

MOST_JOBS = 5
TRIAL_SECONDS = 0.3
LONGEST_WALK = 600  # trials for one press of the button, so that it never runs on unnoticed
PANELS_HEIGHT = 452  # the graph and what is under it
TEXT_HEIGHT, BUTTON_HEIGHT = 84, 32  # above the buttons of the neighbours, and a row of them
RELEASE, HOLD = "Release the walker", "Stop the walker"


class LandscapeLab(Lab):
    """Step from neighbour to neighbour, or let a walker do it. `lab.schedule` is where you stand.

    Parameters
    ----------
    shop : Instance, name or path
        Of up to 5 jobs.
    start
        The order to stand on at first. The default is the jobs as given.
    """

    _has_run_button = True

    def __init__(self, shop: Instance | str = "bakery", *, start: Order | None = None) -> None:
        super().__init__()
        self._survey(shop if isinstance(shop, Instance) else load(shop))
        n_jobs = self._shop.n_jobs
        first = (
            0 if start is None else self._orders.index(as_order(start, n_jobs, "start").tolist())
        )
        degree = float(f"{scaled_temperature(self._shop, 1) or 1:.1g}")
        self.temperature = WideSlider("Temperature T", 0, degree, 200 * degree)
        self.release, self.trial = button(RELEASE, primary=True), button("One trial")
        self.release.layout.min_width = "140px"  # so that its change of label moves nothing
        self.reset = button("Reset")
        self.moves = dropdown("Moves", list(self._neighbours), "adjacent")
        self.show_optima = checkbox("Mark the local optima")
        most = max(len(near) for lists in self._neighbours.values() for near in lists)
        self.neighbours = [button("") for _ in range(most)]
        for neighbour in self.neighbours:
            neighbour.layout.padding = "0 4px"
        self.status, self.graph = readout(), Plot()
        self.status.layout.min_height = "57px"  # three lines, so that the buttons stay put
        in_a_row = 5 if n_jobs < MOST_JOBS else 4  # buttons
        below = max(
            TEXT_HEIGHT + BUTTON_HEIGHT * math.ceil(most / in_a_row),
            150 if self._shop.is_plain else 195,  # other rules have a key, and rows for dates
        )
        self._graph_height = PANELS_HEIGHT - below
        self.chart = Gantt(0.38, height=below, movable=True, critical_path=False)
        key, heading = readout(), readout()
        named = enumerate(self._shop.job_names or ())
        key.value = " · ".join(f"<b>{job}</b> {html.escape(name[:12])}" for job, name in named)
        heading.value = instruction("Neighbours, and the walker's chance of accepting each:")
        choices = stack(self.status, heading, row(*self.neighbours), share=0.62)
        choices.layout.padding = "0 0 0 10px"
        self.arrange(
            row(self.moves, self.show_optima, key),
            row(self.release, self.trial, self.reset, self.temperature),
            self.graph,
            beside(self.chart, choices),
        )
        self._lock = threading.RLock()  # the walker has a thread of its own
        self._rng = random.Random(0)
        self._start_at(first, instruction("Click one of the blue neighbours to step there."))

        self.graph.on_click(lambda point: self._go(point.number))
        self.chart.on_move(lambda: self._go(self._orders.index(self.chart.schedule.order)))
        for neighbour in self.neighbours:
            neighbour.on_click(lambda pressed: self._go(self._offered[pressed]))
        self.release.on_click(lambda _: self.stop() if self._walking else self._release())
        self.trial.on_click(lambda _: self._one_trial())
        self.reset.on_click(lambda _: self._start_at(first, "Back at the start."))
        self.moves.observe(
            lambda _: self._tell(f"The lines are now {self.moves.value} moves."), "value"
        )
        for control in self.temperature, self.show_optima:
            control.observe(lambda _: self._draw(), "value")

    def stop(self) -> None:
        self.release.description = RELEASE
        super().stop()

    def demonstrate(self) -> None:
        self.show_optima.value = True

    def _survey(self, shop: Instance) -> None:
        """List the orders. From here on, each is known by its index."""
        if shop.n_jobs > MOST_JOBS:
            raise ValueError(
                f"{shop.name} has {shop.n_jobs} jobs, and so too many orders to draw. This lab "
                f"takes up to {MOST_JOBS} jobs: try bakery or laundry"
            )
        self._shop, landscape = check_small(shop), complete_landscape(shop)
        self._orders, self._heights = landscape.orders.tolist(), landscape.costs
        self._longest = float(landscape.makespans.max())
        self._names = ["".join(map(str, order)) for order in self._orders]
        index = {tuple(order): at for at, order in enumerate(self._orders)}
        self._neighbours = {
            kind: [
                [
                    index[tuple(apply_move(order, *move[:2], kind))]
                    for move in moves(shop, order, kind)
                ]
                for order in self._orders
            ]
            for kind in _kinds_offered(shop)
        }
        self._across = columns(self._heights, self._neighbours["adjacent"])

    @property
    def _walking(self) -> bool:
        return bool(self.release.description == HOLD)

    def _near(self, order: int) -> list[int]:
        return self._neighbours[self.moves.value][order]

    def _rises(self, order: int) -> Array:
        return self._heights[self._near(order)] - self._heights[order]

    def _start_at(self, order: int, news: str) -> None:
        with self._lock:
            self.stop()
            self._here, self._trials = order, 0
            self._tell(news)

    def _go(self, order: int) -> None:
        with self._lock:
            if order in self._near(self._here):
                self._start_at(order, f"You stepped {self._slope_to(order)}.")
            elif order != self._here:
                self._start_at(order, "That was no neighbour, so you have started afresh there.")

    def _release(self) -> None:
        self.release.description = HOLD
        self._run_alone()
        self.submit(self._walk)

    def _walk(self) -> Iterator[None]:
        for _ in range(LONGEST_WALK):
            due = time.perf_counter() + TRIAL_SECONDS
            with self._lock:
                if not self._walking:
                    return
                self._try_a_neighbour()
            while time.perf_counter() < due:
                time.sleep(0.02)
                yield
        self.release.description = RELEASE

    def _one_trial(self) -> None:
        with self._lock:
            self.stop()
            self._try_a_neighbour()

    def _try_a_neighbour(self) -> None:
        if not (near := self._near(self._here)):
            return self._tell("There is no neighbour to try.")
        proposed, self._trials = self._rng.choice(near), self._trials + 1
        news = f"Trial {self._trials}: {self._slope_to(proposed)},"
        rise = self._heights[proposed] - self._heights[self._here]
        if accept(rise, self.temperature.value, self._rng):
            self._here = proposed
            self._tell(f"{news} accepted.")
        else:
            self._tell(f"{news} rejected.", refused=proposed)

    def _slope_to(self, order: int) -> str:
        rise = self._heights[order] - self._heights[self._here]
        slope = f"{'up' if rise > 0 else 'down'} {abs(rise):.10g}" if rise else "on the level"
        return f"{slope} to {self._names[order]}"

    def _tell(self, news: str, refused: int | None = None) -> None:
        with self._lock:
            self._news, self._refused = news, refused
            self._draw()

    def _draw(self) -> None:
        with self._lock:
            here, heights = self._here, self._heights
            self.schedule = Schedule(self._shop, self._orders[here])
            self.chart.show(
                self.schedule,
                title=self._names[here],
                until=self._longest,
                picked=self.chart.picked,
            )
            marked = range(len(heights)) if self.show_optima.value else ()
            self.graph.show(
                landscape_graph(
                    self._names,
                    self._across,
                    heights,
                    self._neighbours[self.moves.value],
                    here=here,
                    refused=self._refused,
                    optima=[order for order in marked if (self._rises(order) >= 0).all()],
                    height=self._graph_height,
                    objective=self._shop.objective,
                )
            )
            self.status.value = f"{self._describe_place()}<br>{self._news}"
            self._offer_neighbours()

    def _describe_place(self) -> str:
        rises, height = self._rises(self._here), self._heights[self._here]
        if height == self._heights.min():
            verdict = "This is a <b>global optimum</b>: no order at all is lower."
        elif lower := (rises < 0).sum():
            verdict = f"Lower neighbours: {lower} of {len(rises)}."
        else:
            way_on = (
                "You can still move on the level." if 0 in rises else "Every way out is uphill."
            )
            verdict = f"<b>Stuck at a local optimum</b>: no neighbour is lower. {way_on}"
        cost = f"{self._shop.objective} <b>{self.schedule.cost}</b>"
        return f"Order {self._names[self._here]}, {cost}. {verdict}"

    def _offer_neighbours(self) -> None:
        near, rises = self._near(self._here), self._rises(self._here)
        chances = acceptance_chances(rises, self.temperature.value)
        self._offered = dict(zip(self.neighbours, near, strict=False))
        for control, order, rise, chance in zip(
            self.neighbours, near, rises, chances, strict=False
        ):
            arrow = "↑" if rise > 0 else "↓" if rise < 0 else "→"
            percent = "<1%" if self.temperature.value and chance < 0.01 else f"{chance:.0%}"
            control.description = f"{self._names[order]} {arrow} {percent}"
        for control in self.neighbours:
            set_shown(control, control in self._offered)


def _kinds_offered(shop: Instance) -> list[str]:
    """Not "best-shift", unless it stands in for representatives. Chapter 12 introduces it."""
    kinds = [kind for kind in KINDS if kind in kinds_for(shop)]
    if "representative" in kinds:
        kinds.remove("best-shift")
    return kinds
