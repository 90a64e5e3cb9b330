"""Outlines for pictures: simplified without gaps, and painted as pixels."""

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from lexiscube.geometry.shapes import TOUCH_METRES, Shapes

NO_AREA = -1
_TOLERANCES_METRES = [2.0 ** (step / 2) for step in range(0, 32, 3)]


def simplified(shapes: Shapes, max_vertices: int) -> Shapes:
    """Drop the least telling vertices. A border is simplified once, for both its sides."""
    if not shapely.coverage_is_valid(shapes):
        # Slivers go, and each corner becomes a vertex of all the outlines that meet there.
        cleaned = shapely.coverage_clean(shapes, snapping_distance=TOUCH_METRES)
        shapes = np.where(shapely.is_empty(cleaned), shapes, cleaned)
    for tolerance in _TOLERANCES_METRES:
        if shapely.get_num_coordinates(shapes).sum() <= max_vertices:
            break
        shapes = shapely.coverage_simplify(shapes, tolerance)
    return shapes


def areas_in_pixels(
    shapes: Shapes, box: tuple[float, float, float, float], width: int, height: int
) -> NDArray[np.int32]:
    """Give the index of the outline in each pixel of a picture of ``box``, north first."""
    west, south, east, north = box
    scale = np.array([width / (east - west), height / (south - north)])
    bounds = shapely.bounds(shapes)
    is_seen = (bounds[:, :2] <= (east, north)).all(1) & (bounds[:, 2:] >= (west, south)).all(1)
    seen = np.flatnonzero(is_seen & np.isfinite(bounds).all(1))
    parts, owners = shapely.get_parts(shapes[seen], return_index=True)
    rings, of_part = shapely.get_rings(parts, return_index=True)
    is_outer = np.diff(of_part, prepend=-1) > 0
    values = np.where(is_outer, seen[owners[of_part]], NO_AREA)
    filled = shapely.transform(shapely.polygons(rings), lambda xy: (xy - (west, north)) * scale)
    # From large to small, and a hole before what fills it, so that no ring covers one within it.
    order = np.argsort(-shapely.area(filled) * np.where(is_outer, 1, 1.0001), kind="stable")
    # Far beyond the picture, coordinates would overflow Pillow's.
    is_vast = np.abs(shapely.bounds(filled)).max(axis=1, initial=0) > 50_000
    frame = shapely.box(-9, -9, width + 9, height + 9)
    filled[is_vast] = shapely.intersection(shapely.make_valid(filled[is_vast]), frame)
    pieces, of_ring = shapely.get_parts(filled[order], return_index=True)
    points, of_piece = shapely.get_coordinates(pieces, return_index=True)
    image = Image.new("I", (width, height), NO_AREA)
    pen, starts = ImageDraw.Draw(image), np.flatnonzero(np.diff(of_piece, prepend=-1))
    for start, ring in zip(starts, np.split(points, starts[1:]), strict=False):
        if len(ring) > 2:
            pen.polygon(ring.ravel().tolist(), int(values[order[of_ring[of_piece[start]]]]))
    return np.array(image, np.int32)


def borders(areas: NDArray[np.int32]) -> NDArray[np.bool_]:
    """Mark the pixels whose area is not that of the pixel to their right, or below."""
    found = np.zeros(areas.shape, bool)
    found[:, :-1] = areas[:, :-1] != areas[:, 1:]
    found[:-1] |= areas[:-1] != areas[1:]
    return found


def draw_borders(image: Image.Image, areas: NDArray[np.int32], opacity: float) -> None:
    """Darken the borders, the less the more crowded they are, so that small areas keep a colour."""
    is_border = borders(areas)
    crowding = is_border.sum() / max((areas != NO_AREA).sum(), 1)
    alpha = round(255 * opacity * float(np.clip(1.2 - 3 * crowding, 0.15, 1)))
    ink = np.zeros((*areas.shape, 4), np.uint8)
    ink[is_border] = (57, 66, 78, alpha)
    image.alpha_composite(Image.fromarray(ink))
