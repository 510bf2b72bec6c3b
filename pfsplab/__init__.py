"""Search for the permutation flowshop problem, after Yamada and Reeves."""

from pfsplab.files.catalogue import catalogue
from pfsplab.files.loading import load
from pfsplab.problem.bounds import lower_bound
from pfsplab.problem.distances import position_distance, precedence_distance
from pfsplab.problem.instance import Instance
from pfsplab.problem.schedule import Schedule, makespan

__all__ = [
    "Instance",
    "Schedule",
    "catalogue",
    "load",
    "lower_bound",
    "makespan",
    "position_distance",
    "precedence_distance",
]
