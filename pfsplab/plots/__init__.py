"""Data in, plotly Figure out. Nothing here shows a figure or runs a search."""

from pfsplab.plots.comparisons import differences, spread
from pfsplab.plots.heat_maps import heat_map
from pfsplab.plots.landscapes.bubble_charts import measure_comparison, whole_landscape
from pfsplab.plots.landscapes.funnels import funnels
from pfsplab.plots.landscapes.histogram import makespan_histogram
from pfsplab.plots.landscapes.orders import order_comparison, shared_positions
from pfsplab.plots.landscapes.route import route_profile
from pfsplab.plots.landscapes.sketch import craters_and_valley
from pfsplab.plots.landscapes.valley import shuffle_histogram, valley_map, valley_scatter
from pfsplab.plots.ranks import ranks
from pfsplab.plots.schedules.gantt import gantt
from pfsplab.plots.schedules.gantt_page import save_gantt
from pfsplab.plots.schedules.grid import path_grid
from pfsplab.plots.schedules.marked_gantt import heads_and_tails
from pfsplab.plots.schedules.moves import job_clusters
from pfsplab.plots.searches.generations import time_line
from pfsplab.plots.searches.proofs import closing_gap
from pfsplab.plots.searches.race import race
from pfsplab.plots.searches.temperature import by_temperature, trajectories

__all__ = [
    "by_temperature",
    "closing_gap",
    "craters_and_valley",
    "differences",
    "funnels",
    "gantt",
    "heads_and_tails",
    "heat_map",
    "job_clusters",
    "makespan_histogram",
    "measure_comparison",
    "order_comparison",
    "path_grid",
    "race",
    "ranks",
    "route_profile",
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
