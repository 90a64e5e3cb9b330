"""The map viewer, in a browser."""

import io
import re

import made_up_release as made_up
import numpy as np
import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect

from lexiscube.catalogue.palettes import CLASS_COLOURS, NO_VALUE_COLOURS

# At zoom -3 a pixel is 8 m, so the tests know where each cell must be without asking the page.
CENTRE = (236_500, 4_142_875)
AT = f"at={CENTRE[0]}_{CENTRE[1]}_-3"


def pixel(page, cell):
    box = page.locator("#map").bounding_box()
    return {
        "x": box["width"] / 2 + (cell["x"] - CENTRE[0]) / 8,
        "y": box["height"] / 2 - (cell["y"] - CENTRE[1]) / 8,
    }


def settle(page):
    page.locator("main[aria-busy=false]").wait_for()


@pytest.mark.parametrize("root", ["disk", "server"], indirect=True)
def test_a_clicked_cell_equals_the_release(visit):
    page = visit(f"maps.en.html#{AT}")
    page.get_by_label("Sex").select_option(label="Men")
    page.get_by_label("Method").select_option(label="Local bootstrap")
    settle(page)
    cells = made_up.map_rows("ratio", "male", "2002", "local_bootstrap")
    for cell in (cells[4], cells[-2]):
        page.click("#map", position=pixel(page, cell))
        assert page.inner_text("#details .code") == cell["area_id"]
        assert page.inner_text("#details strong") == f"{cell['ratio'] + 1e-9:.2f}"
        low, high = (f"{cell[end] + 1e-9:.2f}" for end in ("ratio_low", "ratio_high"))
        assert page.inner_text("#details .interval").endswith(f"{low} to {high}")
    details = page.inner_text("#details")
    assert visit("maps.en.html#" + page.url.partition("#")[2]).inner_text("#details") == details

    page.click("#map", position=pixel(page, cells[5]))
    assert "Withheld" in page.inner_text("#details")
    assert page.locator("#details strong").count() == 0
    page.click("#map", position=pixel(page, {"x": 237_500, "y": 4_143_500}))
    assert "Select a cell" in page.inner_text("#details")


def test_every_cell_has_its_class_colour_in_its_place(visit):
    page = visit(f"maps.en.html#map=children&indicator=mean_age&{AT}")
    page.evaluate("shown.places = NO_PLACES; showPicked()")  # names would cover some cells
    picture = Image.open(io.BytesIO(page.locator("#map").screenshot())).convert("RGB")
    cells = made_up.map_rows("fertility", "_T", "_T", "local_bootstrap")
    for cell in cells:
        fifth = str(cell.get("mean_age_fifth"))
        colour = CLASS_COLOURS["mean_age_fifth"].get(fifth) or NO_VALUE_COLOURS[cell["status"]]
        assert picture.getpixel(tuple(pixel(page, cell).values())) == ImageColor.getrgb(colour)
    counts = [sum(cell.get("mean_age_fifth") == n for cell in cells) for n in (5, 4, 3, 2, 1)]
    assert page.locator("#legend td").all_inner_texts()[:5] == list(map(str, counts))
    scale = page.locator(".leaflet-control-scale-line")
    assert (scale.inner_text(), scale.bounding_box()["width"]) == ("1 km", 125)


def test_the_keyboard_picks_a_cell_and_marks_its_cluster(visit):
    cell = made_up.map_rows("fertility", "_T", "_T", "local_bootstrap")[1]
    page = visit(f"maps.en.html#map=children&at={cell['x']}_{cell['y']}_-3")
    page.focus("#map")
    page.keyboard.press("Enter")
    assert page.inner_text("#details .code") == cell["area_id"]
    assert page.inner_text("#clusters .marked figcaption") == f"Type {cell['cluster']}"
    assert page.locator("#clusters polyline").count() == 3 * 5


def test_arrow_keys_reach_each_cell_in_turn_however_small(visit):
    cells = made_up.map_rows("ratio", "female", "2002", "spatial_model")
    page = visit(f"maps.en.html#cell={cells[0]['area_id']}&at={CENTRE[0]}_{CENTRE[1]}_-8")
    page.focus("#map")
    for key, cell in [("ArrowUp", 1), ("ArrowUp", 2), ("ArrowRight", 9), ("ArrowDown", 8)]:
        page.keyboard.press(key)
        assert page.inner_text("#details .code") == cells[cell]["area_id"]


def test_a_map_says_what_it_shows_and_no_probability_is_certain(visit):
    cells = made_up.map_rows("ratio", "female", "2002", "spatial_model")
    for probability, text in [(1, ">0.99"), (0, "<0.01"), (0.5, "0.50")]:
        cell = next(one for one in cells if one.get("probability_above_1") == probability)
        page = visit(f"maps.en.html#cell={cell['area_id']}")
        assert page.inner_text("#details .fact dd") == text
    assert page.inner_text("#details .scope") == "Women · 2002-2005"
    assert "(whole region = 1) · Women · 2002-2005" in page.inner_text("#selection")
    assert "It is adjusted for age" in page.inner_text("#definition")
    assert "interval includes 1" in page.inner_text("#legend")
    assert re.search("can overlap.*Spatial model: ", page.inner_text("#explanation"), re.DOTALL)
    page.get_by_label("Map", exact=True).select_option("children")
    expect(page.locator("#selection")).to_contain_text("2002-2009")


def search(page, name):
    page.fill("#place", name)
    page.keyboard.press("Enter")
    settle(page)


def outline(page):
    """The box round the outline of the place that was found, in pixels."""
    picture = np.array(Image.open(io.BytesIO(page.locator("#map").screenshot())).convert("RGB"))
    rows, columns = np.nonzero((picture == (0x12, 0x30, 0x4D)).all(axis=2))
    return np.ptp(columns), np.ptp(rows)


def test_a_place_is_found_outlined_and_found_again(visit):
    page = visit("maps.html#cell=CRS25830RES250mN4142000E237750")
    search(page, "almeria")
    found = page.url
    assert re.search(r"at=2357\d\d_4142\d+_.*place=municipality%3A04013", found)
    assert page.inner_text("#details h2") == "Almería (municipio)"
    assert page.locator("#details .code").count() == 0
    # Its cells span 1,500 by 1,750 m, and the land and a name reach a little beyond them.
    metres = 2 ** -float(re.search(r"_(-[\d.]+)_", found)[1])
    width, height = (metres * side for side in outline(page))
    assert 1500 <= width <= 2200 and 1750 <= height <= 2700
    page.evaluate("map.panBy([300, 0], { animate: false })")
    assert page.url != found
    page.press("#place", "Enter")
    expect(page).to_have_url(found)
    search(page, "Almería (provincia)")
    assert "place=province%3A04" in page.url


def test_a_cell_is_headed_with_every_town_in_it(visit):
    for cell, heading in [("west", "Almería"), ("astride", "Almería y Vera")]:
        assert visit(f"maps.html#map=wide&cell={cell}").inner_text("#details h2") == heading


def test_back_undoes_a_choice_and_a_missing_period_is_named(visit):
    page = visit("maps.en.html#map=tumours&period=1990")
    assert "(period = 1990)" in page.inner_text("#unmet")
    page.get_by_label("Sex").select_option(label="Men")
    expect(page.locator("#selection")).to_contain_text("· Men")
    assert page.inner_text("#unmet") == ""
    page.go_back()
    expect(page.locator("#selection")).to_contain_text("· Women")
    page.go_forward()
    expect(page.locator("#selection")).to_contain_text("· Men")


@pytest.mark.parametrize("viewpoint", ["", AT])
def test_a_shared_map_opens_whole_on_a_phone_and_shows_a_tapped_cell(visit, viewpoint):
    shared = visit(f"maps.en.html#map=children&{viewpoint}").url.partition("#")[2]
    page = visit(f"maps.en.html#{shared}", 360, 640)
    assert page.evaluate("map.getBounds().contains([[4142000, 235000], [4143750, 238000]])")
    page.locator("#map").evaluate("map => map.scrollIntoView({ block: 'end' })")
    page.click("#map", position=page.evaluate("map.latLngToContainerPoint([4142125, 235125])"))
    expect(page.locator("#details")).to_be_in_viewport(ratio=0.99)
    assert page.locator("#details .code").count() == 1


def test_areas_off_a_grid_are_dots_or_else_a_list(visit):
    cell = made_up.map_rows("ratio", "_T", "_T", "local_bootstrap")[4]
    page = visit(f"maps.en.html#map=towns&{AT}")
    page.click("#map", position=pixel(page, cell))
    assert page.inner_text("#details .code") == cell["area_id"]
    page.get_by_label("Map", exact=True).select_option("districts")
    expect(page.locator("#map")).to_be_hidden()
    assert f"{cell['ratio']:.2f}" in page.locator("#area-list tr", has_text="00004").inner_text()
    page.get_by_label("Map", exact=True).select_option("tumours")
    expect(page.locator("#map")).to_be_visible()
    page.click("#map", position={"x": 150, "y": 400})
    assert page.inner_text("#details .code").startswith("CRS25830")
