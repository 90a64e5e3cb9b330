"""From a map's table of areas to the estimators, stratum by stratum, and back."""

from lexiscube.small_area.tables.maps import estimate_map
from lexiscube.small_area.tables.strata import Settings

__all__ = ["Settings", "estimate_map"]
