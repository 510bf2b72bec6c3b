"""The explorer of chapter 5: local optima, drawn as they are found."""

import html
import threading
import time
from collections.abc import Iterator
from typing import Any

import ipywidgets as widgets

from pfsplab.kernels.jit import Array
from pfsplab.landscape.distance_matrix import DISTANCES, Distance, nearest
from pfsplab.landscape.null_model import PLAIN_KINDS
from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.own_distance import labelled_distances, tabulate, thinned
from pfsplab.landscape.sampling import RUNS, Sampler
from pfsplab.plots.landscapes.orders import order_comparison, shared_positions
from pfsplab.plots.landscapes.valley import (
    HEIGHT,
    OPTIMA,
    mark_optima,
    shuffle_histogram,
    side_view,
    valley_map,
)
from pfsplab.plots.schedules.gantt import gantt
from pfsplab.plots.theme import figure
from pfsplab.problem.checks import whole_number
from pfsplab.problem.generators import STRUCTURES, random_shop
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.search.neighbourhood_search import DEFAULT_TRIALS
from pfsplab.search.temperature import LANDSCAPE_TEMPERATURE, scaled_temperature
from pfsplab.widgets.parts.controls import (
    ShopMenu,
    button,
    checkbox,
    dropdown,
    number_box,
    readout,
    slider,
)
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import row
from pfsplab.widgets.parts.plot import Plot, Point

SHOPS = ("printshop", *(f"ta{number:03}" for number in (1, *range(11, 32), 41, 51, 81)))
KINDS = ("representative", "block", *PLAIN_KINDS)
AXES = [("mean distance", "mean_distance"), ("distance to the best", "best_distance")]
VIEWS = ("scatter", "map", "map in 3-D")
MOST_RUNS = 5000
FRAMES_KEPT = 8  # the browser can be a few frames behind when it reports a click
TEST_HEIGHT = 160


class ValleyLab(Lab):
    """Sample local optima and look into them.

    `lab.valley` is the sample on show, `lab.schedule` the optimum whose Gantt chart is shown, and
    `lab.selected` the orders that have been selected.

    Parameters
    ----------
    shop
        An Instance, or anything that `load` takes.
    runs
        How many local searches to open with.
    distance
        Your own function of two orders, a list of them, or a dict of labels for them. They join
        the menu, and the lab opens on the first. Such a distance is shown for 200 of the optima.
    """

    def __init__(
        self, shop: Instance | str = "ta011", *, runs: int = RUNS, distance: Any = ()
    ) -> None:
        super().__init__()
        offered = labelled_distances(distance)
        self.instance = ShopMenu(shop, SHOPS)
        generated = [(f"random, {structure}", structure) for structure in STRUCTURES]
        self.times = dropdown("Times", [("the instance's own", ""), *generated])
        self.neighbourhood = dropdown("Neighbourhood", KINDS)
        self.scrambled = checkbox("Scramble the makespans")
        self.seed = number_box("Seed", 0)
        self.temperature = slider("Temperature T", LANDSCAPE_TEMPERATURE, 0, 50, 0.5)
        self.trials = slider("Trials in each run", DEFAULT_TRIALS, 0, 20_000, 50)
        self.runs = slider("Runs", whole_number("runs", runs, 1, MOST_RUNS), 1, MOST_RUNS)
        self.view = dropdown("View", VIEWS)
        self.distance = dropdown(
            "Distance",
            (dict(zip(DISTANCES, DISTANCES, strict=True)) | offered).items(),
            next(iter(offered.values()), None),
        )
        self.axis = dropdown("x-axis", AXES)
        self.number = number_box("Optimum shown", 0)
        self.best_tenth, self.worst_tenth = button("Select best 10%"), button("Select worst 10%")
        self.clear = button("Clear selection")
        self.status, self.trend, self.detail = readout(), readout(), readout()
        self.cloud, self.test, self.shared = Plot(0.62), Plot(), Plot()
        self.comparison, self.chart = Plot(), Plot()
        self.arrange(
            row(self.instance, self.times, self.neighbourhood),
            row(self.temperature, self.trials, self.runs, self.seed, self.scrambled),
            row(self.view, self.distance, self.axis),
            self.status,
            self.trend,
            widgets.HBox(
                [self.cloud, widgets.VBox([self.test, self.shared], layout={"width": "38%"})]
            ),
            row(self.number, self.best_tenth, self.worst_tenth, self.clear),
            self.detail,
            self.chart,
            self.comparison,
        )

        self._drawing = threading.RLock()  # sampling and the student's clicks both draw
        self._frames: dict[str, LocalOptima] = {}  # by the name of the trace that showed them
        self._frame_count = self._sample_count = 0
        self._sampled: tuple[LocalOptima, Sampler] | None = None
        self._metric: Distance = DISTANCES[0]
        self._picked: list[int] = []  # an order, since rows change as the sample grows
        self._detailed: object = None
        self._numbering = False
        self._unscrambled_kind = self.neighbourhood.value
        self.selected: list[list[int]] = []

        self.scrambled.observe(lambda _: self._offer_neighbourhoods(), "value")
        self.number.observe(lambda _: self._pick_by_number(), "value")
        self.cloud.on_click(self._pick_point)
        self.cloud.on_select(self._select_points)
        self.best_tenth.on_click(lambda _: self._select_tenth(+1))
        self.worst_tenth.on_click(lambda _: self._select_tenth(-1))
        self.clear.on_click(lambda _: self._select([]))
        self.watch(self.view, self.axis, job=self._draw, lane="view")
        self.watch(self.distance, job=self._show_sample, lane="distance")
        problem = self.instance, self.times, self.scrambled, self.seed
        search = self.neighbourhood, self.temperature, self.trials, self.runs
        self.watch(*problem, *search, job=self._sample)
        self.submit(self._sample)

    def _offer_neighbourhoods(self) -> None:
        """Scrambled makespans have no critical blocks."""
        kind = self.neighbourhood.value
        if self.scrambled.value:
            self._unscrambled_kind, self.neighbourhood.options = kind, PLAIN_KINDS
            self.neighbourhood.value = kind if kind in PLAIN_KINDS else PLAIN_KINDS[0]
        else:
            self.neighbourhood.options = KINDS
            self.neighbourhood.value = self._unscrambled_kind

    def _new_sampler(self) -> Sampler:
        shop, seed, kind = self.instance.shop, self.seed.value, self.neighbourhood.value
        if structure := self.times.value:
            shop = random_shop(shop.n_jobs, shop.n_machines, structure=structure, seed=seed)
        scrambled = self.scrambled.value
        return Sampler(
            shop,
            runs=self.runs.value,
            trials=self.trials.value,
            temperature=scaled_temperature(shop, self.temperature.value),
            neighbourhood=None if scrambled and kind not in PLAIN_KINDS else kind,
            scrambled=scrambled,
            seed=seed,
        )

    def _sample(self) -> Iterator[None]:
        self.status.value = "<b>Sampling…</b><br>&nbsp;"
        sampler, next_frame, fresh = self._new_sampler(), 0.0, True
        for done in sampler:
            yield
            began = time.perf_counter()
            if done == sampler.runs or (done and began >= next_frame):
                with self._drawing:
                    if fresh:
                        self._picked, self.selected, self._frames, fresh = [], [], {}, False
                        self._sample_count += 1
                    self._sampled = sampler.result(), sampler
                if callable(self.distance.value):  # slow, so it must not hold up the sampling
                    self.submit(self._show_sample, "distance")
                else:
                    yield from self._show_sample()
                # Leave most of the time to the sampling, however slow a frame is.
                next_frame = began + max(0.3, 4 * (time.perf_counter() - began))

    def _show_sample(self) -> Iterator[None]:
        """Draw the latest sample under the chosen distance."""
        sampled, chosen = self._sampled, self.distance.value
        if sampled is None:
            return
        (valley, sampler), metric = sampled, chosen
        finished, text = valley.runs == sampler.runs, self._describe(*sampled)
        if callable(chosen):
            self.status.value = text
            if not finished:
                return
            valley = thinned(valley)
            metric = yield from tabulate(chosen, valley, self._report_measuring)
            if len(valley) < len(sampled[0]):
                text += f" Your distance is shown for {len(valley)} optima, spread evenly by rank."
        with self._drawing:
            if sampled is self._sampled and chosen is self.distance.value:
                self.valley, self._metric = valley, metric
                self._draw(finished=finished)
                self.status.value = text

    def _report_measuring(self, share: float) -> None:
        if self.frame_due():
            self.trend.value = f"<b>Measuring your distance: {share:.0%}</b>"

    def _describe(self, valley: LocalOptima, sampler: Sampler) -> str:
        runs = f"{valley.runs:,}"
        if valley.runs < sampler.runs:
            runs = f"<b>{runs} of {sampler.runs:,} so far…</b>"
        text = f"{html.escape(valley.shop.name)} · runs: {runs}"
        text += f" · distinct local optima: <b>{len(valley):,}</b>"
        if sampler.temperature != self.temperature.value:
            text += f" · T scaled to {sampler.temperature:.3g} for these times"
        return f"{text}<br>{valley.best_note}"

    def _pick(self, order: Array) -> None:
        if order.tolist() != self._picked:  # in 3-D, one click is reported many times
            self._picked = order.tolist()
            self.submit(self._draw, "view")

    def _pick_point(self, point: Point) -> None:
        if valley := self._frames.get(point.trace):
            self._pick(valley.orders[point.number])

    def _pick_by_number(self) -> None:
        if self._frames and not self._numbering:
            self._pick(self.valley.orders[min(self.number.value, len(self.valley) - 1)])

    def _select(self, orders: list[list[int]]) -> None:
        self.selected = orders
        self.submit(self._draw, "view")

    def _select_points(self, points: list[Point]) -> None:
        frames = self._frames.copy()
        orders = [frames[p.trace].orders[p.number].tolist() for p in points if p.trace in frames]
        if orders:  # plotly also reports an empty selection when a new frame removes the box
            self._select(orders)

    def _select_tenth(self, direction: int) -> None:
        if self._frames:
            orders = self.valley.orders[::direction]
            self._select(orders[: -(-len(orders) // 10)].tolist())

    def _draw(self, *, finished: bool = True) -> None:
        self.axis.disabled = self.view.value != "scatter"
        with self._drawing:
            if not hasattr(self, "valley"):
                return
            valley = self.valley
            rows = {order: row for row, order in enumerate(map(tuple, valley.orders.tolist()))}
            selected = [rows[order] for order in map(tuple, self.selected) if order in rows]
            # Until the student picks one, show an optimum of middling makespan.
            picked = tuple(self._picked)
            shown = rows.get(picked, len(valley) // 2)
            if finished or picked or not self._frames:
                self._draw_optimum(valley, shown)
            self._draw_cloud(valley, selected, [shown] if finished or picked else [])
            self.shared.show(
                shared_positions(
                    valley.shop,
                    valley.orders[selected] if selected else valley.orders,
                    reference=valley.best_orders[0],
                    title=f"Positions in the {len(selected):,} selected"
                    if selected
                    else "Positions in all the optima",
                    height=HEIGHT - TEST_HEIGHT,
                )
            )

    def _draw_cloud(self, valley: LocalOptima, selected: list[int], shown: list[int]) -> None:
        view, distance, measure = self.view.value, self._metric, self.axis.value
        (traces, title, x, y), test = side_view(valley, measure, distance)
        if view == "scatter":
            chart = figure(traces, title=title, x=x, y=y, height=HEIGHT)
            chart.update_layout(margin={"t": 38}, showlegend=False)
        else:
            chart = valley_map(valley, distance=distance, relief=view == "map in 3-D")
        mark_optima(chart, selected, shown)

        self._frame_count += 1
        chart.data[0].name = name = f"{OPTIMA} {self._frame_count}"
        self._frames = dict([*self._frames.items(), (name, valley)][-FRAMES_KEPT:])
        chart.update_layout(
            dragmode="turntable" if view == "map in 3-D" else "select",
            uirevision=f"{self._sample_count} {view} {distance} {measure}",
            selectionrevision=self._frame_count,  # the box goes; its points stay marked
        )
        self.cloud.show(chart)
        self.test.show(shuffle_histogram(test, height=TEST_HEIGHT))
        self.trend.value = f"Makespan against {x}: <b>{test}</b>"

    def _draw_optimum(self, valley: LocalOptima, row: int) -> None:
        shop, order = valley.shop, valley.orders[row]
        which, _ = nearest(order[None], valley.best_orders, self._metric)
        best = valley.best_orders[which[0]]
        self._numbering, self.number.value = True, row
        self._numbering = False
        span = valley.makespans[row].item()
        text = f"Optimum {row}: makespan <b>{span}</b>, {span - valley.best_makespan:.10g} above "
        text += f"the best · times found: {valley.found[row]:,}"
        if valley.scrambled:
            text += " · That makespan is scrambled. The chart shows the order's real one."
        self.detail.value = text
        if self._detailed != (subject := (self._sample_count, order.tolist(), best.tolist())):
            self._detailed, self.schedule = subject, Schedule(shop, order)
            self.chart.show(gantt(self.schedule))
            names = "nearest best", "this optimum"
            self.comparison.show(order_comparison(shop, best, order, names=names, height=270))
