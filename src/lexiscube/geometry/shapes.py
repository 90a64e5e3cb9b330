"""Arrays of outlines: mending, neighbours, overlaps, and the outline that holds a point."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from lexiscube.geometry.projecting import Floats, metres_per_unit, project

Shapes = NDArray[Any]
Indices = NDArray[np.intp]

TOUCH_METRES = 0.05
"""What is this close touches. Projection moves a corner off its neighbour's edge by less."""
SLIVER_SHARE, SLIVER_METRES = 0.01, 2.0
"""An overlap is a sliver up to this share of the smaller area, or up to this mean width."""
_LONGEST_EDGE_METRES = 500
_POINTS_AT_ONCE = 250_000


def mended(shapes: Shapes) -> tuple[Shapes, dict[int, str]]:
    """Give valid polygons, or None where there is no surface, and what was wrong with each."""
    shapes = shapes.copy()
    is_surface = shapely.get_dimensions(shapes) == 2
    shapes[~is_surface] = None
    invalid = np.flatnonzero(is_surface & ~shapely.is_valid(shapes))
    faults = dict(zip(invalid.tolist(), shapely.is_valid_reason(shapes[invalid]), strict=True))
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure", keep_collapsed=False)
    for at in np.flatnonzero(
        shapely.get_type_id(shapes) == shapely.GeometryType.GEOMETRYCOLLECTION
    ):
        parts = shapely.get_parts(shapes[at])
        shapes[at] = shapely.union_all(parts[shapely.get_dimensions(parts) == 2])
    shapes[shapely.is_empty(shapes)] = None
    return shapes, faults


def projected(shapes: Shapes, source: str, target: str) -> Shapes:
    """An edge is straight in its own system, so long ones are cut first and keep their course."""
    if source == target:
        return shapes
    cut = shapely.segmentize(shapes, _LONGEST_EDGE_METRES / metres_per_unit(source))
    return mended(shapely.transform(cut, lambda points: project(points, source, target)))[0]


def neighbours(shapes: Shapes) -> tuple[Indices, Indices]:
    """Give each pair of outlines that share a point, with the lower index first."""
    reach = shapely.bounds(shapes) + np.array([-1, -1, 1, 1]) * TOUCH_METRES
    first, second = shapely.STRtree(shapes).query(shapely.box(*reach.T))
    first, second = first[first < second], second[first < second]
    shapely.prepare(shapes)
    touch = shapely.intersects(shapes[first], shapes[second])
    touch[~touch] = shapely.dwithin(shapes[first[~touch]], shapes[second[~touch]], TOUCH_METRES)
    shapely.destroy_prepared(shapes)
    return first[touch], second[touch]


def overlaps(shapes: Shapes, first: Indices, second: Indices) -> list[tuple[int, int, float]]:
    """List the pairs that overlap by more than a sliver, with the share of the smaller."""
    meet = ~shapely.touches(shapes[first], shapes[second])
    first, second = first[meet], second[meet]
    common = shapely.intersection(shapes[first], shapes[second])
    area, sizes = shapely.area(common), shapely.area(shapes)
    shares = area / np.minimum(sizes[first], sizes[second])
    is_wide = (2 * area > SLIVER_METRES * shapely.length(common)) | (shares > 0.5)
    found = np.flatnonzero((shares > SLIVER_SHARE) & is_wide)
    return sorted((int(first[at]), int(second[at]), float(shares[at])) for at in found)


def holders(shapes: Shapes, points: Floats) -> Indices:
    """Give the index of the outline that holds each point, or -1. On a border, the first wins."""
    n_shapes = len(shapes)
    found = np.full(len(points), n_shapes)
    shapely.prepare(shapes)
    tree = shapely.STRtree(shapes)
    for start in range(0, len(points), _POINTS_AT_ONCE):
        some, own = points[start : start + _POINTS_AT_ONCE], found[start : start + _POINTS_AT_ONCE]
        marks = shapely.points(some)
        point, shape = tree.query(marks)
        holds = shapely.intersects_xy(shapes[shape], *some[point].T)
        np.minimum.at(own, point[holds], shape[holds])
        # Those in the hairline between two outlines.
        point, shape = point[own[point] == n_shapes], shape[own[point] == n_shapes]
        is_near = shapely.dwithin(shapes[shape], marks[point], TOUCH_METRES)
        np.minimum.at(own, point[is_near], shape[is_near])
    return np.where(found == n_shapes, -1, found)
