"""One study with outlines, from its files to its tables, pictures, pages and WMS."""

import io
import json
from collections import Counter

import duckdb
import numpy as np
import pyogrio
import pytest
import shapely
from owslib.wms import WebMapService
from PIL import Image, ImageColor
from pyproj import Transformer
from shapely import box
from studies import write_study

from lexiscube.catalogue.palettes import CLASS_COLOURS, NO_VALUE_COLOURS
from lexiscube.export import export_release
from lexiscube.geometry.drawing import simplified
from lexiscube.project import build_study
from lexiscube.server import create_app

WEST, SOUTH = 400_000, 4_200_000
# In km. The hole of the ring is a zone too, and the islet has too few people to be published.
ZONES = {
    "ring": box(0, 0, 30, 30) - box(10, 10, 20, 20),
    "core": box(10, 10, 20, 20),
    "parts": box(30, 0, 40, 15) | box(50, 20, 60, 30),
    "north": box(30, 15, 40, 30),
    "islet": box(50, 0, 60, 10),
}
TOWNS = {"01": box(0, 0, 15, 30), "2": box(15, 0, 60, 30)}
# Each building's zone, point, town, people, and those who die and who have a degree.
HOMES = [
    ("ring", 5, 5, "01", 100, 5, 20),
    ("core", 16, 16, "02", 100, 60, 50),
    ("parts", 55, 25, "02", 100, 20, 80),
    ("north", 35, 25, "02", 100, 20, 40),
    ("islet", 55, 5, "02", 2, 0, 0),
    ("unknown", 45, 5, "02", 30, 3, 0),
]
STUDY = """
window: {start: 2010-01-01, end: 2010-12-31}
crs: EPSG:25830
inputs:
  stays: stays.csv
  buildings: {file: buildings.csv, crs: "EPSG:4326"}
  sections: sections.csv
censuses: {c2010: {file: census.csv, date: 2010-01-01}}
boundaries: {zone: zones.geojson, town: towns.geojson}
cubes:
  deaths: {event: death, by: [zone]}
  moves: {event: change, of: zone, by: [zone, to_zone]}
  towns: {event: death, by: [town], where: {zone: [ring, core]}}
maps:
  zones:
    event: death
    areas: zone
    context: {census: c2010, variables: [degree]}
    covariates: [degree=yes, rent]
  cells: {event: death, cell_size: 5000}
release: {cubes: [deaths], maps: all, languages: [en]}
"""
LAYER = "zones.ratio.spatial_model"


def metres(x, y):
    return WEST + 1000 * x, SOUTH + 1000 * y


def geojson(areas):
    features = [
        {
            "type": "Feature",
            "properties": {"code": code, "name": f"<b>{code.title()}", "rent": len(code)},
            "geometry": shapely.transform(shape, metres, interleaved=False).__geo_interface__,
        }
        for code, shape in areas.items()
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:25830"}}
    return json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    degrees = Transformer.from_crs(25830, 4326, always_xy=True).transform
    stays = ["person_id,sex,birth_date,start_date,end_date,end_reason,building_id"]
    stays += ["m,male,1950-05-05,2010-02-01,2010-03-01,move,ring"]
    stays += ["m,male,1950-05-05,2010-03-01,,,north"]
    buildings, census = ["building_id,x,y,section"], ["person_id,degree"]
    for zone, x, y, town, n_people, n_deaths, n_degrees in HOMES:
        buildings.append("{},{},{},s{}".format(zone, *degrees(*metres(x + 0.1, y + 0.1)), town))
        for n in range(n_people):
            end = "2010-07-01,death" if n < n_deaths else ","
            stays.append(f"{zone}{n},male,1950-05-05,2000-01-01,{end},{zone}")
            census.append(f"{zone}{n},{'yes' if n < n_degrees else 'no'}")
    tables = {"stays": stays, "buildings": buildings, "census": census}
    files = {name: "\n".join(lines) + "\n" for name, lines in tables.items()}
    sections = "section,town\ns01,01\ns02,02\n"
    folder = write_study(tmp_path_factory.mktemp("outlined"), STUDY, sections=sections, **files)
    (folder / "zones.geojson").write_text(geojson(ZONES), encoding="utf-8")
    (folder / "towns.geojson").write_text(geojson(TOWNS), encoding="utf-8")
    outcome = build_study(folder)
    assert export_release(folder).refusals == []
    return folder, outcome


@pytest.fixture(scope="module")
def rows(built):
    with duckdb.connect(built[0] / "warehouse.duckdb", read_only=True) as warehouse:
        yield lambda query: warehouse.sql(query).fetchall()


@pytest.fixture
def root(built):
    return f"{(built[0] / 'release').as_uri()}/"


@pytest.fixture(scope="module")
def colours(rows):
    """What the release says each zone's colour is."""
    palette = CLASS_COLOURS["class"] | NO_VALUE_COLOURS
    found = rows(
        "select area_id, coalesce(class, status) from release._map_cells "
        "where map = 'zones' and method = 'spatial_model'"
    )
    shades = {zone: ImageColor.getrgb(palette[shade]) for zone, shade in found}
    assert len({shades[zone] for zone in ("ring", "core", "islet")}) == 3
    return shades | {"unknown": (255, 255, 255)}


def test_people_are_in_zones_by_their_points_and_in_towns_by_their_codes(rows):
    assert dict(rows("select zone, n_events from cubes.deaths")) == {x[0]: x[5] for x in HOMES}
    assert rows("select zone, to_zone from cubes.moves where n_events > 0") == [("ring", "north")]
    assert dict(rows("select town, n_events from cubes.towns")) == {"01": 5, "02": 60}
    pairs = rows("select area_id from small_area.neighbours where map = 'zones'")
    assert Counter(zone for (zone,) in pairs) == {"ring": 3, "core": 1, "parts": 2, "north": 2}


def test_a_code_with_no_outline_is_named_with_its_likely_spelling(built):
    assert any("boundaries.town: 02. The outlines write 02 as 2" in x for x in built[1].warnings)


def test_census_shares_are_exact_covariates_and_protected_counts(rows):
    values = rows("select covariate, area_id, value from small_area.covariates")
    for zone, *_, n_people, _, n_degrees in HOMES[:-1]:
        assert ("degree=yes", zone, n_degrees / n_people) in values
        assert ("rent", zone, len(zone)) in values
    released = dict(
        rows("select zone, n_people from release.c2010_zone_degree where degree = 'no'")
    )
    assert released["islet"] is None
    assert released["ring"] == pytest.approx(80, abs=5)


@pytest.mark.parametrize("name", ["zones.gpkg", "zones.shp.zip"])
def test_the_files_hold_the_outlines_with_their_names(built, name):
    about, table = pyogrio.read_arrow(built[0] / "release/maps" / name, layer="spatial_model")
    assert about["crs"] == "EPSG:25830"
    assert table.num_rows == len(ZONES)
    for row in table.to_pylist():
        shape = shapely.from_wkb(row[about["geometry_name"] or "wkb_geometry"])
        assert shape.equals(shapely.transform(ZONES[row["area_id"]], metres, interleaved=False))
        assert row["name"] == f"<b>{row['area_id'].title()}"


def test_the_picture_has_each_zone_where_its_world_file_says(built, colours):
    maps = built[0] / "release/maps"
    size, _, _, _, west, north = map(float, (maps / "zones.pgw").read_text("ascii").split())
    with Image.open(maps / "zones.png") as picture:
        for zone, x, y, *_ in HOMES:
            east, up = metres(x, y + 3)
            pixel = round((east - west) / size), round((north - up) / size)
            assert picture.getpixel(pixel) == colours[zone]


@pytest.mark.parametrize(
    ("version", "crs", "is_north_first"),
    [("1.3.0", "EPSG:3035", True), ("1.1.1", "EPSG:3035", False), ("1.1.1", "EPSG:4326", False)],
)
def test_the_wms_draws_and_names_each_zone(built, colours, version, crs, is_north_first):
    client = create_app(built[0] / "release").test_client()
    listed = client.get(f"/wms?request=GetCapabilities&version={version}").data
    layer = WebMapService("unused", version, xml=listed)[LAYER]
    assert crs in layer.crsOptions
    assert layer.boundingBoxWGS84 == pytest.approx((-4.14, 37.94, -3.45, 38.22), abs=0.02)
    move, reach = Transformer.from_crs(25830, crs, always_xy=True), 0.2 if "4326" in crs else 2e4
    for zone, x, y, *_ in HOMES:
        centre = np.array(move.transform(*metres(x, y)))[:: -1 if is_north_first else 1]
        query = (
            f"/wms?version={version}&layers={LAYER}&{'crs' if version == '1.3.0' else 'srs'}={crs}"
            f"&bbox={','.join(map(str, [*centre - reach, *centre + reach]))}&width=99&height=99"
        )
        picture = Image.open(
            io.BytesIO(client.get(f"{query}&request=GetMap&format=image/png").data)
        )
        assert picture.getpixel((49, 49)) == colours[zone]
        asked = f"&request=GetFeatureInfo&query_layers={LAYER}&x=49&y=49"
        features = client.get(f"{query}{asked}&info_format=application/json").json["features"]
        names = [each["properties"]["name"] for each in features]
        assert names == [f"<b>{zone.title()}"] * (zone != "unknown")


def click(page, x, y):
    east, north = metres(x, y)
    at = page.evaluate(f"map.latLngToContainerPoint([{north}, {east}])")
    page.locator("#map").click(position=at)
    return page.locator("#details")


def test_the_viewer_picks_by_outline_and_shows_the_context(visit, serious_faults):
    page = visit("maps.html#map=zones")
    assert click(page, 9, 15).locator("h2").inner_text() == "<b>Ring"
    assert "too few people" in click(page, 52, 2).inner_text()
    details = click(page, 11, 15)
    assert details.locator("h2").inner_text() == "<b>Core"
    shares = [int(text[:-1]) for text in details.locator(".context dd").all_inner_texts()]
    assert shares == pytest.approx([50, 50], abs=8)
    assert serious_faults(page) == []


def test_the_viewer_maps_a_table_and_names_a_cell_by_its_outline(visit, rows):
    page = visit("maps.html#map=table.deaths&indicator=n_events")
    [(n_deaths,)] = rows("select n_events from release.deaths where zone = 'core'")
    assert click(page, 15, 15).locator("strong").inner_text() == str(n_deaths)
    assert "Highest fifth" in page.locator("#details").inner_text()
    assert "Withheld" in click(page, 55, 5).inner_text()
    page.locator("#choose-map").select_option("cells")
    page.locator("main:not([aria-busy=true])").wait_for()
    assert click(page, 36, 26).locator("h2").inner_text() == "<b>North"


def test_simplified_outlines_still_fill_the_ground_once():
    border = [(1000 + 30 * np.sin(y / 9), y) for y in range(0, 2001, 2)]
    west = shapely.Polygon([(0, 0), *border, (0, 2000)])
    # These two meet in the middle of one of its edges.
    east = shapely.difference([box(0, 0, 2000, 1001), box(0, 1001, 2000, 2000)], west)
    shapes = simplified(np.array([west, *east]), 150)
    assert shapely.get_num_coordinates(shapes).sum() <= 150
    whole = shapely.union_all(shapes)
    assert whole.geom_type == "Polygon" and not whole.interiors
    assert shapely.area(shapes).sum() == pytest.approx(whole.area) == pytest.approx(4e6, rel=0.02)
