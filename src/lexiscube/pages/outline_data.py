"""Outlines as the viewer and the WMS load them. Import this late: it loads shapely.

An area is a list of polygons, a polygon a list of rings, and a ring x and y in turn, in whole
metres, each as the step from the vertex before.
"""

from pathlib import Path

import numpy as np
import shapely

from lexiscube.catalogue.outlines import Outlines
from lexiscube.geometry.shapes import Shapes
from lexiscube.pages.data_files import Json, outlines_file, write_data
from lexiscube.pages.words import all_words


def write_outlines(outlines: Outlines, folder: Path) -> None:
    parts, owners = shapely.get_parts(outlines.for_pictures, return_index=True)
    rings, of_part = shapely.get_rings(parts, return_index=True)
    points = shapely.get_coordinates(rings).round().astype(np.int64)
    ends = np.cumsum(shapely.get_num_coordinates(rings))
    polygons: list[list[list[int]]] = [[] for _ in parts]
    for part, ring in zip(of_part.tolist(), np.split(points, ends[:-1]), strict=True):
        polygons[part].append(np.diff(ring[:-1], axis=0, prepend=0).ravel().tolist())
    areas: list[list[object]] = [[] for _ in outlines.codes]
    for owner, polygon in zip(owners.tolist(), polygons, strict=True):
        areas[owner].append(polygon)
    x, y = outlines.name_points.round().astype(np.int64).T.tolist()
    is_unlabelled = set(outlines.label.values()) == {outlines.level.replace("_", " ")}
    data = {
        "name": outlines.level,
        "label": (is_unlabelled and all_words().get(f"level_{outlines.level}")) or outlines.label,
        **{"codes": outlines.codes, "names": outlines.names, "x": x, "y": y, "polygons": areas},
    }
    write_data(folder, outlines_file(outlines.level).removesuffix(".js"), data)


def read_outlines(data: Json) -> Shapes:
    def polygon(rings: list[list[int]]) -> shapely.Polygon:
        shell, *holes = (np.reshape(ring, (-1, 2)).cumsum(axis=0) for ring in rings)
        return shapely.Polygon(shell, holes)

    return np.array([shapely.MultiPolygon([*map(polygon, x)]) for x in data["polygons"]], object)
