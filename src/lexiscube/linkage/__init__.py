"""Probabilistic record linkage. Splink is imported only once there is a pair to compare."""

from lexiscube.linkage.scoring import score_table
from lexiscube.linkage.training import weight_table

__all__ = ["score_table", "weight_table"]
