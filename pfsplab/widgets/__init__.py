"""Controls wired to plots. No algorithm lives here."""

from pfsplab.widgets.ga_lab import GaLab
from pfsplab.widgets.shop_lab import ShopLab

__all__ = ["GaLab", "ShopLab"]
