"""Coordinate systems, and the order in which WMS 1.3.0 writes their axes."""

from functools import cache

from pyproj import CRS, Transformer
from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

Box = tuple[float, float, float, float]
"""West, south, east and north."""

DEGREES = "CRS:84"


def offered_systems(own: str) -> list[str]:
    """List the study's own system first: only in that one are the cells true squares."""
    return list(dict.fromkeys([own, "EPSG:3857", "EPSG:3035", "EPSG:4326", DEGREES]))


def _system(code: str) -> CRS:
    return CRS("OGC:CRS84" if code == DEGREES else code)


@cache
def transformer(source: str, target: str) -> Transformer:
    # PROJ would otherwise fetch datum grids where the environment allows it.
    set_network_enabled(False)
    return Transformer.from_crs(_system(source), _system(target), always_xy=True)


def in_axis_order(box: Box, code: str) -> Box:
    """Swap the axes where the system puts north first, as EPSG:4326 and EPSG:3035 do.

    Swapping twice changes nothing, so this both reads and writes a request's box.
    """
    west, south, east, north = box
    directions = [axis.direction for axis in _system(code).axis_info[:2]]
    return (south, west, north, east) if directions == ["north", "east"] else box


def transformed(box: Box, source: str, target: str) -> Box:
    return box if source == target else transformer(source, target).transform_bounds(*box)
