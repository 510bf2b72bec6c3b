"""Data in, plotly Figure out. Nothing here shows a figure or runs a search."""

from pfsplab.plots.gantt_chart import gantt
from pfsplab.plots.generations import time_line
from pfsplab.plots.html import save_gantt

__all__ = ["gantt", "save_gantt", "time_line"]
