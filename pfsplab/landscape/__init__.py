"""Local optima and their statistics (section 4 of the paper)."""

from pfsplab.landscape.classical_scaling import Map
from pfsplab.landscape.correlation import Correlation, randomisation_test
from pfsplab.landscape.enumeration import Landscape, complete_landscape
from pfsplab.landscape.network import Network
from pfsplab.landscape.network_enumeration import complete_network
from pfsplab.landscape.network_sampling import NetworkSampler, sample_network
from pfsplab.landscape.optima import LocalOptima
from pfsplab.landscape.routes import route_between
from pfsplab.landscape.sampling import Sampler, sample_local_optima

__all__ = [
    "Correlation",
    "Landscape",
    "LocalOptima",
    "Map",
    "Network",
    "NetworkSampler",
    "Sampler",
    "complete_landscape",
    "complete_network",
    "randomisation_test",
    "route_between",
    "sample_local_optima",
    "sample_network",
]
