"""The `boundaries` section: the outlines of each kind of area."""

from collections.abc import Iterable

from lexiscube.study.inputs import Input, Source

_OURS = ("area_id", "name")


class Boundary(Input):
    """A GeoPackage, GeoJSON, GeoParquet or shapefile, zipped or not, with a feature per area."""

    layer: str | None = None
    """A GeoPackage's layer; needed only where several hold areas."""
    dissolve: bool = False
    """Join the features that share a code, as in making provinces from municipalities."""

    def source(self, name: str, covariates: Iterable[str]) -> Source:
        """`quality` calls it <name>.outlines. ``covariates`` are those that maps may want of it."""
        named = {each.strip().casefold() for each in (*covariates, *self.columns)}
        numbers = tuple(sorted(named.difference(_OURS)))
        return Source(f"{name}.outlines", "boundaries", f"boundaries.{name}", self, numbers=numbers)
