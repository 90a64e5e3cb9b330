"""From the warehouse's tables to the estimators, stratum by stratum, and back."""

from lexiscube.small_area.tables.fertility import FERTILITY
from lexiscube.small_area.tables.maps import estimate_maps
from lexiscube.small_area.tables.ratios import MORAN, RATIOS

__all__ = ["FERTILITY", "MORAN", "RATIOS", "estimate_maps"]
