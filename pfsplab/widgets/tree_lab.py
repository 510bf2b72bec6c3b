"""Branch and prune the tree of a small shop by hand, or watch a search do it (chapter 14)."""

import html
import threading
import time
from collections.abc import Callable, Iterator

import pandas as pd

from pfsplab.plain import bound_parts
from pfsplab.plots.searches.proofs import closing_gap, tree_chart, tree_places
from pfsplab.problem.instance import Instance
from pfsplab.problem.order_tree import OPEN, PRUNED, TRIED, Node, OrderTree
from pfsplab.widgets.parts.controls import ShopMenu, button, dropdown, readout, slider
from pfsplab.widgets.parts.exported import instruction
from pfsplab.widgets.parts.layout import beside, row, stack
from pfsplab.widgets.parts.player import PlayerLab
from pfsplab.widgets.parts.plot import Plot, Point

TREE_HEIGHT, GAP_HEIGHT = 425, 165
MOST_MACHINES_TOLD = 6


class TreeLab(PlayerLab):
    """Prove an order optimal. A prune that could lose a better order is refused, with the reason.

    Parameters
    ----------
    shop : Instance, name or path
        The shop that the menu opens on: 2 to 8 jobs, with the plain makespan.
    """

    def __init__(self, shop: Instance | str = "bakery") -> None:
        super().__init__()
        self.instance = ShopMenu(shop, ("bakery", "laundry", "printshop"))
        self.step, self.pace = button("One step"), slider("Steps a second", 1, 1, 10)
        actions = {"branches": self._branch, "prunes": self._prune, "explains": self._explain}
        self.click = dropdown("A click on a node", list(actions))
        self.next, self.branch = button("Next open node"), button("Branch")
        self.prune, self.status, self.words = button("Prune"), readout(), readout()
        self.words.layout = {"min_height": f"{TREE_HEIGHT - GAP_HEIGHT - 6}px"}
        self.chart, self.gap = Plot(0.58), Plot()
        self.arrange(
            row(self.instance, self.step, self.run, self.reset, self.pace),
            row(self.click, self.next, self.branch, self.prune),
            self.status,
            beside(self.chart, stack(self.words, self.gap, share=0.42)),
        )
        self._changing = threading.RLock()  # a run and the student's clicks both change the tree
        self._restart()

        self.instance.observe(lambda _: self._ask_restart(), "value")
        self.chart.on_click(lambda point: self._by_hand(actions[self.click.value], self._at(point)))
        self.step.on_click(lambda _: self._by_hand(self._search, self.tree.next_node()))
        self.next.on_click(lambda _: self._by_hand(self._explain, self._next_open()))
        self.branch.on_click(lambda _: self._by_hand(self._branch, self.picked))
        self.prune.on_click(lambda _: self._by_hand(self._prune, self.picked))

    def demonstrate(self) -> None:
        for _ in range(6):
            self.step.click()

    def _ask_restart(self) -> None:
        with self._changing:  # at once, so that the next click finds the new tree
            self.run.description = "Run"
            self._restart()

    def _restart(self) -> None:
        self.tree = OrderTree(self.instance.shop)
        self._act(self._explain, ())

    def _run(self) -> Iterator[None]:
        due = time.perf_counter()
        while True:
            with self._changing:
                if self._running:
                    self._act(self._search, self.tree.next_node())
                if not self._running:
                    return
            due = yield from self._keep_pace(due, self.pace.value)

    def _at(self, point: Point) -> Node | None:
        return next((n for n, place in self._places.items() if place == (point.x, point.y)), None)

    def _next_open(self) -> Node | None:
        with self._changing:
            nodes = sorted(self.tree.nodes(OPEN))  # from top to bottom
            return next((node for node in nodes if node > self.picked), min(nodes, default=None))

    def _by_hand(self, action: Callable[[Node], str], node: Node | None) -> None:
        with self._changing:
            self.run.description = "Run"
            self._act(action, node)

    def _act(self, action: Callable[[Node], str], node: Node | None) -> None:
        if node is not None:
            self.picked = node
            self.words.value = (action if self.tree.states[node] == OPEN else self._explain)(node)
            self._draw()

    def _search(self, node: Node) -> str:
        return (self._prune if self.tree.is_hopeless(node) else self._branch)(node)

    def _branch(self, node: Node) -> str:
        tree, before, was_hopeless = self.tree, self.tree.best, self.tree.is_hopeless(node)
        tree.branch(node)
        lines = [f"<b>Branched {self._name(node)}.</b>"]
        if tree.states[tree.children[node][0]] == OPEN:
            lines.append("Each child's bound, on the machine that decides it:")
        for child in tree.children[node]:
            if tree.states[child] == TRIED:
                news = ", the best so far" * (child == tree.best != before)
                lines.append(f"{self._jobs(child)}: makespan <b>{self._bound(child)}</b>{news}.")
            else:
                lines.append(f"<i>{self._jobs(child[-1:])}</i> → {self._sums(child)[0]}")
        if was_hopeless:
            lines.append("That was safe, but wasted: its bound allowed you to prune it.")
        return "<br>".join(lines)

    def _prune(self, node: Node) -> str:
        tree, name, bound = self.tree, self._name(node), self._bound(node)
        orders = f"its {tree.orders_below(node):,} orders"
        if tree.best is None:
            return (
                f"<b>Not pruned: {name}.</b><br>There is no whole order yet to compare its bound "
                f"with, so the best of all may be among {orders}."
            ) + instruction(" Branch until you reach one.")
        best = self._bound(tree.best)
        if tree.prune(node):
            return (
                f"<b>Pruned {name}.</b><br>{self._sums(node)[0]}<br>So none of {orders} is shorter "
                f"than {bound}, and you already have {best}. They need never be tried."
            )
        return (
            f"<b>Not pruned: {name}.</b><br>Its bound, {bound}, is below the best so far, {best}. "
            f"So one of {orders} may be better, and pruning would leave a hole in the proof."
        ) + instruction(" Branch it to find out.")

    def _explain(self, node: Node) -> str:
        tree, bound = self.tree, self._bound(node)
        if tree.states[node] == TRIED:
            return f"<b>{self._jobs(node)}</b> is a whole order, with makespan <b>{bound}</b>."
        state = "open" if tree.states[node] == OPEN else f"already {tree.states[node]}"
        heading = f"<b>This is {self._name(node)}</b>, which is {state}."
        verdict = f"The largest sum is its bound: none of its {tree.orders_below(node):,} orders"
        sums = self._sums(node)[:MOST_MACHINES_TOLD]
        return "<br>".join([heading, *sums, f"{verdict} is shorter than <b>{bound}</b>."])

    def _sums(self, node: Node) -> list[str]:
        """Each machine's bound in words, the largest first."""
        shop, parts = self.tree.shop, bound_parts(self.tree.times, list(node))
        sentences = []
        for machine in sorted(range(len(parts)), key=lambda machine: -sum(parts[machine])):
            free, left, after = map(shop.to_time, parts[machine])
            sentences.append(
                f"{html.escape(shop.machine_label(machine))}: {free} until free + {left} "
                f"left + {after} after = <b>{shop.to_time(sum(parts[machine]))}</b>"
            )
        return sentences

    def _jobs(self, jobs: Node) -> str:
        return html.escape(", ".join(map(self.tree.shop.job_label, jobs)))

    def _name(self, node: Node) -> str:
        return f"“{self._jobs(node)}, …”" if node else "the root"

    def _bound(self, node: Node) -> float:
        return self.tree.shop.to_time(self.tree.bounds[node])

    def _draw(self) -> None:
        with self._changing:
            tree, is_done = self.tree, self.tree.next_node() is None
            if is_done:
                self.run.description = "Run"
            self.run.disabled = self.step.disabled = self.next.disabled = is_done
            self._places = tree_places(tree)
            self.status.value = self._progress()
            self.chart.show(tree_chart(tree, self._places, self.picked, TREE_HEIGHT))
            history = pd.DataFrame(tree.history, columns=["step", "lower_bound", "best"])
            self.gap.show(closing_gap(history, height=GAP_HEIGHT))

    def _progress(self) -> str:
        tree, (_, lower, best) = self.tree, self.tree.history[-1]
        tried, pruned, left = (tree.orders_below(*tree.nodes(s)) for s in (TRIED, PRUNED, OPEN))
        total = f"{tree.orders_below(()):,} orders"
        if not left:
            return (
                f"<b>Proved: {best} is optimal.</b> Of {total}, {tried:,} were tried and "
                f"<b>{pruned:,} never were</b>."
            )
        what_to_do = instruction(": prune the rest")
        met = f" · <b>The bounds have met{what_to_do}.</b>" if lower == best else ""
        return (
            f"Best so far <b>{'none' if tree.best is None else best}</b> · lower bound "
            f"<b>{lower}</b> · of {total}: {tried:,} tried, {pruned:,} pruned, {left:,} open{met}"
        )
