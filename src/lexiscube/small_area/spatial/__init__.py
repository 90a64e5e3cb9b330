"""The spatial model: a Gaussian field behind Poisson counts, with sharp spots set apart."""

from lexiscube.small_area.spatial.fertility import spatial_fertility
from lexiscube.small_area.spatial.ratios import spatial_ratios

__all__ = ["spatial_fertility", "spatial_ratios"]
