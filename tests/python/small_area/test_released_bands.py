"""A map by age band, from its counts to the exports, the viewer's data and the WMS."""

import json

from studies import write_study

from lexiscube.catalogue.release import load_release
from lexiscube.export.maps.areas import Areas
from lexiscube.pages import write_site
from lexiscube.server import create_app

STUDY = """
crs: EPSG:25830
maps:
  deaths: {counts: counts.csv, cell_size: 250, by: [age_band], age_bands: [0, 65]}
release: {maps: all, languages: [en, es]}
"""
# In cell 0 the young die at twice the others' rate, and the old at half of it. Cell 5 has few old.
COUNTS = "area_id,x,y,age,observed,exposure\n" + "".join(
    f"c{cell},{300_000 + 250 * cell},4100000,{age},{observed},{exposure}\n"
    for cell in range(6)
    for age, observed, exposure in [
        ("0-64", 2000 if cell == 0 else 1000, 900_000),
        ("65+", *{0: (500, 20_000), 5: (0, 2)}.get(cell, (1000, 20_000))),
    ]
)


def test_each_band_is_a_layer_with_its_own_values_and_thin_cells(tmp_path, build):
    with build(write_study(tmp_path, STUDY, counts=COUNTS)) as warehouse:
        release = load_release(warehouse)
        layers = {
            layer.name: (layer, each.rows) for layer, each in Areas(release, *release.maps).layers
        }
        write_site(release, tmp_path / "release")

    (_, young), (layer, old) = layers["0_spatial_model"], layers["65_spatial_model"]
    assert layer.age_band.label == {"en": "65 and over", "es": "65 y más"}
    # The raw ratios are 2000 / (7000 / 6) = 1.71 and 500 / (4500 / 5) = 0.56.
    assert abs(young["ratio"][0].as_py() - 1.71) < 0.05
    assert abs(old["ratio"][0].as_py() - 0.56) < 0.05
    assert [rows["status"][5].as_py() for rows in (young, old)] == ["estimated", "withheld"]

    client = create_app(tmp_path / "release").test_client()
    assert "65 and over" in client.get("/wms?service=WMS&request=GetCapabilities").text
    name = "deaths.ratio.65_spatial_model"
    asked = {
        "service": "WMS", "version": "1.3.0", "request": "GetFeatureInfo", "layers": name,
        "query_layers": name, "styles": "", "crs": "EPSG:25830", "width": 6, "height": 1,
        "bbox": "300000,4100000,301500,4100250", "i": 0, "j": 0, "info_format": "application/json",
    }  # fmt: skip
    [feature] = json.loads(client.get("/wms", query_string=asked).text)["features"]
    assert feature["properties"]["ratio"] == old["ratio"][0].as_py()
