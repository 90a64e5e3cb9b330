"""The outlines of the municipalities, and of health districts that cut across them."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import shapely

from lexiscube.geometry.projecting import project
from lexiscube.geometry.shapes import Shapes
from lexiscube.simulator.arrays import Floats
from lexiscube.simulator.geography import Region
from lexiscube.simulator.land import CELL_SIZE

CRS = "EPSG:25830"
_COAST_METRES = 3 * CELL_SIZE


def write(folder: Path, region: Region, rng: np.random.Generator) -> None:
    """Every building lies in its own municipality, and in one district."""
    land = region.land
    centres = np.column_stack([land.x, land.y]) + CELL_SIZE / 2
    coast = shapely.concave_hull(shapely.multipoints(centres), 0.25).buffer(_COAST_METRES, 3)
    of_section = dict(
        zip(
            *(region.sections[name].to_pylist() for name in ("section", "municipality")),
            strict=True,
        )
    )
    towns, firsts = np.unique(region.town, return_index=True)
    names = [of_section[each] for each in region.buildings["section"].take(firsts).to_pylist()]
    nearest = _nearest_ground(centres, coast)
    shapes = [shapely.union_all(nearest[land.town == town]) for town in towns]
    _write(
        folder / "municipalities.geojson",
        shapely.transform(shapely.intersection(shapes, coast), lambda points: points.round(2)),
        [{"NAME": name} for name in names],
        crs={"type": "name", "properties": {"name": CRS}},
    )

    # As a GIS would save them: in degrees. Each is named after the town of its health centre.
    seats = np.sort(rng.choice(len(centres), max(5, 2 * len(towns) // 3), replace=False))
    districts = shapely.intersection(_nearest_ground(centres[seats], coast), coast)
    seat_names = [names[at] for at in np.searchsorted(towns, land.town[seats])]
    _write(
        folder / "health_districts.geojson",
        shapely.transform(districts, lambda points: project(points, CRS, "EPSG:4326").round(8)),
        [
            {"CODE": f"D{at + 1:03}", "NAME": f"{name} {seat_names[: at + 1].count(name)}"}
            for at, name in enumerate(seat_names)
        ],
    )


def _nearest_ground(points: Floats, coast: shapely.Polygon) -> Shapes:
    cells = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=coast, ordered=True)
    rounded = shapely.transform(shapely.get_parts(cells), lambda corners: corners.round(2))
    return np.asarray(shapely.make_valid(rounded, method="structure"))


def _write(
    path: Path, shapes: Shapes, attributes: Sequence[Mapping[str, str]], **members: object
) -> None:
    features = [
        {"type": "Feature", "properties": own, "geometry": shape.__geo_interface__}
        for own, shape in zip(attributes, shapes, strict=True)
    ]
    text = json.dumps({"type": "FeatureCollection", **members, "features": features})
    path.write_text(text, encoding="utf-8")
