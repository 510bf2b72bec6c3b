"""The half of `ValleyLab` that looks into a sample: its cloud, one optimum, and a selection."""

import threading
from collections.abc import Iterator

import ipywidgets as widgets

from pfsplab.kernels.jit import Array
from pfsplab.landscape.correlation import REPLICATIONS
from pfsplab.landscape.distance_matrix import DISTANCES, Distance, nearest
from pfsplab.landscape.optima import LocalOptima, correlate
from pfsplab.plots.landscapes.orders import shared_positions
from pfsplab.plots.landscapes.valley import OPTIMA, mark_optima, shuffle_histogram, valley_map
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import button, dropdown, number_box, readout
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.layout import beside, more_button, row, set_shown, stack, tabs
from pfsplab.widgets.parts.plot import Plot, Point
from pfsplab.widgets.parts.recording import RecordedLab
from pfsplab.widgets.parts.valley_view import OrderPair, ValleyView

AXES = [("mean distance", "mean_distance"), ("distance to the best", "best_distance")]
VIEWS = ("scatter", "map", "map in 3-D")
EDITIONS_KEPT = 8  # the browser can be a few editions behind when it reports a click
CLOUD_HEIGHT, GANTT_HEIGHT, PAIR_HEIGHT, TAB_HEIGHT = 400, 250, 150, 375


class OptimaLab(RecordedLab):
    """A subclass arranges `more` and `_panels`, and calls `_show` as its sample grows.

    Each time that a sample is drawn is an edition of it. Its rows differ from one to the next.
    """

    def __init__(self) -> None:
        super().__init__()
        self.view, self.axis = dropdown("View", VIEWS), dropdown("x-axis", AXES)
        self.number = number_box("Optimum shown", 0)
        self.best_tenth, self.worst_tenth = button("Best 10%"), button("Worst 10%")
        self.clear, self.more, self.trend = button("All"), more_button(), readout()
        self.scatter, self.map = ValleyView(height=CLOUD_HEIGHT), Plot()
        self.chart = Gantt(height=GANTT_HEIGHT, critical_path=False)
        self.comparison = OrderPair(height=PAIR_HEIGHT)
        self.test, self.shared = Plot(), Plot()
        set_shown(self.map, False)

        self._drawing = threading.RLock()  # sampling and the student's clicks both draw
        self._drawn: dict[str, tuple[object, ...]] = {}  # what each panel was drawn from
        self._metric: Distance = DISTANCES[0]
        self._edition = self._sample_count = self._box_count = 0
        self._numbering = False
        self._forget_sample()

        self.number.observe(lambda _: self._pick_by_number(), "value")
        self.scatter.on_pick(self._pick_row)
        self.scatter.on_select(self._select_rows)
        self.map.on_click(self._pick_on_map)
        self.map.on_select(self._select_on_map)
        self.best_tenth.on_click(lambda _: self._select_tenth(+1))
        self.worst_tenth.on_click(lambda _: self._select_tenth(-1))
        self.clear.on_click(lambda _: self._select([]))
        self.more.observe(lambda _: self._follow_more(), "value")
        self.watch(self.view, self.axis, self.more, job=self._draw, lane="view")

    def _panels(self, *settings: widgets.Widget) -> widgets.Widget:
        """The cloud, and beside it one optimum. More brings the other tabs, and the `settings`."""
        panels = {
            "Optimum": stack(self.chart, self.comparison),
            "Positions": stack(row(self.best_tenth, self.worst_tenth, self.clear), self.shared),
            "Shuffles": self.test,
            "Settings": stack(*settings, row(self.view, self.axis, self.number)),
        }
        self.tabs = tabs(panels, share=0.45)
        self._follow_more()
        return beside(stack(self.trend, self.scatter, self.map, share=0.55), self.tabs)

    def _follow_more(self) -> None:
        if self.more.value:
            self.tabs.remove_class("pfsplab-first-tab-only")
        else:
            self.tabs.add_class("pfsplab-first-tab-only").selected_index = 0

    def _forget_sample(self) -> None:
        self._editions: dict[int, LocalOptima] = {}
        self._picked: list[int] = []  # an order, since rows change as the sample grows
        self.selected: list[list[int]] = []
        self._sample_count += 1

    def _show(self, valley: LocalOptima, metric: Distance, name: str, *, finished: bool) -> None:
        """`name` labels the cloud."""
        self.valley, self._metric, self._name, self._finished = valley, metric, name, finished
        self._rows = {tuple(order): row for row, order in enumerate(valley.orders.tolist())}
        self._edition += 1
        self._editions = dict([*self._editions.items(), (self._edition, valley)][-EDITIONS_KEPT:])
        self._draw()

    def _pick(self, order: Array) -> None:
        if order.tolist() != self._picked:  # in 3-D, one click is reported many times
            self._picked = order.tolist()
            self.submit(self._draw, "view")

    def _pick_row(self, edition: int, row: int) -> None:
        if valley := self._editions.get(edition):
            self._pick(valley.orders[row])

    def _pick_on_map(self, point: Point) -> None:
        self._pick_row(_edition_of(point), point.number)

    def _pick_by_number(self) -> None:
        if self._editions and not self._numbering:
            self._pick(self.valley.orders[min(self.number.value, len(self.valley) - 1)])

    def _select(self, orders: list[list[int]]) -> None:
        self.selected, self.more.value = orders, True
        self.tabs.selected_index = self.tabs.titles.index("Positions")
        self.submit(self._draw, "view")

    def _select_rows(self, edition: int, rows: list[int]) -> None:
        if valley := self._editions.get(edition):
            self._select(valley.orders[rows].tolist())

    def _select_on_map(self, points: list[Point]) -> None:
        # Plotly also reports an empty selection, when a new figure removes the box.
        if points := [point for point in points if _edition_of(point)]:
            self._box_count += 1
            self._select_rows(_edition_of(points[0]), [point.number for point in points])

    def _select_tenth(self, direction: int) -> None:
        if self._editions:
            orders = self.valley.orders[::direction]
            self._select(orders[: -(-len(orders) // 10)].tolist())

    def _is_stale(self, panel: str, *sources: object) -> bool:
        """Whether `panel` was last drawn from anything else. If so, the caller must draw it."""
        before, self._drawn[panel] = self._drawn.get(panel), sources
        return before != sources

    def _draw(self) -> None:
        on_map = self.view.value != "scatter"
        self.axis.disabled = on_map
        set_shown(self.scatter, not on_map)
        set_shown(self.map, on_map)
        with self._drawing:
            if not self._editions:
                return
            edition, rows, picked = self._edition, self._rows, tuple(self._picked)
            selected = [rows[order] for order in map(tuple, self.selected) if order in rows]
            # Until the student picks one, show an optimum of middling cost. While the sample
            # grows that keeps changing, so it is drawn only once, and has no ring.
            shown, settled = rows.get(picked, len(self.valley) // 2), self._finished or bool(picked)
            ringed = shown if settled else None
            if self._is_stale("cloud", edition, self.axis.value):
                self._measure_cloud()
            self.scatter.show(ringed, selected)
            if on_map:
                self._draw_map(ringed, selected)
            if self._is_stale("optimum", *((edition, shown) if settled else [self._sample_count])):
                self._draw_optimum(shown)
            if self.more.value and self._is_stale("tabs", edition, self.axis.value, selected):
                self.test.show(shuffle_histogram(self._test, height=TAB_HEIGHT))
                self._draw_selection(selected)

    def _measure_cloud(self) -> None:
        valley, measure, metric = self.valley, self.axis.value, self._metric
        distances = valley.distances(measure, distance=metric)
        # The full test takes longer than a frame, so it waits for the full sample.
        replications = REPLICATIONS if self._finished else 1
        self._test = test = correlate(valley, measure, distances, replications=replications)
        about = {"name": self._name, "sample": self._sample_count, "finished": self._finished}
        self.scatter.set_cloud(valley, distances, measure, metric, edition=self._edition, **about)
        is_mean = measure == "mean_distance"
        whence, nearer = ("apart", "more central") if is_mean else ("from the best", "nearer")
        trend = repr(test) if self._finished or test.r is None else f"r = {test.r:.2f} so far"
        question = "" if test.r is None else f"Are the better ones {nearer}? "
        self.trend.value = (
            f"Each dot is one search's best order. They average <b>{distances.mean():.3g}</b> "
            f"{whence}.<br>{question}<b>{trend}</b>"
        )

    def _draw_map(self, ringed: int | None, selected: list[int]) -> None:
        view, metric = self.view.value, self._metric
        if self._is_stale("map", self._edition, view):
            relief = view == "map in 3-D"
            self._map_figure = valley_map(self.valley, distance=metric, relief=relief)
            self._map_figure.data[0].name = f"{OPTIMA} {self._edition}"
            self._map_figure.update_layout(
                height=CLOUD_HEIGHT,
                dragmode="turntable" if relief else "select",
                uirevision=f"{self._sample_count} {view} {metric}",
            )
        mark_optima(self._map_figure, selected, [] if ringed is None else [ringed])
        self._map_figure.layout.selectionrevision = self._box_count  # a box goes; its marks stay
        self.map.show(self._map_figure)

    def _draw_optimum(self, row: int) -> None:
        valley = self.valley
        shop, order = valley.shop, valley.orders[row]
        self.schedule = Schedule(shop, order)
        title = "Circled dot, unscrambled" if valley.scrambled else "Circled dot"
        self.chart.show(self.schedule, title=title, until=valley.makespans.max().item())
        self._numbering, self.number.value = True, row
        self._numbering = False
        which, _ = nearest(order[None], valley.best_orders, self._metric)
        self.comparison.show(shop, order, valley.best_orders[which[0]])

    def _draw_selection(self, selected: list[int]) -> None:
        valley = self.valley
        which = f"the {len(selected):,} selected" if selected else "all the optima"
        chart = shared_positions(
            valley.shop,
            valley.orders[selected] if selected else valley.orders,
            reference=valley.best_orders[0],
            title=f"Positions in {which}",
            height=TAB_HEIGHT,
        )
        self.shared.show(chart)

    def _each_frame(self) -> Iterator[None]:
        """A frame is the lab with one optimum picked."""
        for number, order in enumerate(self.valley.orders):
            self._picked = order.tolist()
            self.scatter.show(number, [])
            self._draw_optimum(number)
            yield


def _edition_of(point: Point) -> int:
    """The map's cloud has its edition in its name. Any other trace gives 0, which is none."""
    return int(point.trace.removeprefix(OPTIMA)) if point.trace.startswith(OPTIMA) else 0
