"""The spatial model: a Gaussian field behind Poisson counts, with sharp spots set apart."""

from lexiscube.small_area.spatial.fertility import spatial_fertility
from lexiscube.small_area.spatial.ratios import spatial_ratios
from lexiscube.small_area.spatial.sparse import TooDense

__all__ = ["TooDense", "spatial_fertility", "spatial_ratios"]
