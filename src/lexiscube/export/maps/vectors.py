"""GeoPackage and zipped shapefiles: one layer for each stratum and method, one feature per area."""

import shutil
import warnings
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from lexiscube.catalogue.words import WORDS
from lexiscube.errors import Refusal
from lexiscube.export.archives import new_zip
from lexiscube.export.limits import SHAPEFILE_AREAS, SHAPEFILE_TEXT, require_at_most
from lexiscube.export.maps.areas import Areas
from lexiscube.export.spelling import as_json

SHORT_NAMES = {
    "probability_above_1": "p_above_1",
    "mean_age_low": "age_low",
    "mean_age_high": "age_high",
    "mean_age_fifth": "age_fifth",
}
"""For the columns whose names pass a shapefile's 10 characters."""

# A polygon of one ring of five points, in little-endian well-known binary.
_SQUARE = np.dtype([("order", "u1"), ("head", "<u4", 3), ("points", "<f8", (5, 2))])
_CORNERS = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)])


def write_geopackage(areas: Areas, path: Path) -> None:
    """The layers of a map with neither cells nor outlines are tables, to join to one's own."""
    publication = areas.publication
    # GDAL would stamp each layer with the time of writing.
    pyogrio.set_gdal_config_options(
        {"OGR_CURRENT_DATE": f"{publication.updated:%Y-%m-%dT%H:%M:%S}.000Z"}
    )
    for _, layer in areas.layers:
        _write_layer(
            areas,
            layer.rows,
            path,
            driver="GPKG",
            layer=layer.name,
            dataset_options={"VERSION": "1.2"},
            layer_options={"DESCRIPTION": layer.title[publication.language]},
            layer_metadata={"lexiscube": as_json(layer.as_metadata())},
        )


def write_shapefiles(areas: Areas, path: Path) -> None:
    with TemporaryDirectory(dir=path.parent) as scratch:
        folder = Path(scratch)
        for _, layer in areas.layers:
            rows = layer.rows
            require_at_most(rows.num_rows, SHAPEFILE_AREAS, "areas in a layer")
            longest = pc.max(pc.binary_length(rows["area_id"])).as_py() or 0
            require_at_most(longest, SHAPEFILE_TEXT, "bytes for an area's code")
            _write_layer(
                areas,
                rows.rename_columns([SHORT_NAMES.get(name, name) for name in rows.column_names]),
                folder / f"{layer.name}.shp",
                driver="ESRI Shapefile",
                encoding="UTF-8",
                layer_options={"DBF_DATE_LAST_UPDATE": f"{areas.publication.updated:%Y-%m-%d}"},
            )
        (folder / "README.txt").write_bytes("\r\n".join(_readme(areas)).encode())
        with new_zip(path) as archive:
            for file in sorted(folder.iterdir()):
                with file.open("rb") as source, archive.open(file.name, "w") as member:
                    shutil.copyfileobj(source, member)


def _write_layer(areas: Areas, rows: pa.Table, path: Path, **options: Any) -> None:
    if areas.map.cell_size:
        squares = _squares(rows, areas.map.cell_size)
        rows = rows.drop_columns(["x", "y"]).append_column("geom", squares)
        options |= {"geometry_name": "geom", "geometry_type": "Polygon"}
        options["crs"] = areas.publication.crs
    elif outlines := areas.outlines:
        shapes = outlines.for_files.take(outlines.positions(rows["area_id"]))
        rows = rows.drop_columns(["x", "y"]).append_column("geom", shapes)
        options |= {"geometry_name": "geom", "geometry_type": "MultiPolygon", "crs": outlines.crs}
    try:
        with warnings.catch_warnings():
            # The export's summary says so, in the user's terms.
            warnings.filterwarnings("ignore", "'crs' was not provided")
            pyogrio.write_arrow(rows, path, **options)
    except (DataSourceError, DataLayerError) as error:
        raise Refusal(
            f"GDAL could not write {path.name}: {error}. Is the disk full? "
            "The previous release is unchanged."
        ) from None


def _squares(rows: pa.Table, size: int) -> pa.Array:
    centres = np.column_stack([rows["x"].to_numpy(), rows["y"].to_numpy()])
    squares = np.empty(len(centres), _SQUARE)
    squares["order"], squares["head"] = 1, (3, 1, 5)
    squares["points"] = centres[:, np.newaxis] + size * _CORNERS
    buffers = [None, pa.py_buffer(squares.tobytes())]
    return pa.Array.from_buffers(pa.binary(_SQUARE.itemsize), len(squares), buffers).cast("binary")


def _readme(areas: Areas) -> Iterator[str]:
    for language in areas.publication.languages:
        yield from (f"{heading}: {text}" for heading, text in areas.dataset.preface(language))
        yield f"\r\n{WORDS['layers'][language]}"
        yield from (f"  {layer.name}: {layer.label(language)}" for layer in areas.map.layers)
        yield f"\r\n{WORDS['columns'][language]}"
        for variable in areas.variables:
            if variable.name not in ("x", "y"):
                name = SHORT_NAMES.get(variable.name, variable.name)
                yield f"  {name}: {variable.heading(language)}"
                yield from (f"    {one.code}: {one.label[language]}" for one in variable.categories)
        yield "\r\n"
