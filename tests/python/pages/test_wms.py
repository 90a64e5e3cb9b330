"""The WMS, read by OWSLib and GDAL."""

import io
import json
import subprocess
from urllib.parse import urlencode
from urllib.request import urlopen
from xml.etree import ElementTree

import duckdb
import made_up_release as made_up
import pyarrow as pa
import pytest
from owslib.wms import WebMapService
from PIL import Image, ImageColor
from pyproj import Transformer

from lexiscube.catalogue.palettes import CLASS_COLOURS, NO_VALUE_COLOURS
from lexiscube.catalogue.release import load_release
from lexiscube.pages import write_site
from lexiscube.server import create_app

LAYER = "tumours.ratio.male_2002_local_bootstrap"
CELLS = made_up.map_rows("ratio", "male", "2002", "local_bootstrap")
BOX = (235_000, 4_142_000, 238_000, 4_143_750)
GET_MAP = {
    "service": "WMS", "version": "1.3.0", "request": "GetMap", "layers": LAYER, "styles": "",
    "crs": "EPSG:25830", "bbox": ",".join(map(str, BOX)), "width": 12, "height": 7,
    "format": "image/png",
}  # fmt: skip
GET_INFO = GET_MAP | {"request": "GetFeatureInfo", "query_layers": LAYER, "i": 0, "j": 2}


def colour(cell):
    code = CLASS_COLOURS["class"].get(cell.get("class")) or NO_VALUE_COLOURS[cell["status"]]
    return ImageColor.getcolor(code, "RGBA")


@pytest.fixture(scope="module")
def wms(address):
    return WebMapService(address + "wms", version="1.3.0")


@pytest.fixture(scope="module")
def get(study):
    client = create_app(study.release).test_client()
    return lambda query: client.get("/wms", query_string=query)


def test_capabilities_list_each_layer_that_has_a_place(wms):
    assert len(wms.contents) == 4 + 2 + 1 + 1
    layer = wms[LAYER]
    assert layer.title == "Columna ratio, Hombres, 2002-2005, Bootstrap local"
    assert wms["children.tfr.local_bootstrap"].title == "Columna tfr, 2002-2009, Bootstrap local"
    for said in ("1 es el nivel", "ajustada por edad", "Bootstrap local: ", made_up.NOTE[0]):
        assert said in layer.abstract
    assert layer.abstract.endswith(f"Fuente: {made_up.SOURCE[0]}")
    assert layer.boundingBox == (*BOX, "EPSG:25830")
    assert layer.boundingBoxWGS84 == pytest.approx((-5.994, 37.387, -5.959, 37.403), abs=0.002)
    legend = Image.open(urlopen(layer.styles["default"]["legend"])).convert("RGBA")
    assert set(map(colour, CELLS)) <= {shade for _, shade in legend.getcolors(100_000)}


@pytest.mark.parametrize("crs", ["EPSG:25830", "EPSG:3857", "EPSG:3035", "EPSG:4326"])
def test_owslib_finds_every_cell_in_its_place(wms, crs):
    project = Transformer.from_crs("EPSG:25830", crs, always_xy=True)
    west, south, east, north = box = project.transform_bounds(*BOX)
    view = {"layers": [LAYER], "srs": crs, "bbox": box, "size": (300, 200), "format": "image/png"}

    def pixel(x, y):
        x, y = project.transform(x, y)
        return int(300 * (x - west) / (east - west)), int(200 * (north - y) / (north - south))

    picture = Image.open(io.BytesIO(wms.getmap(**view, transparent=True).read()))
    for cell in CELLS:
        assert picture.getpixel(pixel(cell["x"] + 100, cell["y"] - 100)) == colour(cell)
    assert picture.getpixel(pixel(237_500, 4_143_500))[3] == 0

    cell = CELLS[4]
    xy = pixel(cell["x"], cell["y"])
    answer = wms.getfeatureinfo(**view, query_layers=[LAYER], info_format="application/json", xy=xy)
    [feature] = json.loads(answer.read())["features"]
    for column in ("area_id", "ratio", "ratio_low", "ratio_high", "class", "status"):
        assert feature["properties"][column] == cell[column]
    assert feature["properties"]["period"] == "2002-2005"


def test_gdal_lists_the_layers_and_reads_a_cell(program, address):
    def run(name, *arguments):
        command = [program(name), *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    assert f"LAYERS={LAYER}&" in run("gdalinfo", f"WMS:{address}wms?version=1.3.0")
    query = {key: GET_MAP[key] for key in ("service", "version", "layers", "crs", "bbox", "format")}
    source = f"WMS:{address}wms?{urlencode(query, safe=':,/')}"
    cell = CELLS[4]
    report = run("gdallocationinfo", "-geoloc", source, cell["x"], cell["y"])
    values = [int(line.split()[1]) for line in report.splitlines() if "Value:" in line]
    assert tuple(values) == colour(cell)[:3]
    assert f"<ratio>{cell['ratio']}</ratio>" in report


@pytest.mark.parametrize("media_type", ["text/plain", "text/html", "text/xml"])
def test_feature_info_comes_in_each_format(get, media_type):
    response = get(GET_INFO | {"info_format": media_type})
    assert response.mimetype == media_type
    assert CELLS[4]["area_id"] in response.text
    assert "CRS25830" not in get(GET_INFO | {"info_format": media_type, "i": 11}).text


def test_a_reader_is_never_told_that_a_probability_is_1(get):
    cell = next(n for n, cell in enumerate(CELLS) if cell.get("probability_above_1") == 1)
    assert "probability_above_1 = >0.99" in get(GET_INFO | {"j": 6 - cell}).text


def test_a_withheld_cell_has_no_figures(get):
    [feature] = get(GET_INFO | {"j": 1, "info_format": "application/json"}).json["features"]
    assert feature["properties"]["status"] == "withheld"
    assert not any(isinstance(value, float | int) for value in feature["properties"].values())


@pytest.mark.parametrize("layer", [LAYER, "towns.ratio.local_bootstrap"])
def test_cells_smaller_than_a_pixel_do_not_vanish(get, layer):
    far = {"layers": layer, "bbox": "0,4000000,1000000,5000000", "bgcolor": "0x000000"}
    assert Image.open(io.BytesIO(get(GET_MAP | far).data)).getbbox()


@pytest.mark.parametrize(
    "box", ["-90,-180,90,180", "-1e300,-1e300,1e300,1e300", "0,0,1e-320,1e-320"]
)
def test_any_proper_box_gives_a_picture(get, box):
    assert get(GET_MAP | {"crs": "EPSG:4326", "bbox": box}).mimetype == "image/png"


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"request": ""}, "MissingParameterValue"),
        ({"request": "DescribeLayer"}, "OperationNotSupported"),
        ({"service": "WFS"}, "InvalidParameterValue"),
        ({"version": "1.4.0"}, "InvalidParameterValue"),
        ({"layers": "<b>\0../cells"}, "LayerNotDefined"),
        ({"layers": ",".join([LAYER] * 5)}, "InvalidParameterValue"),
        ({"styles": "red"}, "StyleNotDefined"),
        ({"crs": "EPSG:27700"}, "InvalidCRS"),
        ({"format": "image/tiff"}, "InvalidFormat"),
        ({"width": 4097}, "InvalidParameterValue"),
        ({"height": "9" * 5000}, "InvalidParameterValue"),
        ({"height": 0}, "InvalidParameterValue"),
        ({"bbox": "0,0,1"}, "InvalidParameterValue"),
        ({"bbox": "0,0,nan,1"}, "InvalidParameterValue"),
        ({"bbox": "1,0,0,1"}, "InvalidParameterValue"),
        ({"bgcolor": "red"}, "InvalidParameterValue"),
        (GET_INFO | {"i": 12}, "InvalidPoint"),
        (GET_INFO | {"info_format": "image/png"}, "InvalidFormat"),
    ],
)
def test_a_bad_request_gets_a_service_exception(get, change, code):
    response = get(GET_MAP | change)
    assert (response.status_code, response.mimetype) == (400, "text/xml")
    [exception] = ElementTree.fromstring(response.data)
    assert exception.tag == "{http://www.opengis.net/ogc}ServiceException"
    assert exception.get("code") == code


def test_the_service_follows_a_new_export_and_its_axis_order(tmp_path):
    client = create_app(tmp_path).test_client()
    assert "lexiscube export" in client.get("/wms?request=GetCapabilities").text

    def export(crs):
        with duckdb.connect() as connection:
            made_up.start_release(connection, crs=crs)
            layers = [("male", "2002", "local_bootstrap")]
            made_up.add_map(
                connection, "tumours", "ratio", 250, layers, pa.Table.from_pylist(CELLS)
            )
            write_site(load_release(connection), tmp_path)
        return client.get("/wms?request=GetCapabilities").text

    assert LAYER not in export(None)
    assert 'CRS="EPSG:3035" minx="4142000.0" miny="235000.0"' in export("EPSG:3035")
    north_first = {"crs": "EPSG:3035", "bbox": "4142000,235000,4143750,238000"}
    assert CELLS[4]["area_id"] in client.get("/wms", query_string=GET_INFO | north_first).text
