"""The map viewer, in a browser."""

import io
import re

import made_up_release as made_up
import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect

from lexiscube.export.palettes import CLASS_COLOURS, NO_VALUE_COLOURS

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
    page.evaluate("shown.places = NO_PLACES; pickCell(null)")  # names would cover some cells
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
    assert page.inner_text("#clusters .marked figcaption") == f"Cluster {cell['cluster']}"
    assert page.locator("#clusters polyline").count() == 3 * 5


def test_a_place_is_found_without_its_accents(visit):
    page = visit("maps.html#at=0_0_-3")
    page.fill("#place", "almeria")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"at=2357\d\d_41428\d\d_"))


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
    page.click("#map", position={"x": 150, "y": 450})
    assert page.inner_text("#details .code").startswith("CRS25830")
