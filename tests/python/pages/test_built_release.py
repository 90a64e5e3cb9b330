"""The pages and the WMS on the release of a study that was really built."""

import re

import duckdb
import pytest

from lexiscube.catalogue.meanings import meaning
from lexiscube.server import create_app


@pytest.fixture
def root(simulated_export):
    return f"{(simulated_export / 'release').as_uri()}/"


@pytest.fixture(scope="module")
def rows(simulated_export):
    with duckdb.connect(simulated_export / "warehouse.duckdb", read_only=True) as warehouse:
        yield lambda query: warehouse.sql(query).fetchall()


@pytest.fixture(scope="module")
def cell(rows):
    return rows(
        """
        select area_id, x, y, ratio from release._map_cells
        where map = 'mortality' and sex = 'male' and method = 'spatial_model' and ratio is not null
        order by ratio desc, area_id
        """
    )[0]


def assert_is_whole(page):
    page.locator("main:not([aria-busy=true])").wait_for()
    assert not re.search(r"undefined|NaN|null|\[object|_T\b", page.inner_text("body"))
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("name", ["index.html", "own-children.es.html"])
def test_the_pages_of_charts_are_whole(visit, name):
    page = visit(name, width=360)
    assert_is_whole(page)
    assert page.locator("main polyline").count() >= 3


@pytest.mark.parametrize(
    ("name", "chooser", "catalogue", "content"),
    [
        ("tables.es.html", "#table", "_tables", "#pivot td"),
        ("maps.html", "#choose-map", "_maps", "#legend td"),
    ],
)
def test_every_table_and_map_opens(visit, rows, name, chooser, catalogue, content):
    page = visit(name, width=360)
    [(n_released,)] = rows(f"select count(*) from release.{catalogue}")
    if catalogue == "_maps":
        n_released += rows("select count(dimension) from release._outlined")[0][0]
    assert page.locator(f"{chooser} option").count() == n_released >= 4
    for index in range(n_released):
        page.select_option(chooser, index=index)
        assert_is_whole(page)
        assert page.inner_text("#title") == page.inner_text(f"{chooser} option:checked")
        assert page.locator(content).count() > 0
        assert re.search(r"\b20\d\d\b", page.inner_text("#selection"))
        assert page.inner_text("#definition")
        assert page.inner_text("#unmet") == ""


def test_every_released_measure_has_a_definition(rows):
    measures = rows(
        "select measure, event from release._measures join release._tables using (table_name)"
    )
    main = [each for each in measures if not each[0].endswith(("_low", "_high"))]
    assert [each for each in main if not meaning(*each).definition] == []


def test_the_own_children_page_has_the_rates_by_age_and_the_diagnostics(visit, rows):
    page = visit("own-children.html")
    statuses = rows("select status from release.households_2011_rates_by_age order by year, age")
    shown = page.locator("#rates-table td").all_inner_texts()
    assert [text == "withheld" for text in shown] == [one == ("withheld",) for one in statuses]
    [exact] = rows(
        "select 100 * share_unmatched, 100 * share_missing_age, whipple_index_women "
        "from own_children.diagnostics"
    )
    shown = page.locator("#diagnostics strong").all_inner_texts()
    assert list(map(float, shown)) == pytest.approx(exact, abs=0.5)


def test_only_the_method_that_uses_clusters_shows_their_curves(visit):
    assert visit("maps.html#map=fertility&method=spatial_model").locator("#curves").is_hidden()


@pytest.mark.parametrize(
    ("name", "width"),
    [
        ("index.html", 1280),
        ("tables.es.html#table=deaths_by_cause_standardised_rates&sort=male&gone=1", 1280),
        ("tables.html#table=births&rows=sex&rows=parity&columns=period", 360),
        ("maps.html#map=fertility&method=local_bootstrap", 1280),
        ("maps.es.html", 360),
        ("own-children.html", 1280),
    ],
)
def test_axe_finds_no_serious_fault(visit, serious_faults, name, width):
    page = visit(name, width)
    if name.startswith("maps"):
        page.press("#map", "Enter")
    assert serious_faults(page) == []


def test_the_explorer_shows_the_released_counts(visit, rows):
    page = visit("tables.html#table=deaths&measure=n_events&rows=period&show.sex=male")
    released = rows(
        "select n_events from release.deaths where sex = 'male' and age = '_T' "
        "order by period <> '_T', period"
    )
    assert page.locator("#pivot td").all_inner_texts() == [f"{n:,.0f}" for (n,) in released]


def test_the_viewer_shows_the_released_cell_at_its_place(visit, cell):
    area_id, x, y, ratio = cell
    page = visit(f"maps.html#map=mortality&sex=male&at={x}_{y}_-3")
    page.click("#map")
    assert page.inner_text("#details .code") == area_id
    assert float(page.inner_text("#details strong")) == pytest.approx(ratio, abs=0.0051)


def test_the_wms_gives_the_released_cell_at_its_place(simulated_export, cell):
    area_id, x, y, ratio = cell
    layer = "mortality.ratio.male_spatial_model"
    response = (
        create_app(simulated_export / "release")
        .test_client()
        .get(
            f"/wms?version=1.3.0&request=GetFeatureInfo&layers={layer}&query_layers={layer}"
            f"&crs=EPSG:25830&bbox={x - 50},{y - 50},{x + 50},{y + 50}&width=11&height=11&i=5&j=5"
            "&format=image/png&info_format=application/json"
        )
    )
    [feature] = response.json["features"]
    assert (feature["properties"]["area_id"], feature["properties"]["ratio"]) == (area_id, ratio)
