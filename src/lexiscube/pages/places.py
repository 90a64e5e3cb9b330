"""Names and outlines that tell a map's reader where they are."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.spatial import KDTree

from lexiscube.catalogue.release import Release
from lexiscube.pages.data_files import Json
from lexiscube.pages.outlines import area_rings, land_rings
from lexiscube.pages.words import LANGUAGES, all_words

_BUILT_CELL = 250


@dataclass(frozen=True)
class Places:
    data: Json
    """The land's outline and, from the largest areas to the smallest, their names and outlines."""
    built_cells: KDTree
    smallest_areas: NDArray[np.int64]
    """For each built cell, its place in the last level's list of areas."""

    def areas_at(self, centres: NDArray[np.float64], cell_size: int | None) -> list[list[int]]:
        """List the smallest areas that have buildings in each cell, the one with most first.

        A cell with no building takes the nearest area, if one is near.
        """
        side, centres = max(cell_size or 0, _BUILT_CELL), np.nan_to_num(centres)
        inside = self.built_cells.query_ball_point(centres, side / 2, p=np.inf, return_sorted=True)
        distances, nearest = self.built_cells.query(centres, distance_upper_bound=side)
        owners = self.smallest_areas.tolist()
        return [
            [area for area, _ in Counter(owners[n] for n in built or [near]).most_common()]
            if distance < np.inf
            else []
            for built, distance, near in zip(inside, distances, nearest, strict=True)
        ]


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
        rings = area_rings(points, numbers)
        listed = [
            _area_data(area) | {"rings": [_in_metres(ring) for ring in rings[number]]}
            for number, area in enumerate(members.to_dict("records"))
        ]
        levels.append({"name": level, "label": _level_label(str(level)), "areas": listed})
    land = land_rings(cells[["x", "y"]].drop_duplicates().to_numpy(float))
    data = {"land": [_in_metres(ring) for ring in land], "levels": levels}
    return Places(data, KDTree(points), numbers)


def _level_label(level: str) -> dict[str, str]:
    return all_words().get(f"level_{level}") or dict.fromkeys(LANGUAGES, level.replace("_", " "))


def _area_data(area: dict[object, object]) -> Json:
    return {
        "code": area["code"],
        "label": {"en": area["label_en"], "es": area["label_es"]},
        "x": area["x"],
        "y": area["y"],
        "corners": [[area["west"], area["south"]], [area["east"], area["north"]]],
    }


def _in_metres(coordinates: NDArray[np.float64]) -> object:
    return coordinates.round().astype(np.int64).tolist()
