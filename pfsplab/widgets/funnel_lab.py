"""A shop's local optima network: change the kick, look at a plateau, and send a search from it."""

import contextlib
import threading
from collections.abc import Iterable, Iterator

from pfsplab.landscape.network import MOST_SHIFTS, Network, Optimum
from pfsplab.landscape.network_enumeration import TooLargeError, complete_network
from pfsplab.landscape.network_paths import DOUBLINGS, follow_search
from pfsplab.landscape.network_sampling import PATIENCE, RUNS, NetworkSampler
from pfsplab.plots.landscapes.funnels import PATH, FunnelChart
from pfsplab.problem.checks import Order, whole_number
from pfsplab.problem.evaluation import cost, descend
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, number_box, readout, slider
from pfsplab.widgets.parts.gantt import Gantt
from pfsplab.widgets.parts.lab import Lab
from pfsplab.widgets.parts.layout import beside, more_button, row, stack
from pfsplab.widgets.parts.plot import Plot, Point

MOST_RUNS = 200
FRAMES_KEPT = 8  # the browser can be a few frames behind when it reports a click
NETWORK_HEIGHT, GANTT_HEIGHT = 400, 260


class FunnelLab(Lab):
    """The network is exact if the shop is small enough, and otherwise sampled.

    `lab.network`, `lab.schedule` and `lab.path` are what is on show.

    Parameters
    ----------
    shop : Instance, name or path
    kick, runs, patience, seed
        As for `sample_network`. The seed is also that of a search.
    path
        Orders to lay over the network, as for `plots.funnels`.
    """

    network: Network

    def __init__(
        self,
        shop: Instance | str = "ta011",
        *,
        kick: int = 1,
        runs: int = RUNS,
        patience: int = PATIENCE,
        seed: int = 0,
        path: Iterable[Order] = (),
    ) -> None:
        super().__init__()
        self.menu = ShopMenu(shop)
        kick = whole_number("kick", kick, 1, MOST_SHIFTS)
        self.kick = slider("Shifts in a kick", kick, 1, max(12, kick))
        self.runs = number_box("Runs", whole_number("runs", runs, 1, MOST_RUNS), 1, MOST_RUNS)
        self.patience = number_box("Patience", whole_number("patience", patience, 1, 10**9), 1)
        self.seed = number_box("Seed", whole_number("seed", seed, 0, 10**9))
        self.again, self.halt = button("Sample"), button("Stop")
        self.number = number_box("Plateau shown", 0)
        self.next_sink, self.down = button("Next sink"), button("Step down")
        self.method = dropdown("Search", list(DOUBLINGS))
        self.send_search = button("Run from here")
        self.along, self.clear = button("Next on the path"), button("Clear the path")
        self.status, self.detail, self.report = readout(), readout(), readout()
        self.graph, self.chart = Plot(), Gantt(height=GANTT_HEIGHT)
        sampling = row(self.runs, self.patience, self.seed, self.again)
        searching = row(self.method, self.send_search, self.along, self.clear)
        self.more = more_button(sampling, instead_of=[searching])
        self.arrange(
            row(self.menu, self.kick, self.more),
            row(sampling, searching, self.halt),
            self.status,
            beside(
                stack(self.graph, share=0.56),
                stack(
                    self.chart,
                    row(self.number, self.next_sink, self.down),
                    self.detail,
                    self.report,
                    share=0.44,
                ),
            ),
        )
        self._drawing = threading.RLock()  # sampling, a search and the student's clicks all draw
        self._frames: dict[str, list[Optimum]] = {}  # by the name of the trace that showed them
        self._frame_count, self._numbering = 0, False
        self._picked: Optimum | None = None
        self._shop = self.menu.shop  # of the path and the pick; the menu may have moved on
        self.path = [descend(self._shop, order)[0] for order in path]

        self.watch(self.menu, self.kick, self.runs, self.patience, self.seed, job=self._survey)
        self.watch(self.again, job=self._survey)
        self.watch(self.send_search, job=self._search, lane="path")
        self.watch(self.clear, job=lambda: self._lay_over([], ""), lane="path")
        self.halt.on_click(lambda _: self.stop())
        self.graph.on_click(self._pick_point)
        self.number.observe(lambda _: self._pick_by_number(), "value")
        self.next_sink.on_click(lambda _: self._pick_next_sink())
        self.down.on_click(lambda _: self._step_down())
        self.along.on_click(lambda _: self._step_along())
        self._allow_looking(False)
        self.submit(self._survey)

    def _survey(self) -> Iterator[None]:
        shop, kick = self.menu.shop, self.kick.value
        self.status.value = "Looking for local optima…"
        exact = None
        with contextlib.suppress(TooLargeError):
            exact = complete_network(shop, kick=kick)
        for control in self.runs, self.patience, self.again:
            control.disabled = exact is not None
        if exact:
            return self._show(exact)
        settings = {name: getattr(self, name).value for name in ("runs", "patience", "seed")}
        sampler, shown = NetworkSampler(shop, kick=kick, **settings), 0
        try:
            for done in sampler:
                if shown < done < sampler.runs:
                    self.draw_if_due(lambda: self._show(sampler.result(), "Sampling…"), 0.4)
                    shown = done
                yield
        finally:
            if sampler.done:
                self._show(sampler.result(), "Stopped." * (sampler.done < sampler.runs))
            else:
                older = " The chart is of the earlier settings." * bool(self._frames)
                self.status.value = f"Stopped before any run had ended.{older}"

    def _search(self) -> Iterator[None]:
        shop, method = self._shop, self.method.value
        self.report.value = "Starting…"
        for spent, path in follow_search(shop, method, self.schedule.order, self.seed.value):
            with self._drawing:
                if shop is not self._shop:
                    return
                first, last = cost(shop, path[0]), cost(shop, path[-1])
                went = f"from {first} to <b>{last}</b>" if last != first else f"still at {first}"
                self._lay_over(path, f"{method}: {went} ({spent}).")
            yield

    def _lay_over(self, path: list[list[int]], report: str) -> None:
        with self._drawing:
            self.report.value = report
            if path != self.path:
                self.path = path
                self._draw_network()

    def _show(self, network: Network, news: str = "") -> None:
        lows = [network.graph.nodes[sink]["cost"] for sink in network.sinks]
        source = "Exact network" if network.exact else f"Sample (runs: {len(network.ends)})"
        span = f"{lows[0]} to {lows[-1]}" if lows[0] != lows[-1] else lows[0]
        with self._drawing:
            if network.shop is not self._shop:
                self._frames, self._picked, self.path, self.report.value = {}, None, [], ""
            self.network, self._shop = network, network.shop
            self._draw_network()
            self.status.value = (
                f"{source} · local optima: {len(network.costs):,} · plateaus: "
                f"{len(network.plateaus):,} · <b>sinks: {len(lows)}</b>, of "
                f"{network.shop.objective} {span}. {news}"
            )

    def _draw_network(self) -> None:
        self._chart = FunnelChart(self.network, self.path, NETWORK_HEIGHT)
        self._frame_count += 1
        for name, orders in self._chart.orders.items():
            label = f"{name}<i class='{self._frame_count}'></i>"  # the legend shows no tags
            self._chart.figure.update_traces({"name": label}, {"name": name})
            self._frames = dict([*self._frames.items(), (label, orders)][-2 * FRAMES_KEPT :])
        self._chart.figure.layout.uirevision = f"{self.menu.value} {self.network.kick}"
        self._allow_looking(True)
        self._draw_pick(self._picked)

    def _allow_looking(self, allowed: bool) -> None:
        for control in self.number, self.next_sink, self.down, self.send_search:
            control.disabled = not allowed
        self.along.disabled = self.clear.disabled = not (allowed and self.path)

    def _pick_point(self, point: Point) -> None:
        with self._drawing:
            if orders := self._frames.get(point.trace):
                self._draw_pick(orders[point.number])

    def _pick(self, number: int) -> None:
        with self._drawing:
            plateaus = self.network.plateaus
            self._draw_pick(plateaus[min(number, len(plateaus) - 1)][0])

    def _pick_by_number(self) -> None:
        if not self._numbering:
            self._pick(self.number.value)

    def _pick_next_sink(self) -> None:
        self._pick(next((sink for sink in self.network.sinks if sink > self.number.value), 0))

    def _step_down(self) -> None:
        with self._drawing:
            number = self.network.plateau_of(self.schedule.order)
            if number is not None and (below := self.network.graph[number]):
                self._pick(max(below))

    def _step_along(self) -> None:
        with self._drawing:
            if path := list(dict.fromkeys(self._chart.orders[PATH])):  # a repeat would trap us
                after = path.index(self._picked) + 1 if self._picked in path else 0
                self._draw_pick(path[after % len(path)])

    def _draw_pick(self, optimum: Optimum | None) -> None:
        """Show `optimum`, or the lowest if that is neither in the network nor on the path."""
        network = self.network
        if optimum not in network.costs and optimum not in self._chart.orders[PATH]:
            optimum = None
        self._picked, shown = optimum, optimum or network.plateaus[0][0]
        self.schedule, number = Schedule(network.shop, shown), network.plateau_of(shown)
        self._chart.mark(shown)
        self.graph.show(self._chart.figure)
        title = "On the path" if number is None else f"Plateau {number}"
        self.chart.show(self.schedule, title=title)
        self.detail.value = f"{self._describe(number)}<br>{self._ends_of_the_order()}"
        if number is not None:
            self._numbering, self.number.value = True, number
            self._numbering = False

    def _describe(self, number: int | None) -> str:
        network = self.network
        if number is None:
            return "Not in the sample. It is drawn in the column of the nearest optimum that is."
        size = f"Local optima on it: {len(network.plateaus[number]):,}."
        if below := network.graph[number]:
            return f"Edges down: {len(below)}. {size}"
        verdict = "no kick leads lower" if network.exact else "no way down was found"
        funnel = f"Its funnel holds {len(network.funnel(number))} of the plateaus."
        return f"<b>A sink</b>: {verdict}. {size} {funnel}"

    def _ends_of_the_order(self) -> str:
        jobs = [str(job) for job in self.schedule.order]
        return "Order: " + ", ".join(jobs if len(jobs) <= 10 else [*jobs[:5], "…", *jobs[-4:]])
