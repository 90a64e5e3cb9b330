"""Names and outlines that tell a map's reader where they are."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.spatial import KDTree

from lexiscube.export.catalogue import Release
from lexiscube.pages.data_files import Json
from lexiscube.pages.outlines import borders, land_rings

_BUILT_CELL = 250


@dataclass(frozen=True)
class Places:
    data: Json
    """The land's outline and, from the largest areas to the smallest, their names and borders."""
    built_cells: KDTree
    smallest_areas: NDArray[np.int64]
    """For each built cell, its place in the last level's list of areas."""

    def area_at(self, points: NDArray[np.float64], cell_size: int | None) -> list[int | None]:
        """Find the smallest area at each point; None where no built cell is near."""
        reach = max(cell_size or 0, _BUILT_CELL)
        _, nearest = self.built_cells.query(np.nan_to_num(points), distance_upper_bound=reach)
        areas = np.append(self.smallest_areas, -1)[nearest]
        return [None if area < 0 else area for area in areas.tolist()]


def load_places(release: Release) -> Places | None:
    areas = release.query(
        "select * from release._areas order by level_position, n_cells desc, code"
    ).to_pandas()
    cells = release.query("select * from release._area_cells order by x, y, code").to_pandas()
    areas = areas.merge(
        cells.groupby(["level", "code"], as_index=False).agg(
            west=("x", "min"), south=("y", "min"), east=("x", "max"), north=("y", "max")
        )
    )
    if areas.empty:
        return None
    levels = []
    for level, members in areas.groupby("level", sort=False):
        own = cells[cells["level"] == level]
        points = own[["x", "y"]].to_numpy(float)
        numbers = pd.Index(members["code"]).get_indexer(own["code"]).astype(np.int64)
        levels.append(
            {
                "areas": [_area_data(area) for area in members.to_dict("records")],
                "borders": _in_metres(borders(points, numbers)),
            }
        )
    land = land_rings(cells[["x", "y"]].drop_duplicates().to_numpy(float))
    data = {"land": [_in_metres(ring) for ring in land], "levels": levels}
    return Places(data, KDTree(points), numbers)


def _area_data(area: dict[object, object]) -> Json:
    return {
        "label": {"en": area["label_en"], "es": area["label_es"]},
        "x": area["x"],
        "y": area["y"],
        "corners": [[area["west"], area["south"]], [area["east"], area["north"]]],
    }


def _in_metres(coordinates: NDArray[np.float64]) -> object:
    return coordinates.round().astype(np.int64).tolist()
