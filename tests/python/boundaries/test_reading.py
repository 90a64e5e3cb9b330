"""Outlines and coordinates, from the files to the input models, without dbt."""

import json
import zipfile

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pyogrio
import pytest
import shapely
from pyproj import CRS, Transformer
from shapely import box

from lexiscube.errors import Refusal
from lexiscube.geometry.shapes import holders
from lexiscube.plan import make_plan
from lexiscube.project.preview import input_query
from lexiscube.readers import stage
from lexiscube.readers.outlines import files
from lexiscube.workspace import OFFLINE

UTM, ORIGIN = "EPSG:25830", (400_000, 4_200_000)
# In km: a ring, what fills its hole, two halves along one long edge of it, a corner, an island.
AREAS = {
    "01": box(0, 0, 30, 30) - box(10, 10, 20, 20),
    "02": box(10, 10, 20, 20),
    "03": box(30, 0, 40, 15),
    "04": box(30, 15, 40, 30) | box(60, 0, 61, 1),
    "05": box(40, 30, 50, 40),
    "06": box(70, 0, 80, 10),
}
NEIGHBOURS = {
    "01": ["02", "03", "04"],
    "02": ["01"],
    "03": ["01", "04"],
    "04": ["01", "03", "05"],
    "05": ["04"],
    "06": [],
}
NAMES = [f"Peñón {code}" for code in AREAS]


def placed(shapes, crs=UTM):
    metres = shapely.transform(list(shapes), lambda km: km * 1000 + ORIGIN)
    if crs != UTM:
        metres = shapely.segmentize(metres, 700)
    move = Transformer.from_crs(UTM, crs, always_xy=True).transform
    return shapely.transform(metres, move, interleaved=False)


def write(path, shapes, codes, names=None, crs=UTM, **options):
    table = pa.table(
        {"CODE": list(codes), "NAME": names or list(codes), "geometry": shapely.to_wkb(shapes)}
    )
    if path.suffix == ".parquet":
        own = {"encoding": "WKB", "crs": CRS(crs).to_json_dict()}
        geo = {"primary_column": "geometry", "columns": {"geometry": own}}
        pyarrow.parquet.write_table(table.replace_schema_metadata({"geo": json.dumps(geo)}), path)
    else:
        options |= {"geometry_name": "geometry", "geometry_type": "Unknown", "crs": crs}
        pyogrio.write_arrow(table, path, **options)


def read(folder, study, name="zone.outlines"):
    (folder / "study.yml").write_text(study, encoding="utf-8")
    [source] = stage([make_plan(folder).readings[name]], folder / "scratch", OFFLINE)
    rows = duckdb.connect().sql(input_query(source)).order("row_id").to_arrow_table()
    return rows.to_pylist(), source["notices"]


def zones(folder, given="z.gpkg"):
    return read(folder, f"crs: {UTM}\nboundaries: {{zone: {given}}}")


@pytest.mark.parametrize(
    ("name", "crs"),
    [
        ("z.gpkg", UTM),
        ("z.geojson", "EPSG:4326"),
        ("z.parquet", "EPSG:3035"),
        ("z.shp", "EPSG:3857"),
        ("z.zip", "EPSG:4258"),
    ],
)
def test_every_format_and_system_gives_the_same_areas(tmp_path, name, crs):
    write(tmp_path / name.replace("zip", "shp"), placed(AREAS.values(), crs), AREAS, NAMES, crs)
    if name == "z.zip":
        with zipfile.ZipFile(tmp_path / name, "w") as archive:
            for suffix in ("shp", "shx", "dbf", "prj"):
                archive.write(tmp_path / f"z.{suffix}", f"maps/Z.{suffix.upper()}")
    rows, notices = zones(tmp_path, name)
    assert not notices
    assert {row["area_id"]: row["neighbour_ids"] for row in rows} == NEIGHBOURS
    assert [row["name"] for row in rows] == NAMES
    assert (rows[2]["x"], rows[2]["y"]) == pytest.approx((435_000, 4_207_500), abs=0.1)
    km2 = [shapely.from_wkb(row["outline"]).area / 1e6 for row in rows]
    assert km2 == pytest.approx([800, 100, 150, 151, 100, 100], abs=1e-3)


def test_a_corner_on_a_long_edge_in_degrees_still_touches_it(tmp_path):
    shapes = [box(-4, 38, -2, 39), shapely.Polygon([(-3.3, 39), (-3, 39.5), (-3.5, 39.5)])]
    write(tmp_path / "z.geojson", shapes, "ab", crs="EPSG:4326")
    rows, _ = read(tmp_path, "boundaries: {zone: z.geojson}")
    assert [row["neighbour_ids"] for row in rows] == [["b"], ["a"]]
    assert rows[0]["crs"] == "EPSG:32630"


def test_rings_are_mended_and_parts_joined_with_findings(tmp_path):
    bow_tie = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    write(tmp_path / "z.gpkg", [*placed([bow_tie, box(5, 0, 6, 1), box(7, 0, 8, 1)]), None], "abbc")
    rows, notices = zones(tmp_path)
    rules = [row["findings"] and row["findings"][0]["rule"] for row in rows]
    assert rules == ["invalid_outline", None, "repeated_code", "missing_outline"]
    assert [shapely.from_wkb(row["outline"]).area for row in rows[:2]] == [2e6, 2e6]
    assert [notice[-3:] for notice in notices] == [" b.", " a.", " c."]


def test_one_code_with_two_names_is_refused_unless_dissolved(tmp_path):
    write(tmp_path / "z.gpkg", placed([box(0, 0, 1, 1), box(1, 0, 2, 1)]), "77", ["Alta", "Baja"])
    with pytest.raises(Refusal, match=r"codes are repeated.*: 7\."):
        zones(tmp_path)
    rows, _ = zones(tmp_path, "{file: z.gpkg, dissolve: true}")
    assert shapely.from_wkb(rows[0]["outline"]).area == 2e6
    rows, _ = zones(
        tmp_path, "{file: z.gpkg, columns: {area_id: [CODE, NAME]}, where: {NAME: Baja}}"
    )
    assert [(row["area_id"], row["x"]) for row in rows] == [("7Baja", 401_500)]


def test_overlaps_are_refused_but_slivers_are_not(tmp_path):
    write(tmp_path / "z.gpkg", placed([box(0, 0, 1.002, 1), box(1, 0, 2, 1)]), "ab")
    assert zones(tmp_path)[0][0]["neighbour_ids"] == ["b"]
    write(tmp_path / "y.gpkg", placed([box(0, 0, 1.2, 1), box(1, 0, 2, 1)]), "ab")
    with pytest.raises(Refusal, match=r"overlap.* a and b \(20%\)"):
        zones(tmp_path, "y.gpkg")


def test_a_missing_or_wrong_system_is_named(tmp_path):
    write(tmp_path / "z.shp", placed(AREAS.values()), AREAS)
    (tmp_path / "z.prj").unlink()
    with pytest.raises(Refusal, match="does not say what its coordinate system is"):
        zones(tmp_path, "z.shp")
    with pytest.raises(Refusal, match="nowhere on earth"):
        zones(tmp_path, "{file: z.shp, crs: 'EPSG:4326'}")
    assert zones(tmp_path, f"{{file: z.shp, crs: '{UTM}'}}")[0][1]["x"] == 415_000


def test_other_files_and_too_many_vertices_are_refused(tmp_path, monkeypatch):
    (tmp_path / "z.csv").write_text("CODE,NAME\n1,a\n", encoding="utf-8")
    with pytest.raises(Refusal, match="is no file of outlines"):
        zones(tmp_path, "z.csv")
    for layer in ("roads", "towns"):
        write(tmp_path / "z.gpkg", placed(AREAS.values()), AREAS, layer=layer)
    with pytest.raises(Refusal, match="layers of areas are: roads, towns"):
        zones(tmp_path)
    (tmp_path / "cut.gpkg").write_bytes((tmp_path / "z.gpkg").read_bytes()[:3000])
    with pytest.raises(Refusal, match="cut short or damaged"):
        zones(tmp_path, "cut.gpkg")
    monkeypatch.setattr(files, "MAX_VERTICES", 30)
    with pytest.raises(Refusal, match="vertices, over the limit of 30"):
        zones(tmp_path, "{file: z.gpkg, layer: towns}")


def test_a_point_is_in_the_outline_that_holds_it_and_on_a_border_in_the_first():
    points = np.array([(5, 5), (15, 15), (60.5, 0.5), (30, 20), (55, 5)]) * 1000.0 + ORIGIN
    assert holders(placed(AREAS.values()), points).tolist() == [0, 1, 3, 0, -1]


def test_longitude_and_latitude_are_brought_to_the_studys_system(tmp_path):
    (tmp_path / "p.csv").write_text("person_id,birth_date\n1,2000-01-01\n", encoding="utf-8")
    lines = "building_id;lon;lat\n1;-3,000;36,000\n2;0;0\n3;3 W;36 N\n4;NA;NA\n"
    (tmp_path / "b.csv").write_text(lines, encoding="utf-8")
    study = (
        f"crs: {UTM}\nwindow: {{start: 2000-01-01, end: 2001-01-01}}\ninputs:\n  persons: p.csv\n"
        "  buildings: {file: b.csv, crs: 'EPSG:4326', columns: {x: lon, y: lat}}"
    )
    rows, _ = read(tmp_path, study, "buildings")
    # On the central meridian: 0.9996 of the meridian's arc to 36 degrees, 3,985,542.7 m.
    assert (rows[0]["x"], rows[0]["y"]) == pytest.approx((500_000, 3_983_948.5), abs=0.1)
    assert [(row["x"], bool(row["findings"])) for row in rows[1:]] == [
        (None, True),
        (None, True),
        (None, False),
    ]
    with pytest.raises(Refusal, match="x and y swapped"):
        read(tmp_path, study.replace("x: lon, y: lat", "x: lat, y: lon"), "buildings")
