"""Data in, plotly Figure out. Nothing here shows a figure or runs a search."""

from pfsplab.plots.gantt_chart import gantt
from pfsplab.plots.generations import time_line
from pfsplab.plots.grid import path_grid
from pfsplab.plots.histogram import makespan_histogram
from pfsplab.plots.html import save_gantt
from pfsplab.plots.marked_gantt import heads_and_tails
from pfsplab.plots.temperature import by_temperature, trajectories

__all__ = [
    "by_temperature",
    "gantt",
    "heads_and_tails",
    "makespan_histogram",
    "path_grid",
    "save_gantt",
    "time_line",
    "trajectories",
]
