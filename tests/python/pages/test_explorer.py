"""The table explorer, in a browser."""

import csv
import itertools
from urllib.parse import urlencode

import made_up_release as made_up
import pytest
from playwright.sync_api import expect

DASH = "\N{EN DASH}"
EDUCATION = made_up.EDUCATION[0]


def place(page, dimension, where):
    page.get_by_role("group", name=dimension).get_by_label(where, exact=True).check()


def figures(page):
    return page.eval_on_selector_all(
        "#pivot tbody tr",
        "rows => rows.map(r => [...r.querySelectorAll('td')].map(c => c.textContent))",
    )


def codes(dimension):
    return [category[0] for category in dimension[4]]


def saved_csv(page, **dialect):
    with page.expect_download() as download:
        page.click("#csv")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, **dialect))


@pytest.mark.parametrize("root", ["disk", "server"], indirect=True)
def test_a_pivot_equals_the_release_and_its_address_restores_it(visit):
    page = visit("tables.en.html#table=deaths")
    place(page, "Municipality", "Rows")
    place(page, "Period", "Columns")
    place(page, "Sex", "Filter")
    page.get_by_role("combobox", name="Sex").select_option(label="Men")
    place(page, "Education", "Rows")
    page.get_by_label("Measure", exact=True).select_option(label="Person-years")

    # The made-up totals are unrelated to their parts, so no sum could pass for them.
    released = {row[:4]: row[4] and f"{row[4]:,}" for row in made_up.death_rows()}
    texts = {None: "withheld", 0: "0"}
    expected = [
        [
            texts.get(cell := released.get(("male", education, area, period), DASH), cell)
            for period in codes(made_up.PERIOD)
        ]
        for area, education in itertools.product(
            codes(made_up.MUNICIPALITY), codes(made_up.EDUCATION)
        )
    ]
    assert {"withheld", DASH, "0"} <= set(itertools.chain(*expected))
    assert figures(page) == expected
    assert figures(visit("tables.en.html#" + page.url.partition("#")[2])) == expected

    page.get_by_role("link", name="Español").click()
    expect(page.locator("#selection")).to_contain_text("Sexo: Hombres")
    assert figures(page) == [
        [cell.replace(",", ".").replace("withheld", "protegido") for cell in row]
        for row in expected
    ]


def test_hiding_categories_leaves_the_total_as_released(visit):
    page = visit("tables.en.html#table=mortality&measure=n_events")
    total = figures(page)[0]
    ages = page.get_by_role("group", name="Age")
    ages.locator("summary").click()
    ages.get_by_label("10-19").uncheck()
    assert "hide.age=10" in page.url
    assert (len(figures(page)), figures(page)[0]) == (10, total)
    ages.get_by_role("button", name="None").click()
    expect(page.locator("#pivot")).to_have_text("No figures match this selection.")


def test_the_csv_holds_what_is_shown_and_no_formula(visit):
    view = urlencode(
        {"table": "deaths", "rows": EDUCATION, "columns": "period", "show.sex": "male"}
    )
    page = visit(f"tables.html#{view}")
    shown = figures(page)
    header, *rows = saved_csv(page, delimiter=";")
    assert header == [
        "Medida",
        "Sexo",
        "Municipio",
        "Estudios; nivel",
        "Total",
        "2002-2005",
        "2006-2009",
    ]
    assert [row[3] for row in rows[1:3]] == ["'=SUMA(A1:A2)", 'Sin estudios; "analfabetos", niños']
    assert [row[4:] for row in rows] == [
        [cell.replace(DASH, "").removesuffix(",0") for cell in row] for row in shown
    ]


def test_intervals_are_shown_and_saved_with_their_estimate(visit):
    page = visit("tables.en.html#" + urlencode({"table": "1841-año"}))
    assert figures(page) == [["5.3084.900 to 5.716"], ["withheld"], ["4.000"]]
    assert [row[2:] for row in saved_csv(page)[1:]] == [
        ["5.308", "4.9", "5.716"],
        ["withheld"] * 3,
        ["4", "", ""],
    ]


def test_a_long_table_is_paged_but_saved_whole(visit):
    page = visit("tables.en.html#table=sections")
    page.get_by_role("button", name="Next").click()
    assert figures(page)[0] == ["150.0"]
    assert len(saved_csv(page)) == 401


def test_the_chart_follows_the_selection(visit):
    page = visit("tables.en.html#table=mortality")
    assert page.locator("#chart .legend li").all_inner_texts() == ["Women", "Men"]
    assert page.get_by_label("Log scale").is_checked()
    place(page, "Sex", "Filter")
    place(page, "Period", "Columns")
    page.get_by_label("Lexis surface").check()
    assert page.locator("#chart .tile").count() == 10 * 8
    assert page.locator("#chart .tile[fill='url(#hatch)']").count() == 1
    place(page, "Age", "Filter")
    expect(page.locator("#chart svg")).to_contain_text("2009")
    place(page, "Period", "Filter")
    place(page, "Sex", "Rows")
    assert page.locator("#chart .bar").all_inner_texts() == ["9.0", "11.7"]


def test_a_line_does_not_bridge_a_withheld_cell(visit):
    page = visit("tables.en.html#table=mortality&rows=period&show.age=90")
    lines = page.eval_on_selector_all(
        "#chart polyline", "all => all.map(line => line.points.length)"
    )
    assert lines == [1, 6]


def test_a_stale_address_falls_back_to_the_defaults(visit):
    usual = figures(visit("tables.html"))
    stale = "table=gone&rows=gone&measure=__proto__&show.municipality=gone&chart=constructor"
    assert figures(visit(f"tables.html#{stale}")) == usual


def test_a_table_without_dimensions_is_one_cell(visit):
    assert figures(visit("tables.en.html#table=overall")) == [["15.0"]]


def test_the_keyboard_alone_rearranges_a_table(visit):
    page = visit("tables.en.html#table=mortality")
    for key in ["Tab", "Enter", "Tab", "Tab", "Tab", "ArrowRight"]:
        page.keyboard.press(key)
    assert "Sex: Total" in page.inner_text("#selection")


def test_a_missing_data_file_is_named_and_the_old_figures_go(visit):
    page = visit("tables.en.html")
    page.evaluate("provided.tables.at(-1).file = 'tables/lost.js'")
    page.get_by_label("Table", exact=True).select_option("parish")
    expect(page.get_by_role("alert")).to_contain_text("site/data/tables/lost.js is missing")
    expect(page.locator("#pivot")).to_be_hidden()
    assert "ERR_FILE_NOT_FOUND" in visit.complaints.pop()
