"""What holds for every page, and the home page."""

import re
from urllib.parse import unquote

import duckdb
import made_up_release as made_up
import pytest
from pages_release import MARKUP
from playwright.sync_api import expect

from lexiscube.catalogue.release import load_release
from lexiscube.pages import write_site
from lexiscube.pages.templating import STATIC
from lexiscube.pages.words import all_words

PAGES = ["index", "tables", "maps", "own-children"]


@pytest.mark.parametrize(
    ("root", "suffix"), [("disk", ".html"), ("server", ".en.html")], indirect=["root"]
)
@pytest.mark.parametrize("name", PAGES)
def test_every_page_fits_a_phone_and_labels_its_controls(visit, name, suffix):
    page = visit(name + suffix, width=360)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.get_attribute("html", "lang") == ("en" if "en" in suffix else "es")
    assert not re.search(r"undefined|NaN|null|\[object", page.inner_text("body"))
    unlabelled = page.eval_on_selector_all(
        "select, input", "all => all.filter(one => !one.labels.length && !one.ariaLabel).length"
    )
    assert unlabelled == 0


@pytest.mark.parametrize("root", ["disk", "server"], indirect=True)
def test_a_label_holding_html_stays_text(visit):
    for address in ["tables.en.html#table=parish&rows=parish", "own-children.en.html"]:
        page = visit(address)
        assert page.inner_text("h1") == MARKUP
        assert page.locator("img").count() == 0
    assert MARKUP in page.locator("option").all_text_contents()
    page = visit("maps.en.html#cell=CRS25830RES250mN4142000E237750")
    assert page.inner_text("h1") == "Ratio of tumours <b>by cell</b>"
    assert page.inner_text("#details h2") == MARKUP
    assert page.locator("img").count() == 0
    assert "Deaths by education & year <all>" in visit("index.en.html").inner_text(".downloads")


def test_headlines_are_released_cells_and_lead_to_them(visit):
    page = visit("index.html")
    card = page.locator(".headlines li").first
    assert card.locator("a").inner_text() == "Esperanza de vida al nacer"
    assert card.locator(".scope").inner_text() == "2009"
    assert card.locator("dd").all_inner_texts() == [
        "83,5 años", "intervalo: 82,9 a 84,1", "Sube desde 80,0 en 2002",
        "75,7 años", "intervalo: 75,1 a 76,3", "Sin cambio claro desde 75,0 en 2002",
    ]  # fmt: skip
    assert "No es una predicción" in card.inner_text()
    # The last year's released totals, which are not sums of the ages.
    deaths = page.locator(".headlines li").nth(1)
    assert deaths.locator(".value").all_inner_texts() == ["750", "975"]
    assert page.locator(".featured polyline").count() >= 4
    card.locator("a").click()
    last = page.locator("#pivot tbody tr").last.locator("td")
    expect(last).to_have_text([re.compile(f"^{value}") for value in ("75,7", "83,5", "75,7")])


def test_each_language_offers_its_own_csv_and_no_download_replaces_the_page(visit):
    for suffix, n_offered in [("", 1), (".en", 0)]:
        for name in ("index", "tables"):
            page = visit(f"{name}{suffix}.html#table=deaths")
            assert page.locator("a[href$='deaths.es.csv']").count() == n_offered
    with page.expect_popup() as popup:
        page.get_by_role("link", name="JSON-stat").click()
    popup.value.close()
    assert "tables.en.html" in page.url


def test_the_home_page_offers_every_file_and_no_other(visit, study):
    links = visit("index.html").eval_on_selector_all(
        "a[download]", "all => all.map(link => link.getAttribute('href'))"
    )
    files = [path for path in study.release.glob("*/*.*") if path.parent.name != "site"]
    assert sorted(study.release / unquote(link) for link in links) == sorted(files)


def test_data_are_loaded_only_when_chosen(visit):
    visit("tables.html#table=lives")
    visit("maps.html#map=tumours&sex=male")
    loaded = [url.split("/data/")[1] for url in visit.requests if re.search("/data/.*/", url)]
    assert sorted(loaded) == [
        "maps/tumours/cells.js",
        "maps/tumours/male_2002_spatial_model.js",
        "tables/lives.js",
    ]


def test_own_children_are_shown_raw_smoothed_and_corrected(visit, study):
    page = visit("own-children.en.html")
    page.get_by_label("Smoothing").select_option(label="5 years")
    page.get_by_label(MARKUP).select_option(label=MARKUP)
    page = visit("own-children.en.html#" + page.url.partition("#")[2])
    raw, smoothed = study.warehouse.sql(
        "select tfr, tfr_corrected, mean_age from release.parish "
        "where parish = 'a&b=c' and year = '1835' and smoothing in ('1', '5') order by smoothing"
    ).fetchall()
    cells = page.locator("#estimates tr", has_text="1835").locator("td").all_inner_texts()
    shown = [float(cell.split()[0]) for cell in cells]
    released = [raw[0], smoothed[0], smoothed[1], raw[2], smoothed[2]]
    assert shown == pytest.approx(released, abs=0.051)
    assert page.locator("#tfr polyline").count() == 3
    assert page.locator("#mean_age polyline").count() == 2


def test_a_release_has_only_its_own_pages_and_languages(tmp_path):
    with duckdb.connect() as connection:
        made_up.start_release(connection, languages=["en"], crs=None)
        made_up.add_table(connection, "empty", [made_up.SEX], made_up.CUBE_MEASURES, [])
        write_site(load_release(connection), tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.html")) == ["index.html", "tables.html"]
    assert "hreflang" not in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize(("sexes", "heading"), [([], ""), ([made_up.SEX], "Everyone")])
def test_a_headline_is_of_everyone_only_if_its_table_says_so(tmp_path, sexes, heading):
    row = (*["_T"] * len(sexes), 1.5, 1.4, 1.6, "published")
    with duckdb.connect() as connection:
        made_up.start_release(connection, languages=["en"], crs=None)
        made_up.add_table(connection, "t", sexes, made_up.TFR_MEASURES, [row], "fertility_table")
        write_site(load_release(connection), tmp_path)
    assert f"<dt>{heading}</dt>" in (tmp_path / "index.html").read_text("utf-8")


def test_leaflet_keeps_its_notice(study):
    assert "Vladimir Agafonkin" in (study.release / "site/leaflet/leaflet.js").read_text()[:300]


def test_every_phrase_exists_with_the_same_gaps_in_both_languages():
    words = all_words()
    scripts = "".join(path.read_text("utf-8") for path in STATIC.glob("js/*.js"))
    assert set(re.findall(r'word\("([\w-]+)"', scripts)) <= set(words)
    for phrase in words.values():
        assert set(re.findall(r"{\w+}", phrase["en"])) == set(re.findall(r"{\w+}", phrase["es"]))
