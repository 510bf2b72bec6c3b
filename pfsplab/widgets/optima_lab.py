"""The half of `ValleyLab` that looks into a sample: its cloud, one optimum, and a selection."""

import threading

import ipywidgets as widgets

from pfsplab.kernels.jit import Array
from pfsplab.landscape.distance_matrix import DISTANCES, Distance, nearest
from pfsplab.landscape.optima import LocalOptima
from pfsplab.plots.landscapes.orders import order_comparison, shared_positions
from pfsplab.plots.landscapes.valley import (
    OPTIMA,
    mark_optima,
    shuffle_histogram,
    side_view,
    valley_map,
)
from pfsplab.plots.theme import figure, moving
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import button, dropdown, number_box, readout
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, row, stack, tabs
from pfsplab.widgets.parts.plot import Plot, Point

AXES = [("mean distance", "mean_distance"), ("distance to the best", "best_distance")]
VIEWS = ("scatter", "map", "map in 3-D")
FRAMES_KEPT = 8  # the browser can be a few frames behind when it reports a click
CLOUD_HEIGHT, GANTT_HEIGHT, TAB_HEIGHT = 440, 225, 290


class OptimaLab(Lab):
    """A subclass arranges `view` and `_panels`, and calls `_show` as its sample grows."""

    def __init__(self) -> None:
        super().__init__()
        self.view, self.axis = dropdown("View", VIEWS), dropdown("x-axis", AXES)
        self.number = number_box("Optimum shown", 0)
        self.best_tenth, self.worst_tenth = button("Select best 10%"), button("Select worst 10%")
        self.clear, self.trend, self.detail = button("Clear selection"), readout(), readout()
        self.cloud, self.test, self.shared, self.comparison = Plot(), Plot(), Plot(), Plot()
        self.chart = Gantt(height=GANTT_HEIGHT)

        self._drawing = threading.RLock()  # sampling and the student's clicks both draw
        self._drawn: dict[str, tuple[object, ...]] = {}  # what each panel was drawn from
        self._metric: Distance = DISTANCES[0]
        self._frame_count = self._sample_count = self._box_count = 0
        self._numbering = False
        self._forget_sample()

        self.number.observe(lambda _: self._pick_by_number(), "value")
        self.cloud.on_click(self._pick_point)
        self.cloud.on_select(self._select_points)
        self.best_tenth.on_click(lambda _: self._select_tenth(+1))
        self.worst_tenth.on_click(lambda _: self._select_tenth(-1))
        self.clear.on_click(lambda _: self._select([]))
        self.watch(self.view, self.axis, job=self._draw, lane="view")

    def _panels(self, **more_tabs: widgets.Widget) -> widgets.Widget:
        order = stack(self.detail, self.comparison)
        panels = {"Order": order, "Positions": self.shared, "Shuffles": self.test}
        self.tabs = tabs(panels | more_tabs)
        under = row(self.axis, self.number), row(self.best_tenth, self.worst_tenth, self.clear)
        return beside(
            stack(self.trend, self.cloud, *under, share=0.5),
            stack(self.chart, self.tabs, share=0.5),
        )

    def _forget_sample(self) -> None:
        self._frames: dict[str, LocalOptima] = {}  # by the name of the trace that showed them
        self._picked: list[int] = []  # an order, since rows change as the sample grows
        self.selected: list[list[int]] = []
        self._sample_count += 1

    def _show(self, valley: LocalOptima, metric: Distance, *, finished: bool) -> None:
        self.valley, self._metric, self._finished = valley, metric, finished
        self._rows = {tuple(order): row for row, order in enumerate(valley.orders.tolist())}
        self._drawn.pop("cloud", None)
        self._draw()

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
        self.tabs.selected_index = self.tabs.children.index(self.shared)
        self.submit(self._draw, "view")

    def _select_points(self, points: list[Point]) -> None:
        frames = self._frames.copy()
        orders = [frames[p.trace].orders[p.number].tolist() for p in points if p.trace in frames]
        if orders:  # plotly also reports an empty selection when a new frame removes the box
            self._box_count += 1
            self._select(orders)

    def _select_tenth(self, direction: int) -> None:
        if self._frames:
            orders = self.valley.orders[::direction]
            self._select(orders[: -(-len(orders) // 10)].tolist())

    def _is_stale(self, panel: str, *sources: object) -> bool:
        """Whether `panel` was last drawn from anything else. If so, the caller must draw it."""
        before, self._drawn[panel] = self._drawn.get(panel), sources
        return before != sources

    def _draw(self) -> None:
        self.axis.disabled = self.view.value != "scatter"
        with self._drawing:
            if not hasattr(self, "valley"):
                return
            valley, rows, picked = self.valley, self._rows, tuple(self._picked)
            selected = [rows[order] for order in map(tuple, self.selected) if order in rows]
            # Until the student picks one, show an optimum of middling cost.
            shown, settled = rows.get(picked, len(valley) // 2), self._finished or bool(picked)
            is_first = not self._frames
            if self._is_stale("cloud", self.view.value, self.axis.value):
                self._build_cloud(valley, self.view.value, self.axis.value)
            mark_optima(self._cloud, selected, [shown] * settled)
            self._cloud.layout.selectionrevision = self._box_count  # a box goes; its marks stay
            self.cloud.show(self._cloud)
            if (settled or is_first) and self._is_stale("optimum", valley, self._metric, shown):
                self._draw_optimum(valley, shown)
            if self._is_stale("selection", valley, selected):
                self._draw_selection(valley, selected)

    def _build_cloud(self, valley: LocalOptima, view: str, measure: str) -> None:
        (traces, _, x, y), test = side_view(valley, measure, self._metric)
        if view == "scatter":
            chart = figure(traces, x=x, y=y, margin={"t": 24}, showlegend=False)
        else:
            chart = valley_map(valley, distance=self._metric, relief=view == "map in 3-D")
        self._frame_count += 1
        chart.data[0].name = name = f"{OPTIMA} {self._frame_count}"
        self._frames = dict([*self._frames.items(), (name, valley)][-FRAMES_KEPT:])
        self._cloud = chart.update_layout(
            height=CLOUD_HEIGHT,
            dragmode="turntable" if view == "map in 3-D" else "select",
            uirevision=f"{self._sample_count} {view} {self._metric} {measure}",
        )
        self.trend.value = f"{valley.shop.objective.capitalize()} against {x}:<br><b>{test}</b>"
        self.test.show(shuffle_histogram(test, height=TAB_HEIGHT))

    def _draw_optimum(self, valley: LocalOptima, row: int) -> None:
        shop, order = valley.shop, valley.orders[row]
        self.schedule = Schedule(shop, order)
        above = f"best + {valley.costs[row] - valley.best_cost:.10g}"
        title = f"Optimum {row}"
        if valley.scrambled or shop.objective == "makespan":  # another cost leaves no room
            title += f" ({'unscrambled' if valley.scrambled else above})"
        self.chart.show(self.schedule, title=title, until=valley.makespans.max().item())
        self._numbering, self.number.value = True, row
        self._numbering = False
        which, _ = nearest(order[None], valley.best_orders, self._metric)
        best, names = valley.best_orders[which[0]], ("nearest best", "this optimum")
        chart = order_comparison(shop, best, order, names=names, height=TAB_HEIGHT - 32)
        # With its title out of the chart, all that a click changes is moving.
        self.detail.value, chart.layout.title.text = chart.layout.title.text, ""
        chart.layout.margin.t = 4
        self.comparison.show(chart.update_traces(moving({})))

    def _draw_selection(self, valley: LocalOptima, selected: list[int]) -> None:
        which = f"the {len(selected):,} selected" if selected else "all the optima"
        chart = shared_positions(
            valley.shop,
            valley.orders[selected] if selected else valley.orders,
            reference=valley.best_orders[0],
            title=f"Positions in {which}",
            height=TAB_HEIGHT,
        )
        self.shared.show(chart)
