"""Which cell each pixel of a WMS picture shows, and the picture itself."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageColor

from lexiscube.geometry.drawing import areas_in_pixels, draw_borders
from lexiscube.server.coordinates import Box, transformer
from lexiscube.server.layers import Layer

NO_CELL = -1
DOT_RADIUS = 5
"""In pixels, for areas with neither a grid nor outlines."""
_ROWS_AT_ONCE = 256


@dataclass(frozen=True)
class Frame:
    """The ground that a picture shows."""

    crs: str
    box: Box
    width: int
    height: int

    @property
    def pixel_size(self) -> tuple[float, float]:
        west, south, east, north = self.box
        return (east - west) / self.width, (north - south) / self.height

    def pixel(self, column: int, row: int) -> "Frame":
        across, down = self.pixel_size
        west, north = self.box[0] + column * across, self.box[3] - row * down
        return replace(self, box=(west, north - down, west + across, north), width=1, height=1)


def cells_in_pixels(layer: Layer, own_crs: str, frame: Frame) -> NDArray[np.int32]:
    """Give each pixel the cell under its centre, or else one whose centre it holds.

    The second rule keeps cells that are smaller than a pixel from vanishing.
    """
    cells = layer.cells
    if not cells["cell_size"] and (levels := layer.levels):
        return _cells_of_areas(layer, _areas_in_pixels(levels[0][1], own_crs, frame))
    x, y, shades = (np.array(each, dtype=float) for each in (cells["x"], cells["y"], layer.shades))
    drawn = np.flatnonzero(~np.isnan(x + y + shades))
    found = np.full((frame.height, frame.width), NO_CELL, dtype=np.int32)
    if not len(drawn):
        return found
    centres = np.stack([x[drawn], y[drawn]])
    # Ground far outside a projection's reach comes back infinite, and simply matches no cell.
    with np.errstate(all="ignore"):
        _mark_centres(found, centres, own_crs, frame, 0 if cells["cell_size"] else DOT_RADIUS)
        if cells["cell_size"]:
            _fill_squares(found, centres, own_crs, frame, cells["cell_size"])
    return np.append(drawn, NO_CELL).astype(np.int32)[found]


def _areas_in_pixels(shapes: NDArray[Any], own_crs: str, frame: Frame) -> NDArray[np.int32]:
    if frame.width == frame.height == 1:
        west, south, east, north = frame.box
        x, y = transformer(frame.crs, own_crs).transform((west + east) / 2, (south + north) / 2)
        holders = np.flatnonzero(shapely.intersects_xy(shapes, x, y))
        return np.full((1, 1), holders[0] if len(holders) else NO_CELL, np.int32)
    if frame.crs != own_crs:
        # A straight edge curves in another system.
        move = transformer(own_crs, frame.crs).transform
        shapes = shapely.transform(shapely.segmentize(shapes, 2000), move, interleaved=False)
    return areas_in_pixels(shapes, frame.box, frame.width, frame.height)


def _cells_of_areas(layer: Layer, areas: NDArray[np.int32]) -> NDArray[np.int32]:
    pairs = enumerate(zip(layer.cells["ids"], layer.shades, strict=True))
    cells = {code: cell for cell, (code, shade) in pairs if shade is not None}
    by_area = [cells.get(code, NO_CELL) for code in layer.levels[0][0]["codes"]]
    return np.array([*by_area, NO_CELL], np.int32)[areas]


def _mark_centres(
    found: NDArray[np.int32], centres: NDArray[np.float64], own_crs: str, frame: Frame, radius: int
) -> None:
    x, y = transformer(own_crs, frame.crs).transform(*centres)
    across, down = frame.pixel_size
    columns, rows = np.floor((x - frame.box[0]) / across), np.floor((frame.box[3] - y) / down)
    offsets = np.argwhere(np.ones((2 * radius + 1,) * 2)) - radius
    distances = np.hypot(*offsets.T)
    # From the rim inwards, so that the nearest centre has the last word.
    for (right, lower), distance in sorted(
        zip(offsets.tolist(), distances.tolist(), strict=True), key=lambda pair: -pair[1]
    ):
        if distance <= radius + 0.5:
            column, row = columns + right, rows + lower
            inside = (column >= 0) & (column < frame.width) & (row >= 0) & (row < frame.height)
            found[row[inside].astype(int), column[inside].astype(int)] = np.flatnonzero(inside)


def _fill_squares(
    found: NDArray[np.int32], centres: NDArray[np.float64], own_crs: str, frame: Frame, size: int
) -> None:
    corner = centres.min(axis=1) - size / 2
    n_rows = (centres[1].max() - corner[1]) // size + 1

    def square(x: NDArray[np.float64], y: NDArray[np.float64]) -> NDArray[np.float64]:
        column, row = np.floor((x - corner[0]) / size), np.floor((y - corner[1]) / size)
        return np.where((row >= 0) & (row < n_rows), column * n_rows + row, -1.0)

    squares, cells = np.unique(square(*centres), return_index=True)
    across, down = frame.pixel_size
    eastings = frame.box[0] + (np.arange(frame.width) + 0.5) * across
    northings = frame.box[3] - (np.arange(frame.height) + 0.5) * down
    for top in range(0, frame.height, _ROWS_AT_ONCE):
        band = slice(top, top + _ROWS_AT_ONCE)
        ground = transformer(frame.crs, own_crs).transform(*np.meshgrid(eastings, northings[band]))
        wanted = square(*ground)
        nearest = np.searchsorted(squares, wanted).clip(max=len(squares) - 1)
        found[band] = np.where(squares[nearest] == wanted, cells[nearest], found[band])


def draw(layer: Layer, own_crs: str, frame: Frame) -> Image.Image:
    """Paint a layer on a transparent ground."""
    clear = len(layer.legend)
    colours = [ImageColor.getcolor(shade["colour"], "RGBA") for shade in layer.legend]
    palette = np.array([*colours, (0, 0, 0, 0)], dtype=np.uint8)
    shades = [clear if shade is None else shade for shade in layer.shades]
    levels = [_areas_in_pixels(shapes, own_crs, frame) for _, shapes in layer.levels]
    is_outlined = levels and not layer.cells["cell_size"]
    cells = (
        _cells_of_areas(layer, levels[0]) if is_outlined else cells_in_pixels(layer, own_crs, frame)
    )
    # The last colour is the one that NO_CELL picks.
    image = Image.fromarray(palette[[*shades, clear]][cells])
    for rank, areas in enumerate(levels):
        draw_borders(image, areas, 0.3 if rank else 0.7)
    return image
