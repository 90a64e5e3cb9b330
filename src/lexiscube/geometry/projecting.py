"""Coordinate systems: moving points and outlines from one to another, and choosing one."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS, Transformer, network

Floats = NDArray[np.float64]

_MARGIN_DEGREES = 15
"""A system serves well beyond its stated area: all of Spain is mapped in one zone of UTM."""
_EUROPE, _WORLD, _WEB_MAPS = "EPSG:3035", "EPSG:8857", 3857


@cache
def transformer(source: str, target: str) -> Transformer:
    """Its points are east, then north, whatever the order of a system's own axes."""
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    return Transformer.from_crs(source, target, always_xy=True)


def project(points: Floats, source: str, target: str) -> Floats:
    """Move points of the shape (n, 2). One that cannot be moved is infinite."""
    return np.column_stack(transformer(source, target).transform(points[:, 0], points[:, 1]))


def metres_per_unit(crs: str) -> float:
    """For degrees, at the equator."""
    system = CRS(crs)
    return float(system.axis_info[0].unit_conversion_factor) * (
        6.378e6 if system.is_geographic else 1
    )


def suits(points: Floats, source: str, target: str) -> NDArray[np.bool_]:
    """Tell which points lie in or near the part of the world that ``target`` is meant for."""
    longitudes, latitudes = project(points, source, "EPSG:4326").T
    area = CRS(target).area_of_use
    west, south, east, north = area.bounds if area else (-180, -90, 180, 90)
    width = (east - west) % 360 or 360
    with np.errstate(invalid="ignore"):
        eastwards = (longitudes - west + _MARGIN_DEGREES) % 360
    return np.asarray(
        (eastwards <= width + 2 * _MARGIN_DEGREES)
        & (latitudes >= max(south - _MARGIN_DEGREES, -90))
        & (latitudes <= min(north + _MARGIN_DEGREES, 90))
    )


def system_for(points: Floats, crs: str) -> str:
    """Choose a system in metres for these points: their own, if it is one and has a code."""
    system = CRS(crs)
    code = system.to_epsg()
    if system.is_projected and metres_per_unit(crs) == 1 and code not in (None, _WEB_MAPS):
        return f"EPSG:{code}"
    longitudes, latitudes = project(points, crs, "EPSG:4326").T
    longitude, latitude = np.median(longitudes), np.median(latitudes)
    if np.abs((longitudes - longitude + 180) % 360 - 180).max() <= 25:
        zone = int((longitude + 180) % 360 // 6) + 1
        return f"EPSG:{(32600 if latitude >= 0 else 32700) + zone}"
    return _EUROPE if suits(points, crs, _EUROPE).mean() > 0.95 else _WORLD
