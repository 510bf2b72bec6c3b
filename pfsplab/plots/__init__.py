"""Data in, plotly Figure out. Nothing here shows a figure or runs a search."""

from pfsplab.plots.comparisons import differences, spread
from pfsplab.plots.gantt_chart import gantt
from pfsplab.plots.generations import time_line
from pfsplab.plots.grid import path_grid
from pfsplab.plots.histogram import makespan_histogram
from pfsplab.plots.html import save_gantt
from pfsplab.plots.marked_gantt import heads_and_tails
from pfsplab.plots.orders import order_comparison, shared_positions
from pfsplab.plots.racing import race
from pfsplab.plots.tallies import measure_comparison, whole_landscape
from pfsplab.plots.temperature import by_temperature, trajectories
from pfsplab.plots.valley import shuffle_histogram, valley_map, valley_scatter

__all__ = [
    "by_temperature",
    "differences",
    "gantt",
    "heads_and_tails",
    "makespan_histogram",
    "measure_comparison",
    "order_comparison",
    "path_grid",
    "race",
    "save_gantt",
    "shared_positions",
    "shuffle_histogram",
    "spread",
    "time_line",
    "trajectories",
    "valley_map",
    "valley_scatter",
    "whole_landscape",
]
