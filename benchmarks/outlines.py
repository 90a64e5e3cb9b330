"""3 million points into 8,000 outlines, with their neighbours; and a page of those outlines."""

import json
import statistics
import sys
import tempfile
import time
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyogrio
import shapely
from measuring import LEXISCUBE, Figure, measure
from pages import BOX, in_browser

from lexiscube.geometry.zones import zone_table
from lexiscube.plan import make_plan
from lexiscube.project.preview import input_query
from lexiscube.readers import stage
from lexiscube.workspace import OFFLINE

N_OUTLINES, N_POINTS = 8000, 3_000_000
VERTICES_PER_OUTLINE = 250
STUDY = """
crs: EPSG:25830
boundaries: {town: towns.gpkg}
maps: {deaths: {counts: counts.csv, areas: town}}
release: {maps: all, languages: [en]}
"""


def run(scale: float = 1.0) -> list[Figure]:
    n_outlines, n_points = max(20, round(N_OUTLINES * scale)), round(N_POINTS * scale)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_study(folder, n_outlines, n_points)
        placing = measure([sys.executable, __file__, folder])
        measure([*LEXISCUBE, "build", folder])
        measure([*LEXISCUBE, "export", folder, "--format", "csv"])
        steps = in_browser(folder / "release")
    what = f"{n_points:,} points into {n_outlines:,} outlines, with neighbours"
    return [
        Figure(what, placing.seconds, "s", at_most=60),
        Figure(f"{what}: CPU", json.loads(placing.output)["cpu_seconds"], "s"),
        Figure(f"{what}: memory", placing.gigabytes, "GB", at_most=4),
        *(
            Figure(f"map of {n_outlines:,} outlines: {step}", statistics.median(x), "s", at_most=2)
            for step, x in steps.items()
        ),
    ]


def _write_study(folder: Path, n_outlines: int, n_points: int) -> None:
    """Towns with winding borders that fill a rectangle, and points all over it."""
    rng, ground = np.random.default_rng(1), shapely.box(*BOX)
    seats = shapely.multipoints(rng.uniform(BOX[:2], BOX[2:], (n_outlines, 2)))
    towns = shapely.get_parts(shapely.voronoi_polygons(seats, extend_to=ground))
    towns = shapely.intersection(towns, ground)
    step = shapely.length(towns).mean() / VERTICES_PER_OUTLINE
    # Each of the two shears moves one axis by the other, so no border crosses another.
    towns = shapely.segmentize(towns, step)
    for axes in ([1, 0], [0, 1]):
        towns = shapely.transform(
            towns, lambda xy, axes=axes: xy + step * np.sin(xy[:, ::-1] / step / 3) * axes
        )
    codes = [f"{number:05}" for number in range(n_outlines)]
    table = pa.table({"code": codes, "name": codes, "outline": shapely.to_wkb(towns)})
    options = {"geometry_name": "outline", "geometry_type": "Polygon", "crs": "EPSG:25830"}
    pyogrio.write_arrow(table, folder / "towns.gpkg", **options)
    expected = rng.gamma(2, 10, n_outlines)
    counts = {"area_id": codes, "observed": rng.poisson(expected), "expected": expected}
    pd.DataFrame(counts).to_csv(folder / "counts.csv", index=False)
    points = rng.uniform(BOX[:2], BOX[2:], (n_points, 2))
    pd.DataFrame(points, columns=["x", "y"]).to_parquet(folder / "points.parquet")
    (folder / "study.yml").write_text(STUDY, encoding="utf-8")


def _place(folder: Path) -> None:
    """What a build does, from the file of outlines to the table of zones."""
    [source] = stage([make_plan(folder).readings["town.outlines"]], folder / "scratch", OFFLINE)
    connection = duckdb.connect()
    outlines = connection.sql(input_query(source))
    points = connection.read_parquet(str(folder / "points.parquet"))
    zones = zone_table([points], outlines, ["cov_town"])
    [(n_neighbours,)] = outlines.aggregate("avg(len(neighbour_ids))").fetchall()
    if zones["cov_town"].null_count > len(zones) / 50 or not 4 < n_neighbours < 6.1:
        raise RuntimeError("Points or neighbours are missing.")
    print(json.dumps({"cpu_seconds": time.process_time()}))


if __name__ == "__main__":
    _place(Path(sys.argv[1]))
