"""Rough outlines for a map, from points alone: a study has buildings, but no boundary files."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay, QhullError, Voronoi

WIDEST_GAP = 1 / 7
"""Empty ground narrower than this share of the region's size is taken to be inside it."""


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

    onward: dict[int, list[int]] = defaultdict(list)
    for start, end in zip(starts[is_outer].tolist(), ends[is_outer].tolist(), strict=True):
        onward[start].append(end)
    rings = []
    for first in sorted(onward):
        while onward[first]:
            ring = [onward[first].pop()]
            while ring[-1] != first:
                ring.append(onward[ring[-1]].pop())
            rings.append(points[ring])
    return [ring for ring in rings if _is_anticlockwise(ring)]


def _is_anticlockwise(ring: NDArray[np.float64]) -> bool:
    x, y = (ring - ring[0]).T
    return bool(x @ np.roll(y, -1) > y @ np.roll(x, -1))


def borders(points: NDArray[np.float64], areas: NDArray[np.int64]) -> NDArray[np.float64]:
    """Give the segments, as rows of x1, y1, x2, y2, half-way between points of different areas."""
    if len(np.unique(areas)) < 2:
        return np.empty((0, 4))
    centre = points.mean(axis=0)
    # Four distant points close every real point's Voronoi cell.
    fence = 3 * np.ptp(points, axis=0).max() * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
    diagram = Voronoi(np.vstack([points - centre, fence]))
    first, second = np.append(areas, [-1] * len(fence))[diagram.ridge_points.T]
    ridges = np.array(diagram.ridge_vertices)[(first != second) & (first >= 0) & (second >= 0)]
    return np.asarray(diagram.vertices[ridges] + centre).reshape(-1, 4)
