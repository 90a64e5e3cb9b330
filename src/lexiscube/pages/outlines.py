"""Rough outlines for a map, from points alone, for a study with buildings and no boundaries."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay, QhullError, Voronoi

WIDEST_GAP = 1 / 7
"""Empty ground narrower than this share of the region's size is taken to be inside it."""
_SMALLEST_REGION = 1000


def land_rings(points: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    """Trace the outer edge of the points (an alpha shape), as anticlockwise rings without holes."""
    try:
        triangles = Delaunay(points - points.mean(axis=0)).simplices
    except QhullError:
        # Fewer than three points, or all in a line: they enclose nothing.
        return []
    # scipy lists each triangle's corners anticlockwise, so an inner side occurs in both directions.
    sides = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=-1).astype(np.int64)
    lengths = np.linalg.norm(points[sides[..., 0]] - points[sides[..., 1]], axis=-1)
    longest = WIDEST_GAP * np.linalg.norm(np.ptp(points, axis=0))
    starts, ends = sides[lengths.max(axis=1) <= longest].reshape(-1, 2).T
    is_outer = ~np.isin(starts * len(points) + ends, ends * len(points) + starts)

    rings = _rings(points, starts[is_outer].tolist(), ends[is_outer].tolist())
    return [ring for ring in rings if _is_anticlockwise(ring)]


def _rings(
    points: NDArray[np.float64], starts: list[int], ends: list[int]
) -> list[NDArray[np.float64]]:
    """Join sides, each given by the numbers of its two points, into closed rings."""
    onward: dict[int, list[int]] = defaultdict(list)
    for start, end in zip(starts, ends, strict=True):
        onward[start].append(end)
    rings = []
    for first in sorted(onward):
        while onward[first]:
            ring = [onward[first].pop()]
            while ring[-1] != first:
                ring.append(onward[ring[-1]].pop())
            rings.append(points[ring])
    return rings


def _is_anticlockwise(ring: NDArray[np.float64]) -> bool:
    x, y = (ring - ring[0]).T
    return bool(x @ np.roll(y, -1) > y @ np.roll(x, -1))


def area_rings(
    points: NDArray[np.float64], areas: NDArray[np.int64]
) -> dict[int, list[NDArray[np.float64]]]:
    """Outline the ground that is nearest to each area's points. Outer areas reach far beyond."""
    centre = points.mean(axis=0)
    # Four distant points close every real point's Voronoi cell.
    size = max(np.ptp(points, axis=0).max(), _SMALLEST_REGION)
    fence = 3 * size * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
    diagram = Voronoi(np.vstack([points - centre, fence]))
    owners = np.append(areas, [-1] * len(fence))[diagram.ridge_points]
    is_border = owners[:, 0] != owners[:, 1]
    ridges, owners = np.array(diagram.ridge_vertices)[is_border], owners[is_border]
    first, second = diagram.points[diagram.ridge_points[is_border].T]
    start, end = diagram.vertices[ridges.T]
    # Each area takes a ridge in the direction that leaves the area on the left.
    along, across = (end - start).T, (first - second).T
    is_on_right = along[0] * across[1] < along[1] * across[0]
    ridges[is_on_right] = ridges[is_on_right, ::-1]
    sides, owner = np.vstack([ridges, ridges[:, ::-1]]), owners.T.ravel()
    corners = diagram.vertices + centre
    return {area: _rings(corners, *sides[owner == area].T.tolist()) for area in set(areas.tolist())}
