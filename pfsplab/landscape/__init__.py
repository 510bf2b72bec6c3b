"""Local optima and their statistics (section 4 of the paper)."""

from pfsplab.landscape.complete import Landscape, complete_landscape
from pfsplab.landscape.correlation import Correlation, randomisation_test
from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.sampling import Sampler, sample_local_optima
from pfsplab.landscape.scaling import Map
from pfsplab.landscape.steps import route_between

__all__ = [
    "Correlation",
    "Landscape",
    "LocalOptima",
    "Map",
    "Sampler",
    "complete_landscape",
    "randomisation_test",
    "route_between",
    "sample_local_optima",
]
