"""Controls wired to plots. No algorithm lives here."""

from pfsplab.widgets.block_lab import BlockLab
from pfsplab.widgets.comparison_lab import ComparisonLab
from pfsplab.widgets.distance_lab import DistanceLab
from pfsplab.widgets.funnel_lab import FunnelLab
from pfsplab.widgets.ga_lab import GaLab
from pfsplab.widgets.insertion_lab import InsertionLab
from pfsplab.widgets.landscape_lab import LandscapeLab
from pfsplab.widgets.move_lab import MoveLab
from pfsplab.widgets.operator_lab import OperatorLab
from pfsplab.widgets.order_lab import OrderLab
from pfsplab.widgets.population_lab import PopulationLab
from pfsplab.widgets.race_lab import RaceLab
from pfsplab.widgets.recurrence_lab import RecurrenceLab
from pfsplab.widgets.search_lab import SearchLab
from pfsplab.widgets.shop_lab import ShopLab
from pfsplab.widgets.temperature_lab import TemperatureLab
from pfsplab.widgets.tree_lab import TreeLab
from pfsplab.widgets.valley_lab import ValleyLab
from pfsplab.widgets.walk_lab import WalkLab

__all__ = [
    "BlockLab",
    "ComparisonLab",
    "DistanceLab",
    "FunnelLab",
    "GaLab",
    "InsertionLab",
    "LandscapeLab",
    "MoveLab",
    "OperatorLab",
    "OrderLab",
    "PopulationLab",
    "RaceLab",
    "RecurrenceLab",
    "SearchLab",
    "ShopLab",
    "TemperatureLab",
    "TreeLab",
    "ValleyLab",
    "WalkLab",
]
