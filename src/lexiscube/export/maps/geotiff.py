"""GeoTIFF: one pixel per cell, and one named band for each column of each layer."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring
from xml.sax.saxutils import escape

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import tifffile
from numpy.typing import NDArray

from lexiscube.catalogue.descriptions import Variable
from lexiscube.export.limits import require_at_most
from lexiscube.export.maps.areas import Areas, Grid

NO_DATA = -9999
_TILE = 128


def write_geotiff(areas: Areas, path: Path) -> None:
    grid = areas.grid
    variables = [one for one in areas.variables if one.name not in ("area_id", "x", "y")]
    # Locating the cells may refuse the map, so it comes before the file is opened.
    places = [grid.locate(layer.rows) for _, layer in areas.layers]
    tiles = (
        tile
        for (_, layer), (down, across) in zip(areas.layers, places, strict=True)
        for tile in _tiles(grid, down, across, [_band(layer.rows, one) for one in variables])
    )
    n_bands = len(places) * len(variables)
    with path.open("wb") as file:
        tifffile.imwrite(
            file,
            tiles,
            shape=(n_bands, grid.height, grid.width),
            dtype=np.float32,
            photometric="minisblack",
            planarconfig="separate",
            tile=(_TILE, _TILE),
            compression="zlib",
            compressionargs={"level": 1},
            maxworkers=1,
            metadata=None,
            software="lexiscube",
            extratags=_tags(areas, variables),
        )


def _band(rows: pa.Table, variable: Variable) -> NDArray[np.float32]:
    """Classes and statuses become 1, 2, 3... in the order of their categories."""
    column = rows[variable.name]
    if variable.categories:
        codes = pa.array([category.code for category in variable.categories])
        column = pc.add(pc.index_in(column, codes), 1)
    return np.asarray(column.fill_null(NO_DATA), dtype=np.float32)


def _tiles(
    grid: Grid, down: NDArray[np.int64], across: NDArray[np.int64], bands: list[NDArray[np.float32]]
) -> Iterator[NDArray[np.float32]]:
    """Yield the tiles of each band, so that the whole rectangle is never in memory."""
    n_down, n_across = -(-grid.height // _TILE), -(-grid.width // _TILE)
    tile_of = down // _TILE * n_across + across // _TILE
    order = np.argsort(tile_of, kind="stable")
    members = np.split(order, np.searchsorted(tile_of[order], np.arange(1, n_down * n_across)))
    for values in bands:
        for cells in members:
            tile = np.full((_TILE, _TILE), NO_DATA, dtype=np.float32)
            tile[down[cells] % _TILE, across[cells] % _TILE] = values[cells]
            yield tile


def _tags(areas: Areas, variables: list[Variable]) -> list[tuple[Any, ...]]:
    grid = areas.grid
    # The GeoKeys say: projected, a pixel is an area, and the EPSG code.
    keys = [(1024, 1), (1025, 1)]
    if crs := areas.publication.crs:
        code = int(crs.removeprefix("EPSG:"))
        require_at_most(code, 32_766, "as its EPSG code")
        keys.append((3072, code))
    directory = [1, 1, 0, len(keys), *(n for key, value in keys for n in (key, 0, 1, value))]
    tags = [
        (33550, "d", 3, (grid.cell_size, grid.cell_size, 0)),
        (33922, "d", 6, (0, 0, 0, grid.west, grid.north, 0)),
        (42112, "s", 0, _gdal_metadata(areas, variables)),
        (42113, "s", 0, str(NO_DATA)),
    ]
    if crs:
        tags.append((34735, "H", len(directory), directory))
    return [(*tag, True) for tag in tags]


def _gdal_metadata(areas: Areas, variables: list[Variable]) -> bytes:
    root = Element("GDALMetadata")

    def add(name: str, text: str, **attributes: Any) -> None:
        # GDAL unescapes these values once more than XML asks.
        SubElement(root, "Item", name=name, **attributes).text = escape(text)

    publication = areas.publication
    for language in publication.languages:
        add(f"title_{language}", areas.map.title[language])
        add(f"source_{language}", publication.source[language])
        add(f"notes_{language}", " ".join(note[language] for note in areas.notes))
    bands = [(layer, variable) for layer in areas.map.layers for variable in variables]
    for n, (layer, variable) in enumerate(bands):
        add("DESCRIPTION", f"{layer.name}.{variable.name}", sample=str(n), role="description")
        for language in publication.languages:
            label = f"{layer.label(language)}: {variable.heading(language)}"
            add(f"label_{language}", label, sample=str(n))
        if variable.categories:
            codes = (f"{k}={one.code}" for k, one in enumerate(variable.categories, 1))
            add("values", " ".join(codes), sample=str(n))
    return bytes(tostring(root, encoding="us-ascii"))
