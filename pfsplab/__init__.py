"""Search for the permutation flowshop problem, after Yamada and Reeves."""

from pfsplab import startup  # noqa: F401 (first, to be in place during the slow imports)
from pfsplab.experiments.experiment import Experiment, run_experiment
from pfsplab.experiments.grid import run_grid
from pfsplab.files.catalogue import catalogue
from pfsplab.files.errors import ReadError, ReadWarning
from pfsplab.files.loading import load, load_all
from pfsplab.files.saving import save_instance, save_schedule
from pfsplab.landscape.sampling import sample_local_optima
from pfsplab.problem.bounds import lower_bound
from pfsplab.problem.distances import position_distance, precedence_distance
from pfsplab.problem.evaluation import best_insertion, cost, descend, insertion_costs
from pfsplab.problem.generators import random_due_dates, random_setups, random_shop
from pfsplab.problem.instance import Instance
from pfsplab.problem.neighbourhoods import apply_move, moves, neighbourhood
from pfsplab.problem.schedule import Schedule, makespan
from pfsplab.search.construction import neh
from pfsplab.search.custom.errors import SearchError
from pfsplab.search.fusion import Msmf, Msxf, msmf, msxf
from pfsplab.search.genetic_local_search import MsxfGa, msxf_ga
from pfsplab.search.greedy import iterated_greedy
from pfsplab.search.methods import new_search
from pfsplab.search.neighbourhood_search import LocalSearch, local_search
from pfsplab.search.result import Result
from pfsplab.search.result_file import load_result, save_result
from pfsplab.search.solver import Solver, solve
from pfsplab.search.stepping import Search, Snapshot
from pfsplab.search.temperature import scaled_temperature

__all__ = [
    "Experiment",
    "Instance",
    "LocalSearch",
    "Msmf",
    "Msxf",
    "MsxfGa",
    "ReadError",
    "ReadWarning",
    "Result",
    "Schedule",
    "Search",
    "SearchError",
    "Snapshot",
    "Solver",
    "apply_move",
    "best_insertion",
    "catalogue",
    "cost",
    "descend",
    "insertion_costs",
    "iterated_greedy",
    "load",
    "load_all",
    "load_result",
    "local_search",
    "lower_bound",
    "makespan",
    "moves",
    "msmf",
    "msxf",
    "msxf_ga",
    "neh",
    "neighbourhood",
    "new_search",
    "position_distance",
    "precedence_distance",
    "random_due_dates",
    "random_setups",
    "random_shop",
    "run_experiment",
    "run_grid",
    "sample_local_optima",
    "save_instance",
    "save_result",
    "save_schedule",
    "scaled_temperature",
    "solve",
]
