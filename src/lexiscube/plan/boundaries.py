"""Which of the study's boundaries belongs to a dimension."""

from collections.abc import Iterable

from lexiscube.plan.dimensions import Dimension
from lexiscube.readers.names import area_column


def boundary_of(dimension: Dimension, boundaries: Iterable[str]) -> str | None:
    """A place on a census date, or a destination, has the outlines of the place itself."""
    column = "section" if dimension.column == "cov_section" else dimension.column
    return next((name for name in boundaries if area_column(name) == column), None)
