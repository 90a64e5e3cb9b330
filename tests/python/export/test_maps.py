"""Each format of map is read back by GDAL's own programs, and every cell compared."""

import io
import json
import zipfile

import made_up_release as made_up
import numpy as np
import pyarrow as pa
import pytest
import shapefile
from PIL import Image, ImageColor

from lexiscube.catalogue.palettes import CLASS_COLOURS, NO_VALUE_COLOURS
from lexiscube.export import export_release

COLUMNS = {
    "ratio": ["ratio", "ratio_low", "ratio_high", "probability_above_1", "class", "status"],
    "fertility": [
        *["tfr", "tfr_low", "tfr_high", "mean_age", "mean_age_low", "mean_age_high", "cluster"],
        *["tfr_fifth", "mean_age_fifth", "status"],
    ],
}
SHORT = {
    "probability_above_1": "p_above_1",
    "mean_age_low": "age_low",
    "mean_age_high": "age_high",
    "mean_age_fifth": "age_fifth",
}
each_grid = pytest.mark.parametrize("name", ["tumours", "children"])


def layers(name):
    """{the layer's name: its cells, in the order of their codes}"""
    kind, cell_size, keys = made_up.MAPS[name]
    return {
        "_".join(part for part in key if part != "_T"): sorted(
            made_up.map_rows(kind, *key, cell_size), key=lambda cell: cell["area_id"]
        )
        for key in keys
    }


def properties(name, cell, short=False):
    values = {column: cell.get(column) for column in ["area_id", *COLUMNS[made_up.MAPS[name][0]]]}
    return {
        SHORT.get(column, column) if short else column: (
            str(value) if value and column.endswith("fifth") else value
        )
        for column, value in values.items()
    }


def corners(cell):
    """From the cell's code, which names its south-west corner."""
    south, west = map(int, cell["area_id"].partition("mN")[2].split("E"))
    return {(west + east, south + north) for east in (0, 250) for north in (0, 250)}


@each_grid
@pytest.mark.parametrize("ending", ["gpkg", "shp.zip"])
def test_gdal_reads_the_squares_and_their_values(exported, run, name, ending):
    path = exported / f"release/maps/{name}.{ending}"
    for layer, cells in layers(name).items():
        read = json.loads(run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path, layer))
        assert read["crs"]["properties"]["name"] == "urn:ogc:def:crs:EPSG::25830"
        for feature, cell in zip(read["features"], cells, strict=True):
            expected = properties(name, cell, short=ending != "gpkg")
            assert feature["properties"] == expected
            [ring] = feature["geometry"]["coordinates"]
            assert set(map(tuple, ring)) == corners(cell)


def test_a_geopackage_describes_its_layers(exported, run):
    summary = run("ogrinfo", "-ro", "-so", "-al", exported / "release/maps/tumours.gpkg")
    assert summary.count("Layer name:") == 4
    for text in ["¿dónde es más alta? (Hombres, 2002-2005", *made_up.SOURCE, *made_up.NOTE]:
        assert text in summary


def test_pyshp_reads_the_shapefile_and_its_readme_explains_it(exported):
    with zipfile.ZipFile(exported / "release/maps/children.shp.zip") as archive:
        parts = {e: io.BytesIO(archive.read(f"local_bootstrap.{e}")) for e in ("shp", "dbf")}
        readme = archive.read("README.txt").decode()
    records = shapefile.Reader(**parts).records()
    cells = layers("children")["local_bootstrap"]
    assert [record["tfr"] for record in records] == [cell.get("tfr") for cell in cells]
    for text in [*made_up.SOURCE, *made_up.NOTE, "age_low: Column mean_age_low (years)"]:
        assert text in readme


@each_grid
def test_gdal_finds_each_cell_in_the_geotiff(exported, run, name):
    path = exported / f"release/maps/{name}.tif"
    info = json.loads(run("gdalinfo", "-json", path))
    assert info["geoTransform"] == [235_000, 250, 0, 4_143_750, 0, -250]
    assert info["coordinateSystem"]["wkt"].endswith('ID["EPSG",25830]]')
    assert info["metadata"][""]["title_en"] == f"Ratio of {name} <b>by cell</b>"
    assert info["metadata"][""]["source_es"] == made_up.SOURCE[0]

    by_layer = layers(name)
    points = [(cell["x"], cell["y"]) for cell in next(iter(by_layer.values()))]
    stdin = "".join(f"{x} {y}\n" for x, y in [*points, (237_875, 4_143_625)])
    found = run("gdallocationinfo", "-valonly", "-geoloc", path, stdin=stdin)
    *values, uninhabited = np.array(found.split(), float).reshape(len(points) + 1, -1)
    assert set(uninhabited) == {band["noDataValue"] for band in info["bands"]}
    columns = COLUMNS[made_up.MAPS[name][0]]
    assert [band["description"] for band in info["bands"]] == [
        f"{layer}.{column}" for layer in by_layer for column in columns
    ]
    for band, read in zip(info["bands"], np.transpose(values), strict=True):
        layer, column = band["description"].split(".")
        codes = dict(pair.split("=") for pair in band["metadata"][""].get("values", "").split())
        read = [None if v == band["noDataValue"] else codes.get(f"{v:.0f}", v) for v in read]
        expected = [properties(name, cell)[column] for cell in by_layer[layer]]
        assert read == pytest.approx(expected)  # A pixel holds seven digits.


@pytest.mark.parametrize(("name", "column"), [("tumours", "class"), ("children", "tfr_fifth")])
def test_gdal_finds_each_cells_colour_in_the_png(exported, run, name, column):
    cells = next(iter(layers(name).values()))
    # Off the centres, and clear of the places' names.
    stdin = "".join(f"{cell['x'] - 115} {cell['y'] - 55}\n" for cell in cells)
    path = exported / f"release/maps/{name}.png"
    found = run("gdallocationinfo", "-valonly", "-geoloc", path, stdin=stdin)
    colours = {**CLASS_COLOURS[column], **NO_VALUE_COLOURS}
    expected = [ImageColor.getrgb(colours[str(one.get(column, one["status"]))]) for one in cells]
    assert list(map(tuple, np.array(found.split(), int).reshape(-1, 3))) == expected


def test_areas_with_no_outline_are_tables_to_join(exported, run):
    files = {path.name for path in (exported / "release/maps").glob("districts.*")}
    assert files == {
        f"districts.{ending}" for ending in ("csv", "en.csv", "es.csv", "csv-metadata.json", "gpkg")
    }
    cells = layers("districts")["local_bootstrap"]
    path = exported / "release/maps/districts.gpkg"
    read = json.loads(run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path))["features"]
    expected = [properties("districts", cell) | {"x": None, "y": None} for cell in cells]
    assert [feature["properties"] for feature in read] == expected
    lines = path.with_suffix(".csv").read_text("utf-8-sig").splitlines()
    assert (len(lines), lines[6]) == (len(cells) + 1, "local_bootstrap,00005,,,,,,,,withheld")


def export_cells(warehouse, folder, centres, formats):
    key = {"sex": "_T", "period": "_T", "method": "spatial_model"}
    cells = [
        key
        | {"area_id": str(n), "x": x, "y": y, "ratio": n, "class": "high", "status": "estimated"}
        for n, (x, y) in enumerate(centres)
    ]
    made_up.add_map(
        warehouse, "m", "ratio", 250, [tuple(key.values())], pa.Table.from_pylist(cells)
    )
    warehouse.close()
    return export_release(folder, formats)


def test_a_wide_map_keeps_its_place_across_tiles_and_below_zero(warehouse, tmp_path, run):
    places = [(0, 0), (127, 171), (128, 172), (3000, 299), (1500, 0)]
    centres = [(-375 + 250 * column, -125 + 250 * row) for column, row in places]
    export_cells(warehouse, tmp_path, centres, ["tif", "png"])
    stdin = "".join(f"{x} {y}\n" for x, y in centres)
    ask = ["gdallocationinfo", "-valonly", "-geoloc", "-b", "1"]
    assert run(*ask, tmp_path / "release/maps/m.tif", stdin=stdin).split() == list("01234")
    red = ImageColor.getrgb(CLASS_COLOURS["class"]["high"])[0]
    assert run(*ask, tmp_path / "release/maps/m.png", stdin=stdin).split() == [str(red)] * 5
    with Image.open(tmp_path / "release/maps/m.png") as image:
        assert image.width < 2400


@pytest.mark.parametrize(
    ("far", "reason"),
    [((5_000_125, 5_000_125), "limit is 200,000,000"), ((1000, 125), "one grid of 250 m")],
)
def test_cells_that_make_no_raster_are_still_written_as_squares(warehouse, tmp_path, far, reason):
    refusals = export_cells(warehouse, tmp_path, [(125, 125), far], ["gpkg", "tif", "png"]).refusals
    assert [reason in refusal for refusal in refusals] == [True, True]
    assert [path.name for path in (tmp_path / "release/maps").iterdir()] == ["m.gpkg"]


def test_a_study_with_no_crs_is_warned(warehouse, tmp_path):
    warehouse.execute("update release._study set crs = null")
    exported = export_cells(warehouse, tmp_path, [(125, 125)], None)
    assert exported.refusals == []
    assert ["crs: EPSG:" in warning for warning in exported.warnings] == [True]
